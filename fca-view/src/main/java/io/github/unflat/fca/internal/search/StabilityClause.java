package io.github.unflat.fca.internal.search;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Some objects of an extent, of which a subset must hold one. Those of one concept are equally
 * long.
 */
final class StabilityClause {
  /** A clause of this many objects is missed too rarely to change a double. */
  private static final int CERTAIN = 80;

  /** An attribute that none of this many objects has gives a clause that is certain. */
  private static final int HEAD = 2 * Long.SIZE;

  private final long[] words;
  private final int size;

  private StabilityClause(long[] words) {
    this.words = words;
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    size = count;
  }

  /**
   * For each attribute outside an intent, the objects of its extent that lack it, if they are few.
   */
  static List<StabilityClause> ofConcept(CrossTable context, int[] intent) {
    int[] extent = context.extentOf(intent);
    int head = Math.min(extent.length, HEAD);
    BitSet everyObject = new BitSet(head);
    everyObject.set(0, head);
    long[] whole = everyObject.toLongArray();
    Int2ObjectOpenHashMap<long[]> lacking = new Int2ObjectOpenHashMap<>();
    for (int at = 0; at < head; at++) {
      for (int attribute : context.row(extent[at])) {
        lacking.computeIfAbsent(attribute, first -> whole.clone())[at / Long.SIZE] &= ~(1L << at);
      }
    }
    List<StabilityClause> clauses = new ArrayList<>();
    // Later objects are numbered as they turn up, which keeps the clauses of a large extent short.
    Map<Integer, Integer> numbers = new HashMap<>();
    for (Int2ObjectMap.Entry<long[]> entry : lacking.int2ObjectEntrySet()) {
      StabilityClause clause = new StabilityClause(entry.getValue());
      if (clause.size < CERTAIN && !SortedInts.contains(intent, entry.getIntKey())) {
        if (head < extent.length) {
          clause = clause.withLater(context, extent, entry.getIntKey(), numbers);
        }
        if (clause.size < CERTAIN) {
          clauses.add(clause);
        }
      }
    }
    if (clauses.isEmpty() && intent.length < context.attributeCount() && head < CERTAIN) {
      clauses.add(new StabilityClause(whole));
    }
    int length = clauses.stream().mapToInt(clause -> clause.words.length).max().orElse(0);
    clauses.replaceAll(
        clause ->
            clause.words.length == length
                ? clause
                : new StabilityClause(Arrays.copyOf(clause.words, length)));
    return clauses;
  }

  /** With the objects beyond the head that lack the attribute, until it is certain. */
  private StabilityClause withLater(
      CrossTable context, int[] extent, int attribute, Map<Integer, Integer> numbers) {
    BitSet all = BitSet.valueOf(words);
    int count = size;
    for (int at = HEAD; at < extent.length && count < CERTAIN; at++) {
      if (!context.has(extent[at], attribute)) {
        all.set(numbers.computeIfAbsent(at, first -> HEAD + numbers.size()));
        count++;
      }
    }
    return new StabilityClause(all.toLongArray());
  }

  int size() {
    return size;
  }

  /** The chance that a random subset holds none of its objects. */
  double missed() {
    return Math.scalb(1.0, -size);
  }

  boolean meets(StabilityClause other) {
    for (int at = 0; at < words.length; at++) {
      if ((words[at] & other.words[at]) != 0) {
        return true;
      }
    }
    return false;
  }

  boolean isWithin(StabilityClause other) {
    for (int at = 0; at < words.length; at++) {
      if ((words[at] & ~other.words[at]) != 0) {
        return false;
      }
    }
    return true;
  }

  StabilityClause union(StabilityClause other) {
    long[] either = words.clone();
    for (int at = 0; at < words.length; at++) {
      either[at] |= other.words[at];
    }
    return new StabilityClause(either);
  }

  StabilityClause without(StabilityClause other) {
    long[] rest = words.clone();
    for (int at = 0; at < words.length; at++) {
      rest[at] &= ~other.words[at];
    }
    return new StabilityClause(rest);
  }
}
