package io.github.unflat.fca.internal.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts finds into the order of {@link ConceptOrder}. Comparing intents would jump about in memory,
 * so the concepts are grouped by support, each one's first attributes and number are packed into a
 * word, and the words are sorted. Ties are sorted again by the next attributes.
 */
final class ConceptSort {
  private final Finds[] batches;
  private final int numberBits;
  private final int attributeBits;
  private final long[] words;

  private record Tie(int from, int to, int depth) {}

  private ConceptSort(Finds[] batches, int count, int attributes) {
    this.batches = batches;
    numberBits = bits((long) batches.length * Finds.CAPACITY - 1);
    attributeBits = bits(attributes);
    words = new long[count];
  }

  /** The concepts' numbers: a batch's index times its capacity, plus the place in it. */
  static int[] sort(Finds[] batches, CrossTable context) {
    int[] ends = new int[context.objectCount() + 2];
    for (Finds batch : batches) {
      for (int at = 0; at < batch.size; at++) {
        ends[context.objectCount() - batch.supports[at] + 1]++;
      }
    }
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] starts = ends.clone();
    ConceptSort sort = new ConceptSort(batches, ends[ends.length - 1], context.attributeCount());
    for (int batch = 0; batch < batches.length; batch++) {
      sort.distribute(batch, ends, context.objectCount());
    }
    IntStream.rangeClosed(0, context.objectCount())
        .filter(missing -> ends[missing] - starts[missing] > 1)
        .parallel()
        .forEach(missing -> sort.settle(starts[missing], ends[missing]));
    int[] numbers = new int[sort.words.length];
    Arrays.setAll(numbers, at -> sort.number(sort.words[at]));
    return numbers;
  }

  private void distribute(int batch, int[] next, int objects) {
    for (int at = 0; at < batches[batch].size; at++) {
      words[next[objects - batches[batch].supports[at]]++] = word(batch * Finds.CAPACITY + at, 0);
    }
  }

  /** Sorts concepts of one support. No two have the same intent, so every tie ends. */
  private void settle(int from, int to) {
    Deque<Tie> ties = new ArrayDeque<>(List.of(new Tie(from, to, 0)));
    while (!ties.isEmpty()) {
      split(ties.pop(), ties);
    }
  }

  private void split(Tie tie, Deque<Tie> ties) {
    for (int at = tie.from; at < tie.to && tie.depth > 0; at++) {
      words[at] = word(number(words[at]), tie.depth);
    }
    Arrays.sort(words, tie.from, tie.to);
    int start = tie.from;
    for (int at = start + 1; at <= tie.to; at++) {
      if (at == tie.to || (words[at] ^ words[start]) >>> numberBits != 0) {
        if (at - start > 1) {
          ties.push(new Tie(start, at, tie.depth + attributesInAWord()));
        }
        start = at;
      }
    }
  }

  private long word(int number, int depth) {
    Finds batch = batches[number / Finds.CAPACITY];
    int from = batch.intentStarts[number % Finds.CAPACITY] + depth;
    int end = batch.intentStarts[number % Finds.CAPACITY + 1];
    long word = 0;
    for (int at = from; at < from + attributesInAWord(); at++) {
      word = word << attributeBits | (at < end ? batch.intents[at] + 1 : 0);
    }
    return word << numberBits | number;
  }

  private int attributesInAWord() {
    return (Long.SIZE - 1 - numberBits) / attributeBits;
  }

  private int number(long word) {
    return (int) (word & ((1L << numberBits) - 1));
  }

  private static int bits(long largest) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(largest));
  }
}
