package io.github.unflat.fca.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A context's attributes from the rarest to the commonest. In that order a closure mostly adds
 * later attributes, so Close-by-One meets few concepts twice.
 */
final class AttributeRanking {
  private final CrossTable context;
  private final int[] attributes;
  private final int[] ranks;

  AttributeRanking(CrossTable context) {
    this.context = context;
    attributes =
        IntStream.range(0, context.attributeCount())
            .boxed()
            .sorted(Comparator.comparingInt(attribute -> context.column(attribute).length))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[attributes.length];
    for (int rank = 0; rank < attributes.length; rank++) {
      ranks[attributes[rank]] = rank;
    }
  }

  int attribute(int rank) {
    return attributes[rank];
  }

  int[] attributes(int[] ofRanks) {
    return translate(ofRanks, attributes);
  }

  int[] ranks(int[] ofAttributes) {
    return translate(ofAttributes, ranks);
  }

  /** The database of the top concept, whose attributes are ranks. It has no empty column. */
  ConditionalDatabase database(int minSupport) {
    int[][] rows = new int[context.objectCount()][];
    Arrays.setAll(rows, object -> ranks(context.row(object)));
    // Like objects next to each other put an extent into few words.
    Arrays.sort(rows, Arrays::compare);
    return ConditionalDatabase.of(
        rows, SortedInts.upTo(attributes.length), Math.max(1, minSupport));
  }

  private static int[] translate(int[] set, int[] table) {
    int[] translated = new int[set.length];
    for (int at = 0; at < set.length; at++) {
      translated[at] = table[set[at]];
    }
    Arrays.sort(translated);
    return translated;
  }
}
