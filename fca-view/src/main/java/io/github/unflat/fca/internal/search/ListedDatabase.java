package io.github.unflat.fca.internal.search;

import java.util.Arrays;

/** A wide and sparse conditional database, as lists both by object and by column. */
final class ListedDatabase extends ConditionalDatabase {
  private final int[][] rows;
  private final int[][] columns;

  ListedDatabase(
      int[][] wholeRows, int[] renumbered, int[] attributes, int[] supports, int minSupport) {
    super(attributes, supports, minSupport);
    rows = new int[wholeRows.length][];
    for (int object = 0; object < rows.length; object++) {
      int[] row = new int[wholeRows[object].length];
      int size = 0;
      for (int column : wholeRows[object]) {
        if (renumbered[column] >= 0) {
          row[size++] = renumbered[column];
        }
      }
      rows[object] = Arrays.copyOf(row, size);
    }
    columns = SortedInts.transpose(rows, attributes.length);
  }

  @Override
  int superset(int column, int from, int to) {
    // A superset holds the column's first object, so only that object's row need be tried.
    int[] candidates = rows[columns[column][0]];
    int found = Arrays.binarySearch(candidates, from);
    for (int at = found < 0 ? ~found : found; at < candidates.length && candidates[at] < to; at++) {
      int other = candidates[at];
      if (other != column && supports[other] >= supports[column] && holdsAll(other, column)) {
        return other;
      }
    }
    return -1;
  }

  private boolean holdsAll(int other, int column) {
    for (int object : columns[column]) {
      if (!SortedInts.contains(rows[object], other)) {
        return false;
      }
    }
    return true;
  }

  @Override
  ConditionalDatabase below(int column) {
    int[][] kept = new int[columns[column].length][];
    Arrays.setAll(kept, at -> rows[columns[column][at]]);
    return of(kept, attributes, minSupport);
  }
}
