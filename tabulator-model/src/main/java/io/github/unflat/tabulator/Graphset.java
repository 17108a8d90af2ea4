package io.github.unflat.tabulator;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.github.unflat.tabulator.internal.graph.GraphsetBuilder;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Plain graphs with different names: the flat form of nested graphs, and of RDF. Immutable. Graphs
 * keep their order, which equality ignores, so equal graphsets are the paper's equivalent ones.
 *
 * <pre>{@code
 * Graphset data = Graphset.of(RDFDataMgr.loadGraph("films.ttl"));
 * List<NestedGraph> startingPoints = data.expand().core().asList();
 * }</pre>
 *
 * <p>Every operation takes time linear in the number of edges.
 */
public final class Graphset {
  private final Map<Node, PlainGraph> graphs;
  private final Supplier<Map<Node, NestedGraph>> expansion = Suppliers.memoize(this::nest);

  private Graphset(Map<Node, PlainGraph> graphs) {
    this.graphs = Collections.unmodifiableMap(graphs);
  }

  /** These graphs, with those of one name merged. */
  public static Graphset of(Collection<PlainGraph> plainGraphs) {
    Map<Node, PlainGraph> named = Maps.newLinkedHashMapWithExpectedSize(plainGraphs.size());
    GraphsetBuilder merged = new GraphsetBuilder();
    for (PlainGraph graph : plainGraphs) {
      PlainGraph first = named.putIfAbsent(graph.name(), graph);
      if (first != null) {
        List<PlainEdge> edges = merged.edgesOf(graph.name());
        if (edges.isEmpty()) {
          edges.addAll(first.edges());
        }
        edges.addAll(graph.edges());
      }
    }
    merged.graphs().forEach(graph -> named.put(graph.name(), graph));
    return new Graphset(named);
  }

  public static Graphset of(PlainGraph... plainGraphs) {
    return of(List.of(plainGraphs));
  }

  /**
   * An RDF graph as a graph for each IRI and blank node in it, properties included, with the edges
   * that leave it and those that reach it.
   */
  public static Graphset of(Graph rdf) {
    GraphsetBuilder builder = new GraphsetBuilder();
    rdf.find().forEach(builder::add);
    return builder.build();
  }

  /** The triples that the edges stand for. */
  public Graph toRdf() {
    Graph rdf = GraphMemFactory.createDefaultGraphSameTerm();
    PlainGraphs.triples(this).forEach(rdf::add);
    return rdf;
  }

  public Collection<PlainGraph> graphs() {
    return graphs.values();
  }

  public Set<Node> names() {
    return graphs.keySet();
  }

  /** The graph of this name; empty if there is none. */
  public Optional<PlainGraph> graph(Node name) {
    return Optional.ofNullable(graphs.get(name));
  }

  /** Whether the other has, for each graph here, a compatible one with all its edges. */
  public boolean isSubgraphsetOf(Graphset other) {
    return graphs.values().stream()
        .allMatch(
            graph ->
                other.graphs.containsKey(graph.name())
                    && PlainGraphs.edgesOf(other, graph.name()).containsAll(graph.edges()));
  }

  /** Whether each is a sub-graphset of the other. */
  public boolean isEquivalentTo(Graphset other) {
    return equals(other);
  }

  /** For each name in both, the edges in both. */
  public Graphset intersection(Graphset other) {
    return combine(other, PlainGraph::intersection, false);
  }

  /** For each name in both, the edges in either. */
  public Graphset maximalIntersection(Graphset other) {
    return combine(other, PlainGraph::union, false);
  }

  /**
   * For each name here, the edges that the other lacks. A graph that loses them all stays, empty.
   */
  public Graphset difference(Graphset other) {
    return combine(other, PlainGraph::difference, true);
  }

  /** Graphs of one name merged, and the rest kept. */
  public Graphset union(Graphset other) {
    return of(ImmutableList.copyOf(Iterables.concat(graphs(), other.graphs())));
  }

  private Graphset combine(Graphset other, BinaryOperator<PlainGraph> both, boolean keepUnmatched) {
    Map<Node, PlainGraph> combined = new LinkedHashMap<>();
    graphs.forEach(
        (name, graph) -> {
          PlainGraph match = other.graphs.get(name);
          if (match != null || keepUnmatched) {
            combined.put(name, match == null ? graph : both.apply(graph, match));
          }
        });
    return new Graphset(combined);
  }

  /** A nested graph for each plain one, in which every term that names a graph is that graph. */
  public NestedGraphs expand() {
    return NestedGraphs.ofDistinct(expansion.get().values());
  }

  /** The expansion of one graph. */
  public Optional<NestedGraph> expand(Node name) {
    return Optional.ofNullable(expansion.get().get(name));
  }

  /** Whether one nested graph holds all of this graphset. */
  public boolean isSingleSource() {
    return expand().singleSource().isPresent();
  }

  private Map<Node, NestedGraph> nest() {
    Map<Node, NestedGraph> nested = Maps.newLinkedHashMapWithExpectedSize(graphs.size());
    Function<Node, GraphNode> open =
        term -> {
          GraphNode graph = term.isLiteral() ? null : nested.get(term);
          return graph == null ? new GraphNode.Primitive(term) : graph;
        };
    com.google.common.base.Function<PlainEdge, Edge> nestEdge =
        edge -> new Edge(open.apply(edge.property()), edge.direction(), open.apply(edge.value()));
    graphs.forEach(
        (name, graph) ->
            nested.put(
                name,
                new NestedGraph(
                    name, Lists.transform(ImmutableList.copyOf(graph.edges()), nestEdge), this)));
    return nested;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graphset graphset && graphs.equals(graphset.graphs);
  }

  @Override
  public int hashCode() {
    return graphs.hashCode();
  }

  @Override
  public String toString() {
    return graphs.values().toString();
  }
}
