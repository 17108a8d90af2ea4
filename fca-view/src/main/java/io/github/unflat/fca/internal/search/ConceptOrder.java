package io.github.unflat.fca.internal.search;

import com.google.common.base.Suppliers;
import io.github.unflat.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * Concepts and their covers, as the algorithms hand them over: by falling support and then by
 * intent, so that parents come before their children and every algorithm gives the same order.
 */
public final class ConceptOrder {
  static final ConceptOrder EMPTY = ofParents(new int[0][], SortedInts.NONE, new int[0][]);

  private final IntLists intents;
  private final int[] supports;
  // An algorithm finds the covers in one direction. The other is worked out when it is asked for.
  private final Supplier<IntLists> parents;
  private final Supplier<IntLists> children;
  private final int edges;

  private ConceptOrder(
      IntLists intents,
      int[] supports,
      Supplier<IntLists> parents,
      Supplier<IntLists> children,
      int edges) {
    this.intents = intents;
    this.supports = supports;
    this.parents = Suppliers.memoize(parents::get);
    this.children = Suppliers.memoize(children::get);
    this.edges = edges;
  }

  static ConceptOrder ofParents(int[][] intents, int[] supports, int[][] parents) {
    IntLists packed = IntLists.of(parents);
    return new ConceptOrder(
        IntLists.of(intents), supports, () -> packed, packed::transposed, packed.items.length);
  }

  static ConceptOrder ofChildren(IntLists intents, int[] supports, IntLists children) {
    return new ConceptOrder(
        intents, supports, children::transposed, () -> children, children.items.length);
  }

  static int compare(int support, int[] intent, int otherSupport, int[] otherIntent) {
    return support != otherSupport
        ? Integer.compare(otherSupport, support)
        : Arrays.compare(intent, otherIntent);
  }

  public int size() {
    return supports.length;
  }

  public int edges() {
    return edges;
  }

  public int support(int concept) {
    return supports[concept];
  }

  public int[] intent(int concept) {
    return intents.get(concept);
  }

  /** In ascending order. */
  public int[] parents(int concept) {
    return parents.get().get(concept);
  }

  /** In ascending order, and so the largest first. */
  public int[] children(int concept) {
    int[] below = children.get().get(concept);
    Arrays.sort(below);
    return below;
  }

  /** The position of the concept with this support and intent, or -1. */
  public int find(int support, int[] intent) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int sign = compare(supports[middle], intent(middle), support, intent);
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
    int[][] keptParents = new int[kept.length][];
    int[] reachedFrom = new int[size()];
    for (int at = 0; at < kept.length; at++) {
      Progress.report("concepts linked", at);
      keptParents[at] =
          lowest(nearestKept(kept[at], renumbered, reachedFrom)).stream()
              .mapToInt(parent -> renumbered[parent])
              .sorted()
              .toArray();
    }
    return ofParents(
        Arrays.stream(kept).mapToObj(this::intent).toArray(int[][]::new),
        Arrays.stream(kept).map(this::support).toArray(),
        keptParents);
  }

  private List<Integer> nearestKept(int concept, int[] renumbered, int[] reachedFrom) {
    List<Integer> nearest = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(concept));
    while (!pending.isEmpty()) {
      for (int parent : parents(pending.pop())) {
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
      int[] intent = intent(concept);
      if (lowest.stream().noneMatch(low -> SortedInts.containsAll(intent(low), intent))) {
        lowest.add(concept);
      }
    }
    return lowest;
  }
}
