package io.github.unflat.fca.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A batch of concepts in the order in which one thread found them. A concept's lower covers are
 * known only by the hashes of their intents.
 */
final class Finds {
  static final int CAPACITY = 1 << 10;

  final int[] supports = new int[CAPACITY];
  final long[] hashes = new long[CAPACITY];
  final int[] intentStarts = new int[CAPACITY + 1];
  final int[] coverStarts = new int[CAPACITY + 1];
  int[] intents;
  long[] covers;
  int size;

  /** An empty batch, which expects to hold about as much as another. */
  Finds(@Nullable Finds like) {
    intents = new int[like == null ? 0 : like.intentStarts[like.size] / 8 * 9];
    covers = new long[like == null ? 0 : like.coverStarts[like.size] / 8 * 9];
  }

  void add(int[] intent, int support, long hash, long[] coverHashes, int coverCount) {
    supports[size] = support;
    hashes[size] = hash;
    intentStarts[size + 1] = intentStarts[size] + intent.length;
    coverStarts[size + 1] = coverStarts[size] + coverCount;
    if (intentStarts[size + 1] > intents.length) {
      intents = Arrays.copyOf(intents, intentStarts[size + 1] / 4 * 5 + 64);
    }
    if (coverStarts[size + 1] > covers.length) {
      covers = Arrays.copyOf(covers, coverStarts[size + 1] / 4 * 5 + 64);
    }
    System.arraycopy(intent, 0, intents, intentStarts[size], intent.length);
    System.arraycopy(coverHashes, 0, covers, coverStarts[size], coverCount);
    size++;
  }

  int intentLength(int concept) {
    return intentStarts[concept + 1] - intentStarts[concept];
  }

  int coverCount(int concept) {
    return coverStarts[concept + 1] - coverStarts[concept];
  }
}
