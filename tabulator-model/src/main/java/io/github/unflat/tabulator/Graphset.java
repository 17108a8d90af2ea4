package io.github.unflat.tabulator;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.github.unflat.Progress;
import java.util.ArrayList;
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
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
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
    Builder builder = new Builder();
    plainGraphs.forEach(graph -> builder.edgesOf(graph.name()).addAll(graph.edges()));
    return builder.build();
  }

  public static Graphset of(PlainGraph... plainGraphs) {
    return of(List.of(plainGraphs));
  }

  /**
   * An RDF graph as a graph for each IRI and blank node in it, properties included, with the edges
   * that leave it and those that reach it.
   */
  public static Graphset of(Graph rdf) {
    Builder builder = new Builder();
    rdf.find().forEach(builder::add);
    return builder.build();
  }

  /** The triples that the edges stand for. */
  public Graph toRdf() {
    Graph rdf = GraphMemFactory.createDefaultGraphSameTerm();
    triples().forEach(rdf::add);
    return rdf;
  }

  /** Each triple once, even where both its ends hold it. */
  Stream<Triple> triples() {
    return graphs.values().stream()
        .flatMap(
            graph ->
                graph.edges().stream()
                    .filter(edge -> !isHeldBySubject(graph.name(), edge))
                    .map(edge -> edge.asTriple(graph.name())));
  }

  private boolean isHeldBySubject(Node name, PlainEdge edge) {
    return edge.direction() == Direction.INCOMING
        && edgesOf(edge.value()).contains(PlainEdge.outgoing(edge.property(), name));
  }

  public Collection<PlainGraph> graphs() {
    return graphs.values();
  }

  public Set<Node> names() {
    return graphs.keySet();
  }

  public Optional<PlainGraph> graph(Node name) {
    return Optional.ofNullable(graphs.get(name));
  }

  Set<PlainEdge> edgesOf(Node name) {
    PlainGraph graph = graphs.get(name);
    return graph == null ? Set.of() : graph.edges();
  }

  /** Whether the other has, for each graph here, a compatible one with all its edges. */
  public boolean isSubgraphsetOf(Graphset other) {
    return graphs.values().stream()
        .allMatch(
            graph ->
                other.graphs.containsKey(graph.name())
                    && other.edgesOf(graph.name()).containsAll(graph.edges()));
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

  /** Collects edges, repeats allowed. */
  static final class Builder {
    private final Map<Node, List<PlainEdge>> edges = new LinkedHashMap<>();
    private long triples;

    List<PlainEdge> edgesOf(Node name) {
      return edges.computeIfAbsent(name, unused -> new ArrayList<>(4));
    }

    /** Adds a triple at both its ends. */
    void add(Triple triple) {
      edgesOf(triple.getSubject())
          .add(PlainEdge.outgoing(triple.getPredicate(), triple.getObject()));
      edgesOf(triple.getPredicate());
      if (PlainGraph.canName(triple.getObject())) {
        edgesOf(triple.getObject())
            .add(PlainEdge.incoming(triple.getPredicate(), triple.getSubject()));
      }
      if (++triples % 16_384 == 0) {
        Progress.report("triples", triples);
      }
    }

    /** Adds a triple at the one end from which it has this direction. */
    void add(Triple triple, Direction direction) {
      boolean outgoing = direction == Direction.OUTGOING;
      edgesOf(outgoing ? triple.getSubject() : triple.getObject())
          .add(
              new PlainEdge(
                  triple.getPredicate(),
                  direction,
                  outgoing ? triple.getObject() : triple.getSubject()));
    }

    Graphset build() {
      Map<Node, PlainGraph> graphs = Maps.newLinkedHashMapWithExpectedSize(edges.size());
      edges.forEach(
          (name, list) -> graphs.put(name, new PlainGraph(name, ImmutableSet.copyOf(list))));
      return new Graphset(graphs);
    }
  }
}
