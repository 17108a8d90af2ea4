package io.github.unflat.fca;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Objects, attributes, and which object has which attribute. Immutable, and its size follows the
 * number of crosses, not the area of the table.
 *
 * <pre>{@code
 * FormalContext context =
 *     FormalContext.builder().add("duck", "flies", "swims").add("carp", "swims").build();
 * }</pre>
 *
 * <p>Objects and attributes are known by their positions in {@link #objects()} and {@link
 * #attributes()}. Every list of positions that comes back is ascending.
 */
public final class FormalContext {
  private final List<String> objects;
  private final List<String> attributes;
  private final int[][] rows;
  private final int[][] columns;

  /** Null for an attribute so rare that its list is the smaller form. */
  private final @Nullable BitSet[] columnBits;

  FormalContext(List<String> objects, List<String> attributes, int[][] rows) {
    this.objects = List.copyOf(objects);
    this.attributes = List.copyOf(attributes);
    this.rows = rows;
    columns = SortedInts.transpose(rows, attributes.size());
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

  /** A context from, for each object, the positions of its attributes. Names may repeat. */
  public static FormalContext of(
      List<String> objects, List<String> attributes, List<? extends Collection<Integer>> rows) {
    checkArgument(rows.size() == objects.size(), "There must be one row for each object.");
    return new FormalContext(
        objects,
        attributes,
        rows.stream().map(row -> SortedInts.of(row, attributes.size())).toArray(int[][]::new));
  }

  public static Builder builder() {
    return new Builder();
  }

  public List<String> objects() {
    return objects;
  }

  public List<String> attributes() {
    return attributes;
  }

  public boolean has(int object, int attribute) {
    BitSet bits = columnBits[attribute];
    return bits == null ? SortedInts.contains(rows[object], attribute) : bits.get(object);
  }

  public List<Integer> attributesOf(int object) {
    return SortedInts.asList(rows[object]);
  }

  /** The objects that have all these attributes. */
  public List<Integer> extent(Collection<Integer> ofAttributes) {
    return SortedInts.asList(extentOf(SortedInts.of(ofAttributes, columns.length)));
  }

  /** The attributes that all these objects have. */
  public List<Integer> intent(Collection<Integer> ofObjects) {
    return SortedInts.asList(intentOf(SortedInts.of(ofObjects, rows.length)));
  }

  /**
   * The position of the first attribute of this name.
   *
   * @throws UnflatException if there is none
   */
  public int attribute(String name) {
    int position = attributes.indexOf(name);
    if (position < 0) {
      throw new UnflatException(Wording.unknown("attribute", name, attributes));
    }
    return position;
  }

  /** Only these objects, in their order here, with all the attributes. */
  public FormalContext restrictedTo(Collection<Integer> keptObjects) {
    int[] kept = SortedInts.of(keptObjects, rows.length);
    return new FormalContext(
        objectNames(kept),
        attributes,
        Arrays.stream(kept).mapToObj(object -> rows[object]).toArray(int[][]::new));
  }

  int[] row(int object) {
    return rows[object];
  }

  int[] column(int attribute) {
    return columns[attribute];
  }

  List<String> objectNames(int[] positions) {
    return Lists.transform(SortedInts.asList(positions), objects::get);
  }

  List<String> attributeNames(int[] positions) {
    return Lists.transform(SortedInts.asList(positions), attributes::get);
  }

  int[] extentOf(int[] intent) {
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

  int[] intentOf(int[] extent) {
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
    return other instanceof FormalContext context
        && objects.equals(context.objects)
        && attributes.equals(context.attributes)
        && Arrays.deepEquals(rows, context.rows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(objects, attributes, Arrays.deepHashCode(rows));
  }

  @Override
  public String toString() {
    return Wording.count(rows.length, "object") + ", " + Wording.count(columns.length, "attribute");
  }

  /** Collects crosses by name. Objects and attributes keep their order of first appearance. */
  public static final class Builder {
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    private Builder() {}

    /** Gives an object these attributes, beside any that it has. */
    public Builder add(String object, String... attributes) {
      List<Integer> row = rows.computeIfAbsent(object, name -> new ArrayList<>());
      for (String attribute : attributes) {
        row.add(positions.computeIfAbsent(attribute, name -> positions.size()));
      }
      return this;
    }

    public FormalContext build() {
      return of(
          List.copyOf(rows.keySet()), List.copyOf(positions.keySet()), List.copyOf(rows.values()));
    }
  }
}
