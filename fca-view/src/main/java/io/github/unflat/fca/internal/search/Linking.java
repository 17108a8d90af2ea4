package io.github.unflat.fca.internal.search;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts finds in order, and turns the hashes of their covers into positions. */
final class Linking {
  private final Finds[] batches;
  // By a concept's number, as ConceptSort counts.
  private final int[] positions;
  // Open addressing: a hash, and beside it one more than its concept's position.
  private final long[] table;
  private final int count;
  private final boolean hasBottom;

  private Linking(Finds[] batches, int[] numbers, boolean hasBottom) {
    this.batches = batches;
    this.hasBottom = hasBottom;
    count = numbers.length;
    positions = new int[batches.length * Finds.CAPACITY];
    for (int position = 0; position < count; position++) {
      positions[numbers[position]] = position;
    }
    table = new long[Ints.saturatedCast(4L * Integer.highestOneBit(count + count / 3))];
  }

  /**
   * Empty if two concepts share a hash.
   *
   * @param hasBottom whether one has no objects, and so covers every other that has no cover
   */
  static Optional<ConceptOrder> link(List<Finds> finds, CrossTable context, boolean hasBottom) {
    Finds[] batches = finds.toArray(Finds[]::new);
    return new Linking(batches, ConceptSort.sort(batches, context), hasBottom).order();
  }

  private Optional<ConceptOrder> order() {
    int[] supports = new int[count];
    int[] intentLengths = new int[count];
    int[] coverCounts = new int[count];
    for (int batch = 0; batch < batches.length; batch++) {
      if (!enter(batch, supports, intentLengths, coverCounts)) {
        return Optional.empty();
      }
    }
    IntLists intents = IntLists.ofLengths(intentLengths);
    IntLists children = IntLists.ofLengths(coverCounts);
    IntStream.range(0, batches.length).parallel().forEach(batch -> copy(batch, intents, children));
    return Optional.of(ConceptOrder.ofChildren(intents, supports, children));
  }

  private boolean enter(int batch, int[] supports, int[] intentLengths, int[] coverCounts) {
    Finds finds = batches[batch];
    for (int at = 0; at < finds.size; at++) {
      int position = positions[batch * Finds.CAPACITY + at];
      supports[position] = finds.supports[at];
      intentLengths[position] = finds.intentLength(at);
      coverCounts[position] =
          Math.max(finds.coverCount(at), hasBottom && position < count - 1 ? 1 : 0);
      int slot = slot(finds.hashes[at]);
      if (table[slot + 1] != 0) {
        return false;
      }
      table[slot] = finds.hashes[at];
      table[slot + 1] = position + 1L;
    }
    return true;
  }

  private void copy(int batch, IntLists intents, IntLists children) {
    Finds finds = batches[batch];
    int[] covers = new int[finds.coverStarts[finds.size]];
    // This loop has no branch, so its reads wait for memory at the same time. It guesses that each
    // hash is in its first slot, and the next loop puts right those that are not.
    for (int at = 0; at < covers.length; at++) {
      covers[at] = (int) table[firstSlot(finds.covers[at]) + 1] - 1;
    }
    for (int at = 0; at < covers.length; at++) {
      if (table[firstSlot(finds.covers[at])] != finds.covers[at]) {
        covers[at] = (int) table[slot(finds.covers[at]) + 1] - 1;
      }
    }
    for (int at = 0; at < finds.size; at++) {
      int position = positions[batch * Finds.CAPACITY + at];
      System.arraycopy(
          finds.intents,
          finds.intentStarts[at],
          intents.items,
          intents.starts[position],
          finds.intentLength(at));
      int start = children.starts[position];
      System.arraycopy(covers, finds.coverStarts[at], children.items, start, finds.coverCount(at));
      if (children.length(position) > finds.coverCount(at)) {
        children.items[start] = count - 1;
      }
    }
  }

  private int firstSlot(long hash) {
    return (int) (hash >>> 31) & (table.length - 2);
  }

  /** Where a hash is, or belongs. */
  private int slot(long hash) {
    int slot = firstSlot(hash);
    while (table[slot] != hash && table[slot + 1] != 0) {
      slot = (slot + 2) & (table.length - 2);
    }
    return slot;
  }
}
