package io.github.unflat.fca.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The crosses of a context, by object and by attribute. Its arrays are shared, never changed. */
public final class CrossTable {
  private final int[][] rows;
  private final int[][] columns;

  /** Null for an attribute so rare that its list is the smaller form. */
  private final @Nullable BitSet[] columnBits;

  public CrossTable(int[][] rows, int attributeCount) {
    this.rows = rows;
    columns = SortedInts.transpose(rows, attributeCount);
    columnBits = new BitSet[columns.length];
    for (int attribute = 0; attribute < columns.length; attribute++) {
      if (columns[attribute].length > rows.length / Long.SIZE) {
        BitSet bits = new BitSet(rows.length);
        for (int object : columns[attribute]) {
          bits.set(object);
        }
        columnBits[attribute] = bits;
      }
    }
  }

  int objectCount() {
    return rows.length;
  }

  int attributeCount() {
    return columns.length;
  }

  public boolean has(int object, int attribute) {
    BitSet bits = columnBits[attribute];
    return bits == null ? SortedInts.contains(rows[object], attribute) : bits.get(object);
  }

  public int[] row(int object) {
    return rows[object];
  }

  public int[] column(int attribute) {
    return columns[attribute];
  }

  public int[] extentOf(int[] intent) {
    if (intent.length == 0) {
      return SortedInts.upTo(rows.length);
    }
    int rarest = intent[0];
    for (int attribute : intent) {
      rarest = columns[attribute].length < columns[rarest].length ? attribute : rarest;
    }
    BitSet rarestBits = columnBits[rarest];
    if (rarestBits == null) {
      return Arrays.stream(columns[rarest])
          .filter(object -> SortedInts.containsAll(rows[object], intent))
          .toArray();
    }
    BitSet shared = (BitSet) rarestBits.clone();
    for (int attribute : intent) {
      shared.and(requireNonNull(columnBits[attribute]));
    }
    int[] extent = new int[shared.cardinality()];
    for (int at = 0, object = -1; at < extent.length; at++) {
      object = shared.nextSetBit(object + 1);
      extent[at] = object;
    }
    return extent;
  }

  /** A part of some attributes that the same objects have, and from which none can be spared. */
  public int[] needed(int[] attributes) {
    int support = extentOf(attributes).length;
    List<Integer> commonestFirst = new ArrayList<>(SortedInts.asList(attributes));
    commonestFirst.sort(Comparator.comparingInt(attribute -> -columns[attribute].length));
    int[] needed = attributes;
    for (int attribute : commonestFirst) {
      int[] without = SortedInts.difference(needed, new int[] {attribute});
      if (extentOf(without).length == support) {
        needed = without;
      }
    }
    return needed;
  }

  public int[] intentOf(int[] extent) {
    if (extent.length == 0) {
      return SortedInts.upTo(columns.length);
    }
    int[] shared = rows[extent[0]];
    for (int at = 1; at < extent.length && shared.length > 0; at++) {
      shared = SortedInts.intersection(shared, rows[extent[at]]);
    }
    return shared;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrossTable table && Arrays.deepEquals(rows, table.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }
}
