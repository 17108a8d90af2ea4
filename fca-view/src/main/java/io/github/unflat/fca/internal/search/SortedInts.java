package io.github.unflat.fca.internal.search;

import com.google.common.primitives.Ints;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Sets held as ascending arrays without repeats. */
public final class SortedInts {
  public static final int[] NONE = {};

  private SortedInts() {}

  /** The indexes as a set, each checked to be below the bound. */
  public static int[] of(Collection<Integer> indexes, int bound) {
    return of(indexes.stream().mapToInt(index -> Objects.checkIndex(index, bound)).toArray());
  }

  /** The members as a set. The array is taken over. */
  public static int[] of(int[] members) {
    Arrays.sort(members);
    int size = 0;
    for (int member : members) {
      if (size == 0 || members[size - 1] != member) {
        members[size++] = member;
      }
    }
    return Arrays.copyOf(members, size);
  }

  public static int[] upTo(int end) {
    int[] all = new int[end];
    Arrays.setAll(all, index -> index);
    return all;
  }

  static boolean contains(int[] set, int member) {
    return Arrays.binarySearch(set, member) >= 0;
  }

  public static boolean containsAll(int[] set, int[] members) {
    int at = 0;
    for (int member : members) {
      while (at < set.length && set[at] < member) {
        at++;
      }
      if (at == set.length || set[at++] != member) {
        return false;
      }
    }
    return true;
  }

  public static int[] intersection(int[] left, int[] right) {
    return sift(left, right, true);
  }

  public static int[] difference(int[] left, int[] right) {
    return sift(left, right, false);
  }

  public static int[] union(int[] left, int[] right) {
    int[] both = Ints.concat(left, difference(right, left));
    Arrays.sort(both);
    return both;
  }

  /** For each number below {@code size}, the positions of the sets that hold it. */
  public static int[][] transpose(int[][] sets, int size) {
    int[] counts = new int[size];
    for (int[] set : sets) {
      for (int member : set) {
        counts[member]++;
      }
    }
    int[][] transposed = new int[size][];
    Arrays.setAll(transposed, member -> new int[counts[member]]);
    for (int position = sets.length - 1; position >= 0; position--) {
      for (int member : sets[position]) {
        transposed[member][--counts[member]] = position;
      }
    }
    return transposed;
  }

  private static int[] sift(int[] left, int[] right, boolean keepShared) {
    int[] kept = new int[left.length];
    int size = 0;
    int at = 0;
    boolean search = right.length > 16L * left.length;
    for (int member : left) {
      while (!search && at < right.length && right[at] < member) {
        at++;
      }
      boolean shared = search ? contains(right, member) : at < right.length && right[at] == member;
      if (shared == keepShared) {
        kept[size++] = member;
      }
    }
    return size == left.length ? left : Arrays.copyOf(kept, size);
  }

  /** A view that cannot be changed. */
  public static List<Integer> asList(int[] set) {
    return new ArrayView(set);
  }

  /** The numbers of a list, only to be read: a view gives its own array back, without a copy. */
  public static int[] toArray(List<Integer> list) {
    return list instanceof ArrayView view ? view.set : Ints.toArray(list);
  }

  private static final class ArrayView extends AbstractList<Integer> implements RandomAccess {
    private final int[] set;

    ArrayView(int[] set) {
      this.set = set;
    }

    @Override
    public Integer get(int index) {
      return set[index];
    }

    @Override
    public int size() {
      return set.length;
    }
  }
}
