package io.github.unflat.fca.internal.search;

import java.util.Arrays;

/**
 * What is left of a context below one concept: its objects, and a column for each attribute that
 * enough of them have, but not all. Columns are in the order of their attributes' ranks.
 */
abstract sealed class ConditionalDatabase permits PackedDatabase, ListedDatabase {
  /** Up to this many columns, comparing every two of them is cheaper than following lists. */
  private static final int NARROW = 128;

  /** With a cross in one cell of this many, bits take no more room than lists. */
  private static final int DENSE = 32;

  final int[] attributes;
  final int[] supports;
  final int minSupport;

  ConditionalDatabase(int[] attributes, int[] supports, int minSupport) {
    this.attributes = attributes;
    this.supports = supports;
    this.minSupport = minSupport;
  }

  /**
   * The database of some rows, in whichever form suits it.
   *
   * @param rows ascending positions in {@code attributes}
   */
  static ConditionalDatabase of(int[][] rows, int[] attributes, int minSupport) {
    long cells = Arrays.stream(rows).mapToLong(row -> row.length).sum();
    if (cells * DENSE < attributes.length) {
      return ofFew(rows, attributes, minSupport);
    }
    int[] counts = new int[attributes.length];
    for (int[] row : rows) {
      for (int column : row) {
        counts[column]++;
      }
    }
    int[] renumbered = new int[counts.length];
    int[] kept = new int[counts.length];
    int width = 0;
    long crosses = 0;
    for (int column = 0; column < counts.length; column++) {
      int count = counts[column];
      if (count >= minSupport && count < rows.length) {
        kept[width] = attributes[column];
        counts[width] = count;
        renumbered[column] = width++;
        crosses += count;
      } else {
        renumbered[column] = -1;
      }
    }
    kept = Arrays.copyOf(kept, width);
    int[] supports = Arrays.copyOf(counts, width);
    return width <= NARROW || crosses * DENSE >= (long) width * rows.length
        ? PackedDatabase.pack(rows, renumbered, kept, supports, minSupport)
        : new ListedDatabase(rows, renumbered, kept, supports, minSupport);
  }

  /** Narrows to the columns in use first, so that the cost does not follow the others. */
  private static ConditionalDatabase ofFew(int[][] rows, int[] attributes, int minSupport) {
    int[] used = Arrays.stream(rows).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    int[][] narrowed = new int[rows.length][];
    Arrays.setAll(
        narrowed,
        row -> Arrays.stream(rows[row]).map(column -> Arrays.binarySearch(used, column)).toArray());
    return of(
        narrowed, Arrays.stream(used).map(column -> attributes[column]).toArray(), minSupport);
  }

  /** The first other column in {@code [from, to)} with every object of this one, or -1. */
  abstract int superset(int column, int from, int to);

  /** The database of the objects in one column. */
  abstract ConditionalDatabase below(int column);
}
