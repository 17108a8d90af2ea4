package io.github.unflat.tabulator.internal.graph;

import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.PlainGraph;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** What the algebra and the outline both ask of plain graphs and their terms. */
public final class PlainGraphs {
  private PlainGraphs() {}

  /** Whether a term can be the name of a graph. */
  public static boolean canName(Node term) {
    return term.isURI() || term.isBlank();
  }

  /** The triple that an edge stands for. */
  public static Triple triple(Direction direction, Node from, Node property, Node to) {
    return direction == Direction.OUTGOING
        ? Triple.create(from, property, to)
        : Triple.create(to, property, from);
  }

  /** The edges of the graph with this name; none, if there is no such graph. */
  public static Set<PlainEdge> edgesOf(Graphset graphset, Node name) {
    return graphset.graph(name).map(PlainGraph::edges).orElse(Set.of());
  }

  /** Each triple once, even where both its ends hold it. */
  public static Stream<Triple> triples(Graphset graphset) {
    return graphset.graphs().stream()
        .flatMap(
            graph ->
                graph.edges().stream()
                    .filter(edge -> !isHeldBySubject(graphset, graph.name(), edge))
                    .map(edge -> edge.asTriple(graph.name())));
  }

  private static boolean isHeldBySubject(Graphset graphset, Node name, PlainEdge edge) {
    return edge.direction() == Direction.INCOMING
        && edgesOf(graphset, edge.value()).contains(PlainEdge.outgoing(edge.property(), name));
  }
}
