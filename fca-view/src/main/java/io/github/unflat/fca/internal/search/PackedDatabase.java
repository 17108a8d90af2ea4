package io.github.unflat.fca.internal.search;

import java.util.Arrays;

/** A conditional database whose columns are words of bits, one after the other in one array. */
final class PackedDatabase extends ConditionalDatabase {
  /** Moving bits one by one pays only if it shortens the columns by this factor. */
  private static final int WORTH_SQUEEZING = 4;

  private final long[] bits;
  private final int words;

  private PackedDatabase(int[] attributes, int[] supports, int minSupport, long[] bits, int words) {
    super(attributes, supports, minSupport);
    this.bits = bits;
    this.words = words;
  }

  static PackedDatabase pack(
      int[][] rows, int[] renumbered, int[] attributes, int[] supports, int minSupport) {
    int words = wordsFor(rows.length);
    long[] bits = new long[Math.multiplyExact(attributes.length, words)];
    for (int object = 0; object < rows.length; object++) {
      for (int column : rows[object]) {
        if (renumbered[column] >= 0) {
          bits[renumbered[column] * words + object / Long.SIZE] |= 1L << object;
        }
      }
    }
    return new PackedDatabase(attributes, supports, minSupport, bits, words);
  }

  @Override
  int superset(int column, int from, int to) {
    if (words == 1) {
      long probe = bits[column];
      for (int other = from; other < to; other++) {
        if ((probe & ~bits[other]) == 0 && other != column) {
          return other;
        }
      }
      return -1;
    }
    int start = column * words;
    int first = 0;
    while (bits[start + first] == 0) {
      first++;
    }
    long probe = bits[start + first];
    for (int other = from, at = from * words + first; other < to; other++, at += words) {
      if ((probe & ~bits[at]) == 0 && other != column && holdsRest(other, column, first + 1)) {
        return other;
      }
    }
    return -1;
  }

  /** Whether {@link #supersets} fits it. */
  boolean isSmall() {
    return words == 1 && attributes.length <= Long.SIZE;
  }

  /** A bit for each column with every object of this one, itself included. */
  long supersets(int column) {
    long probe = bits[column];
    long found = 0;
    for (int other = attributes.length - 1; other >= 0; other--) {
      long lacking = probe & ~bits[other];
      // Shifts in 1 if nothing is lacking, without a branch to mispredict.
      found = found << 1 | (~lacking & (lacking - 1)) >>> 63;
    }
    return found;
  }

  private boolean holdsRest(int other, int column, int fromWord) {
    if (supports[other] < supports[column]) {
      return false;
    }
    for (int word = fromWord; word < words; word++) {
      if ((bits[column * words + word] & ~bits[other * words + word]) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  ConditionalDatabase below(int column) {
    if (words == 1) {
      return belowInOneWord(column);
    }
    int[] offsets = new int[words];
    long[] masks = new long[words];
    int used = 0;
    for (int word = 0; word < words; word++) {
      if (bits[column * words + word] != 0) {
        offsets[used] = word;
        masks[used++] = bits[column * words + word];
      }
    }
    long[] kept = new long[attributes.length * used];
    int[] keptAttributes = new int[attributes.length];
    int[] keptSupports = new int[attributes.length];
    int width = 0;
    for (int other = 0; other < attributes.length; other++) {
      int count = 0;
      for (int word = 0; word < used; word++) {
        long shared = bits[other * words + offsets[word]] & masks[word];
        kept[width * used + word] = shared;
        count += Long.bitCount(shared);
      }
      if (count >= minSupport && count < supports[column]) {
        keptAttributes[width] = attributes[other];
        keptSupports[width++] = count;
      }
    }
    int fewest = wordsFor(supports[column]);
    boolean squeeze = used >= fewest * WORTH_SQUEEZING;
    return new PackedDatabase(
        Arrays.copyOf(keptAttributes, width),
        keptSupports,
        minSupport,
        squeeze ? squeeze(kept, width, Arrays.copyOf(masks, used), fewest) : kept,
        squeeze ? fewest : used);
  }

  /** Most concepts of a large lattice are small, so this case has a loop of its own. */
  private ConditionalDatabase belowInOneWord(int column) {
    long mask = bits[column];
    long[] kept = new long[attributes.length];
    int[] keptAttributes = new int[attributes.length];
    int[] keptSupports = new int[attributes.length];
    int width = 0;
    for (int other = 0; other < attributes.length; other++) {
      kept[width] = bits[other] & mask;
      int count = Long.bitCount(kept[width]);
      keptAttributes[width] = attributes[other];
      keptSupports[width] = count;
      // Adds 1 if minSupport <= count < the new support, without a branch to mispredict.
      width += ((minSupport - 1 - count) & (count - supports[column])) >>> 31;
    }
    return new PackedDatabase(
        Arrays.copyOf(keptAttributes, width), keptSupports, minSupport, kept, 1);
  }

  /** Renumbers the objects in the masks from 0, closing the gaps between them. */
  private static long[] squeeze(long[] columns, int width, long[] masks, int newWords) {
    long[] squeezed = new long[width * newWords];
    int before = 0;
    for (int word = 0; word < masks.length; word++) {
      long mask = masks[word];
      for (int column = 0; column < width; column++) {
        for (long rest = columns[column * masks.length + word]; rest != 0; rest &= rest - 1) {
          int object = before + Long.bitCount(mask & (Long.lowestOneBit(rest) - 1));
          squeezed[column * newWords + (object >>> 6)] |= 1L << object;
        }
      }
      before += Long.bitCount(mask);
    }
    return squeezed;
  }

  private static int wordsFor(int objects) {
    return (objects + Long.SIZE - 1) / Long.SIZE;
  }
}
