package io.github.unflat.internal;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Counts the different rows of some columns of ids, without making any of them. */
public final class DistinctRows {
  private final int[][] columns;
  // With a fixed seed, a file could be made whose rows all collide.
  private final long seed = ThreadLocalRandom.current().nextLong();
  // One more than a row's number. A row of an earlier run counts as none.
  private int[] slots = new int[0];

  private DistinctRows(List<int[]> columns) {
    this.columns = columns.toArray(int[][]::new);
  }

  public static int count(int rows, List<int[]> columns) {
    if (columns.isEmpty() || !keepsValuesTogether(columns.get(0))) {
      return Partition.of(rows, columns).count();
    }
    DistinctRows counter = new DistinctRows(columns);
    int[] keys = columns.get(0);
    int count = 0;
    int from = 0;
    for (int row = 1; row <= rows; row++) {
      if (row == rows || keys[row] != keys[from]) {
        count += counter.inRun(from, row);
        from = row;
      }
    }
    return count;
  }

  private static boolean keepsValuesTogether(int[] column) {
    BitSet seen = new BitSet();
    for (int row = 0; row < column.length; row++) {
      if (row == 0 || column[row] != column[row - 1]) {
        if (seen.get(column[row])) {
          return false;
        }
        seen.set(column[row]);
      }
    }
    return true;
  }

  /** The rows of one key are few, so their table stays in the processor's cache. */
  private int inRun(int from, int to) {
    int mask = (int) Math.min(1 << 30, 4L * Integer.highestOneBit(to - from)) - 1;
    if (slots.length <= mask) {
      slots = new int[mask + 1];
    }
    int count = 0;
    for (int row = from; row < to; row++) {
      int slot = hash(row) & mask;
      while (slots[slot] > from && !areEqual(slots[slot] - 1, row)) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] <= from) {
        slots[slot] = row + 1;
        count++;
      }
    }
    return count;
  }

  private int hash(int row) {
    long hash = seed;
    for (int[] column : columns) {
      hash = (hash ^ column[row]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }

  private boolean areEqual(int one, int other) {
    for (int[] column : columns) {
      if (column[one] != column[other]) {
        return false;
      }
    }
    return true;
  }
}
