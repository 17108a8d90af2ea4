package io.github.unflat.fca.internal.search;

import io.github.unflat.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Concepts and their covers, as the algorithms hand them over: by falling support and then by
 * intent, so that parents come before their children and every algorithm gives the same order.
 */
public record ConceptOrder(int[][] intents, int[] supports, int[][] parents) {
  static final ConceptOrder EMPTY = new ConceptOrder(new int[0][], SortedInts.NONE, new int[0][]);

  static int compare(int support, int[] intent, int otherSupport, int[] otherIntent) {
    return support != otherSupport
        ? Integer.compare(otherSupport, support)
        : Arrays.compare(intent, otherIntent);
  }

  public int size() {
    return supports.length;
  }

  /** The position of the concept with this support and intent, or -1. */
  public int find(int support, int[] intent) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int sign = compare(supports[middle], intents[middle], support, intent);
      if (sign == 0) {
        return middle;
      } else if (sign < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** Only these concepts, with the covers that hold among them. */
  public ConceptOrder restrictedTo(int[] kept) {
    int[] renumbered = new int[size()];
    Arrays.fill(renumbered, -1);
    for (int at = 0; at < kept.length; at++) {
      renumbered[kept[at]] = at;
    }
    ConceptOrder order =
        new ConceptOrder(new int[kept.length][], new int[kept.length], new int[kept.length][]);
    int[] reachedFrom = new int[size()];
    for (int at = 0; at < kept.length; at++) {
      Progress.report("concepts linked", at);
      order.intents[at] = intents[kept[at]];
      order.supports[at] = supports[kept[at]];
      order.parents[at] =
          lowest(nearestKept(kept[at], renumbered, reachedFrom)).stream()
              .mapToInt(parent -> renumbered[parent])
              .sorted()
              .toArray();
    }
    return order;
  }

  private List<Integer> nearestKept(int concept, int[] renumbered, int[] reachedFrom) {
    List<Integer> nearest = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(concept));
    while (!pending.isEmpty()) {
      for (int parent : parents[pending.pop()]) {
        // The top has no parents, so 0 can mean "not reached".
        if (reachedFrom[parent] != concept) {
          reachedFrom[parent] = concept;
          (renumbered[parent] >= 0 ? nearest : pending).add(parent);
        }
      }
    }
    return nearest;
  }

  private List<Integer> lowest(List<Integer> concepts) {
    concepts.sort(Comparator.reverseOrder());
    List<Integer> lowest = new ArrayList<>();
    for (int concept : concepts) {
      if (lowest.stream()
          .noneMatch(low -> SortedInts.containsAll(intents[low], intents[concept]))) {
        lowest.add(concept);
      }
    }
    return lowest;
  }
}
