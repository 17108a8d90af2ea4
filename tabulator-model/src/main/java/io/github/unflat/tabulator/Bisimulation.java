package io.github.unflat.tabulator;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether two nested graphs look the same at every depth. Pairs of graphs are taken to be
 * alike until an edge of one has no match in the other, and then those that relied on them are
 * looked at again.
 */
final class Bisimulation {
  private final Map<NestedGraph, Map<NestedGraph, Pair>> pairs = new IdentityHashMap<>();
  private final Deque<Pair> unchecked = new ArrayDeque<>();

  private static final class Pair {
    final NestedGraph left;
    final NestedGraph right;
    final Set<Pair> reliedOnBy = new HashSet<>();
    boolean alike = true;

    Pair(NestedGraph left, NestedGraph right) {
      this.left = left;
      this.right = right;
    }
  }

  private Bisimulation() {}

  static boolean holds(NestedGraph left, NestedGraph right) {
    Bisimulation proof = new Bisimulation();
    Pair top = proof.pair(left, right);
    while (top.alike && !proof.unchecked.isEmpty()) {
      Pair pair = proof.unchecked.pop();
      if (pair.alike && !proof.edgesMatch(pair)) {
        pair.alike = false;
        proof.unchecked.addAll(pair.reliedOnBy);
      }
    }
    return top.alike;
  }

  private Pair pair(NestedGraph left, NestedGraph right) {
    return pairs
        .computeIfAbsent(left, unused -> new IdentityHashMap<>(2))
        .computeIfAbsent(
            right,
            unused -> {
              unchecked.add(new Pair(left, right));
              return unchecked.getLast();
            });
  }

  private boolean edgesMatch(Pair pair) {
    ListMultimap<PlainEdge, Edge> left = Multimaps.index(pair.left.edges(), Edge::flat);
    ListMultimap<PlainEdge, Edge> right = Multimaps.index(pair.right.edges(), Edge::flat);
    if (!left.keySet().equals(right.keySet())) {
      return false;
    }
    for (PlainEdge flat : left.keySet()) {
      List<Edge> these = left.get(flat);
      List<Edge> those = right.get(flat);
      if (!these.stream().allMatch(a -> those.stream().anyMatch(b -> alike(a, b, pair)))
          || !those.stream().allMatch(b -> these.stream().anyMatch(a -> alike(a, b, pair)))) {
        return false;
      }
    }
    return true;
  }

  private boolean alike(Edge left, Edge right, Pair asking) {
    return alike(left.property(), right.property(), asking)
        && alike(left.value(), right.value(), asking);
  }

  private boolean alike(GraphNode left, GraphNode right, Pair asking) {
    if (left != right && left instanceof NestedGraph one && right instanceof NestedGraph other) {
      Pair pair = pair(one, other);
      pair.reliedOnBy.add(asking);
      return pair.alike;
    }
    return left.equals(right);
  }
}
