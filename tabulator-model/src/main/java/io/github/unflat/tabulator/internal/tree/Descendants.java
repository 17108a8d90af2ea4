package io.github.unflat.tabulator.internal.tree;

import io.github.unflat.Progress;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Counts the different nodes below each node. A tree takes one pass. Where nodes have several
 * parents, each 64 of those take one more, so that none is counted twice.
 */
final class Descendants {
  /** A few seconds' work. */
  private static final long MOST_STEPS = 2_000_000_000;

  private Descendants() {}

  /** The count for each group of nodes; empty if it would take too long. */
  static Optional<int[]> count(Cycles cycles) {
    int groups = cycles.groupCount();
    int[][] below = IntStream.range(0, groups).mapToObj(cycles::below).toArray(int[][]::new);
    int[] parents = new int[groups];
    Arrays.stream(below).flatMapToInt(Arrays::stream).forEach(child -> parents[child]++);
    int[] shared = IntStream.range(0, groups).filter(group -> parents[group] > 1).toArray();
    if (shared.length / Long.SIZE * (groups + (long) Arrays.stream(parents).sum()) > MOST_STEPS) {
      return Optional.empty();
    }
    // A group owns its nodes, and all that can be reached only through it by single parents.
    int[] owned = new int[groups];
    for (int group = 0; group < groups; group++) {
      owned[group] =
          cycles.members(group).size()
              + Arrays.stream(below[group])
                  .filter(child -> parents[child] == 1)
                  .map(child -> owned[child])
                  .sum();
    }
    int[] counts = Arrays.stream(owned).map(nodes -> nodes - 1).toArray();
    for (int from = 0; from < shared.length; from += Long.SIZE) {
      Progress.report("nodes counted", from);
      addShared(
          Arrays.copyOfRange(shared, from, Math.min(shared.length, from + Long.SIZE)),
          below,
          owned,
          counts);
    }
    return Optional.of(counts);
  }

  /** Adds what some shared groups own to the count of every group above them. */
  private static void addShared(int[] some, int[][] below, int[] owned, int[] counts) {
    long[] reached = new long[counts.length];
    // For each byte of a set of those groups, what its members own together.
    int[][] sums = new int[Long.BYTES][1 << Byte.SIZE];
    for (int bit = 0; bit < some.length; bit++) {
      reached[some[bit]] = 1L << bit;
      int lowest = 1 << (bit % Byte.SIZE);
      for (int others = 0; others < lowest; others++) {
        sums[bit / Byte.SIZE][lowest + others] = sums[bit / Byte.SIZE][others] + owned[some[bit]];
      }
    }
    for (int group = some[0]; group < counts.length; group++) {
      long set = 0;
      for (int child : below[group]) {
        set |= reached[child];
      }
      reached[group] |= set;
      for (int part = 0; set != 0; part++, set >>>= Byte.SIZE) {
        counts[group] += sums[part][(int) (set & 0xff)];
      }
    }
  }
}
