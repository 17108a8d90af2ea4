package io.github.unflat.tabulator;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * A resource and its edges, with nothing nested. Edges keep their order. The operations take a
 * compatible graph, and throw {@link IllegalArgumentException} for any other.
 */
public record PlainGraph(Node name, Set<PlainEdge> edges) {
  public PlainGraph {
    checkArgument(
        PlainGraphs.canName(name), "A graph's name must be an IRI or a blank node, not %s.", name);
    edges = ImmutableSet.copyOf(edges);
  }

  public static PlainGraph of(Node name, PlainEdge... edges) {
    return new PlainGraph(name, ImmutableSet.copyOf(edges));
  }

  /** Whether the two have one name. */
  public boolean isCompatibleWith(PlainGraph other) {
    return name.equals(other.name);
  }

  public PlainGraph union(PlainGraph other) {
    return new PlainGraph(name, Sets.union(edges, edgesOf(other)));
  }

  public PlainGraph intersection(PlainGraph other) {
    return new PlainGraph(name, Sets.intersection(edges, edgesOf(other)));
  }

  public PlainGraph difference(PlainGraph other) {
    return new PlainGraph(name, Sets.difference(edges, edgesOf(other)));
  }

  /** This graph as a nested graph whose nodes are all primitive. */
  public NestedGraph asNested() {
    NestedGraph.Builder builder = NestedGraph.builder(name);
    for (PlainEdge edge : edges) {
      builder.edge(
          NestedGraph.term(edge.property()), edge.direction(), NestedGraph.term(edge.value()));
    }
    return builder.build();
  }

  private Set<PlainEdge> edgesOf(PlainGraph other) {
    checkArgument(isCompatibleWith(other), "%s and %s are not compatible.", name, other.name);
    return other.edges;
  }
}
