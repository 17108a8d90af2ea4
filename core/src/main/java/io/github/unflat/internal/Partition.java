package io.github.unflat.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows sorted into numbered classes. Splitting the classes takes linear time, and no hashing. */
public final class Partition {
  private final int[] classes;
  private final int[] firstRows;
  private final int[] starts;

  private Partition(int[] classes, int[] firstRows, int[] starts) {
    this.classes = classes;
    this.firstRows = firstRows;
    this.starts = starts;
  }

  /**
   * Splits each parent class by a value. The new classes are numbered by parent, and within a
   * parent by first appearance.
   */
  public static Partition refine(int[] parents, int parentCount, int[] values) {
    Partition unsplit = unsplit(parents, parentCount, values);
    if (unsplit != null) {
      return unsplit;
    }
    return isAscending(parents)
        ? refineInOrder(parents, parentCount, values)
        : refineScattered(parents, parentCount, values);
  }

  /** The parents themselves, if each has rows, and one value in all of them. */
  private static @Nullable Partition unsplit(int[] parents, int parentCount, int[] values) {
    int[] first = new int[parentCount];
    Arrays.fill(first, -1);
    int found = 0;
    for (int row = 0; row < parents.length; row++) {
      int earlier = first[parents[row]];
      if (earlier < 0) {
        first[parents[row]] = row;
        found++;
      } else if (values[earlier] != values[row]) {
        return null;
      }
    }
    return found < parentCount
        ? null
        : new Partition(parents, first, IntStream.rangeClosed(0, parentCount).toArray());
  }

  private static boolean isAscending(int[] numbers) {
    for (int i = 1; i < numbers.length; i++) {
      if (numbers[i - 1] > numbers[i]) {
        return false;
      }
    }
    return true;
  }

  private static int largest(int[] numbers) {
    int largest = 0;
    for (int number : numbers) {
      largest = Math.max(largest, number);
    }
    return largest;
  }

  /** Engines mostly give the rows of one key together, so that nothing needs sorting. */
  private static Partition refineInOrder(int[] parents, int parentCount, int[] values) {
    // One more than the latest class of each value. A class of an earlier parent counts as none.
    int[] latest = new int[largest(values) + 1];
    int[] classes = new int[parents.length];
    int[] starts = new int[parentCount + 1];
    int count = 0;
    int row = 0;
    for (int parent = 0; parent < parentCount; parent++) {
      int start = count;
      for (; row < parents.length && parents[row] == parent; row++) {
        if (latest[values[row]] <= start) {
          latest[values[row]] = ++count;
        }
        classes[row] = latest[values[row]] - 1;
      }
      starts[parent + 1] = count;
    }
    int[] firstRows = new int[count];
    for (int back = classes.length - 1; back >= 0; back--) {
      firstRows[classes[back]] = back;
    }
    return new Partition(classes, firstRows, starts);
  }

  private static Partition refineScattered(int[] parents, int parentCount, int[] values) {
    int[] ends = new int[parentCount + 1];
    for (int parent : parents) {
      ends[parent + 1]++;
    }
    for (int parent = 0; parent < parentCount; parent++) {
      ends[parent + 1] += ends[parent];
    }
    int[] byParent = new int[parents.length];
    for (int row = 0; row < parents.length; row++) {
      byParent[ends[parents[row]]++] = row;
    }
    int[] latest = new int[largest(values) + 1];
    int[] classes = new int[parents.length];
    int[] starts = new int[parentCount + 1];
    int count = 0;
    int at = 0;
    for (int parent = 0; parent < parentCount; parent++) {
      for (; at < ends[parent]; at++) {
        int row = byParent[at];
        if (latest[values[row]] <= starts[parent]) {
          // The front of byParent has been read, and is reused for the first rows.
          byParent[count++] = row;
          latest[values[row]] = count;
        }
        classes[row] = latest[values[row]] - 1;
      }
      starts[parent + 1] = count;
    }
    return new Partition(classes, Arrays.copyOf(byParent, count), starts);
  }

  /** Splits each parent class by several values at once. */
  public static Partition refine(int[] parents, int parentCount, List<int[]> columns) {
    if (columns.size() <= 1) {
      return refine(
          parents, parentCount, columns.isEmpty() ? new int[parents.length] : columns.get(0));
    }
    Partition tuples = refine(parents, parentCount, columns.get(0));
    for (int[] column : columns.subList(1, columns.size())) {
      tuples = tuples.refinedBy(column);
    }
    return refine(parents, parentCount, tuples.classes);
  }

  /** The distinct rows of some columns, in order of first appearance. */
  public static Partition of(int rows, List<int[]> columns) {
    return refine(new int[rows], 1, columns);
  }

  /** The same parents, with each class split further by a value. */
  public Partition refinedBy(int[] values) {
    Partition finer = refine(classes, count(), values);
    return new Partition(finer.classes, finer.firstRows, pick(finer.starts, starts));
  }

  /** Whether the rows of each class have one value. */
  public boolean determines(int[] values) {
    for (int row = 0; row < classes.length; row++) {
      if (values[row] != values[firstRows[classes[row]]]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether, in every parent, each class of one partition meets each class of another.
   *
   * @param both the classes in which they meet
   */
  public static boolean isProduct(Partition one, Partition other, Partition both) {
    return IntStream.range(0, both.starts.length - 1)
        .allMatch(
            parent -> (long) one.countIn(parent) * other.countIn(parent) == both.countIn(parent));
  }

  /** The values at some positions. */
  public static int[] pick(int[] values, int[] positions) {
    int[] picked = new int[positions.length];
    for (int i = 0; i < positions.length; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  public int count() {
    return firstRows.length;
  }

  /** The class of each row. The array is shared. */
  public int[] classes() {
    return classes;
  }

  /** The first row of each class. The array is shared. */
  public int[] firstRows() {
    return firstRows;
  }

  /** The first class of each parent, and then the count. The array is shared. */
  public int[] starts() {
    return starts;
  }

  /** How many classes a parent was split into. */
  public int countIn(int parent) {
    return starts[parent + 1] - starts[parent];
  }
}
