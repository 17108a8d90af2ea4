package io.github.unflat.fca.internal.search;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * Many short lists of numbers in one array. A million small arrays would keep the garbage collector
 * busier than the search that made them.
 */
final class IntLists {
  /** Where each list starts, and then where the last one ends. */
  final int[] starts;

  final int[] items;

  IntLists(int[] starts, int[] items) {
    this.starts = starts;
    this.items = items;
  }

  /** Lists of zeros, to be filled in. */
  static IntLists ofLengths(int[] lengths) {
    int[] starts = new int[lengths.length + 1];
    for (int list = 0; list < lengths.length; list++) {
      starts[list + 1] = Ints.saturatedCast((long) starts[list] + lengths[list]);
    }
    return new IntLists(starts, new int[starts[lengths.length]]);
  }

  static IntLists of(int[][] lists) {
    IntLists packed = ofLengths(Arrays.stream(lists).mapToInt(list -> list.length).toArray());
    for (int list = 0; list < lists.length; list++) {
      System.arraycopy(lists[list], 0, packed.items, packed.starts[list], lists[list].length);
    }
    return packed;
  }

  int size() {
    return starts.length - 1;
  }

  int length(int list) {
    return starts[list + 1] - starts[list];
  }

  /** A copy of one list. */
  int[] get(int list) {
    return Arrays.copyOfRange(items, starts[list], starts[list + 1]);
  }

  /** For lists of positions of lists: for each, those that hold it, in ascending order. */
  IntLists transposed() {
    int[] counts = new int[size()];
    for (int item : items) {
      counts[item]++;
    }
    IntLists transposed = ofLengths(counts);
    int[] next = Arrays.copyOf(transposed.starts, size());
    for (int list = 0; list < size(); list++) {
      for (int at = starts[list]; at < starts[list + 1]; at++) {
        transposed.items[next[items[at]]++] = list;
      }
    }
    return transposed;
  }
}
