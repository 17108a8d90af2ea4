package io.github.unflat.tabulator.internal.result;

import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.NestedGraph;
import io.github.unflat.tabulator.NestedGraphs;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;

/** A graphset, and the resources from which it is to be read. */
public record RootedGraphset(Graphset graphset, List<Node> roots) {
  /** With more roots, so that following values from them reaches every edge. */
  public RootedGraphset reachingAll() {
    Set<Node> all = new LinkedHashSet<>(roots);
    Set<Node> reached = new HashSet<>();
    roots.forEach(root -> mark(root, reached));
    for (Node name : startingPoints()) {
      if (!reached.contains(name)) {
        all.add(name);
        mark(name, reached);
      }
    }
    return new RootedGraphset(graphset, List.copyOf(all));
  }

  /** A core, in which each part of the data starts at the resource that has the most to say. */
  public RootedGraphset atCore() {
    List<NestedGraph> graphs =
        startingPoints().stream().flatMap(name -> graphset.expand(name).stream()).toList();
    return new RootedGraphset(graphset, NestedGraphs.of(graphs).core().names());
  }

  private List<Node> startingPoints() {
    record Ranked(Node name, long outgoing) {}
    return graphset.graphs().stream()
        .filter(graph -> !graph.edges().isEmpty())
        .map(
            graph ->
                new Ranked(
                    graph.name(),
                    graph.edges().stream()
                        .filter(edge -> edge.direction() == Direction.OUTGOING)
                        .count()))
        .sorted(
            Comparator.comparing((Ranked one) -> one.outgoing == 0)
                .thenComparing(one -> one.name.isBlank())
                .thenComparingLong(one -> -one.outgoing)
                .thenComparing(one -> one.name.isURI() ? one.name.getURI() : ""))
        .map(Ranked::name)
        .toList();
  }

  private void mark(Node start, Set<Node> reached) {
    Deque<Node> pending = new ArrayDeque<>(reached.add(start) ? List.of(start) : List.of());
    while (!pending.isEmpty()) {
      for (PlainEdge edge : PlainGraphs.edgesOf(graphset, pending.pop())) {
        if (!edge.value().isLiteral() && reached.add(edge.value())) {
          pending.add(edge.value());
        }
      }
    }
  }
}
