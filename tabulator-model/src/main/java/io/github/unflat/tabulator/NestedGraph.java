package io.github.unflat.tabulator;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;

/**
 * A named set of edges whose ends may be nested graphs: what an outliner shows for an opened
 * resource. Immutable. Cycles are ordinary: every method ends, and none recurses.
 *
 * <pre>{@code
 * NestedGraph.Builder david = NestedGraph.builder(davidIri);
 * NestedGraph.Builder tim = NestedGraph.builder(timIri).incoming(knows, david);
 * NestedGraph graph = david.outgoing(knows, tim).outgoing(familyName, li).build();
 * }</pre>
 *
 * <p>Two graphs are equal if opening them to any depth shows the same. They can be {@linkplain
 * #isEquivalentTo equivalent} without being equal.
 */
public final class NestedGraph implements GraphNode {
  private final Node name;
  private final List<Edge> edges;
  private final @Nullable Graphset expandedFrom;

  NestedGraph(Node name, List<Edge> edges, @Nullable Graphset expandedFrom) {
    this.name = name;
    this.edges = Collections.unmodifiableList(edges);
    this.expandedFrom = expandedFrom;
  }

  /** Starts a graph, whose name is an IRI or a blank node. */
  public static Builder builder(Node name) {
    checkArgument(PlainGraphs.canName(name), "%s cannot name a graph.", name);
    return new Builder(name, true);
  }

  /** A primitive node, for {@link Builder#edge}. */
  public static Builder term(Node term) {
    return new Builder(term, false);
  }

  @Override
  public Node name() {
    return name;
  }

  public List<Edge> edges() {
    return edges;
  }

  /** The properties and values down to this level of nesting; 1 is this graph's own edges. */
  public Set<GraphNode> nodes(int depth) {
    checkArgument(depth >= 1, "Levels of nesting count from 1.");
    Set<GraphNode> nodes = new LinkedHashSet<>();
    for (NestedGraph graph : reach(List.of(this), depth - 1, Sets.newIdentityHashSet())) {
      for (Edge edge : graph.edges) {
        nodes.add(edge.property());
        nodes.add(edge.value());
      }
    }
    return Collections.unmodifiableSet(nodes);
  }

  /** The properties and values at every level. */
  public Set<GraphNode> nodes() {
    return nodes(Integer.MAX_VALUE);
  }

  /** The nested graphs among {@link #nodes(int)}. */
  public Set<NestedGraph> graphs(int depth) {
    return ImmutableSet.copyOf(Iterables.filter(nodes(depth), NestedGraph.class));
  }

  /** The nested graphs at every level; this one only if it lies on a cycle. */
  public Set<NestedGraph> graphs() {
    return graphs(Integer.MAX_VALUE);
  }

  public boolean isEmpty() {
    return edges.isEmpty();
  }

  /** Whether all its nodes are primitive. */
  public boolean isPlain() {
    return inner().isEmpty();
  }

  /** Whether it, or a graph inside it, holds itself. */
  public boolean isCyclic() {
    List<NestedGraph> all = reach(List.of(this));
    Map<NestedGraph, Integer> holders = new IdentityHashMap<>();
    all.forEach(graph -> graph.inner().forEach(held -> holders.merge(held, 1, Integer::sum)));
    // Peels off the graphs that nothing holds. What is left lies on or under a cycle.
    Deque<NestedGraph> free =
        new ArrayDeque<>(holders.containsKey(this) ? List.of() : List.of(this));
    int peeled = 0;
    for (; !free.isEmpty(); peeled++) {
      for (NestedGraph held : free.pop().inner()) {
        if (holders.merge(held, -1, Integer::sum) == 0) {
          free.push(held);
        }
      }
    }
    return peeled < all.size();
  }

  public boolean isHierarchical() {
    return !isCyclic();
  }

  /** Whether the node occurs at some level. */
  public boolean encapsulates(GraphNode node) {
    return nodes().contains(node);
  }

  /** Whether the two have one name. */
  public boolean isCompatibleWith(NestedGraph other) {
    return name.equals(other.name);
  }

  /** The first level, with names in the place of graphs: the paper's flat. */
  public PlainGraph flat() {
    return expandedFrom != null
        ? expandedFrom.graph(name).orElseThrow()
        : new PlainGraph(name, ImmutableSet.copyOf(Lists.transform(edges, Edge::flat)));
  }

  /** This graph and all inside it, flattened, with those of one name merged: the paper's flat*. */
  public Graphset flatten() {
    return Graphset.of(Lists.transform(reach(List.of(this)), NestedGraph::flat));
  }

  /** Whether the two flatten to the same graphset, and so hold the same information. */
  public boolean isEquivalentTo(NestedGraph other) {
    return flatten().equals(other.flatten());
  }

  /** Whether the other is compatible and holds all that this one does. */
  public boolean isSubgraphOf(NestedGraph other) {
    return isCompatibleWith(other) && flatten().isSubgraphsetOf(other.flatten());
  }

  /** The graphset that this graph is an expansion of, or else its own flattening. */
  Graphset scope() {
    return expandedFrom != null ? expandedFrom : flatten();
  }

  /** The graphs on its own edges, with repeats. */
  List<NestedGraph> inner() {
    List<NestedGraph> inner = new ArrayList<>();
    for (Edge edge : edges) {
      if (edge.property() instanceof NestedGraph property) {
        inner.add(property);
      }
      if (edge.value() instanceof NestedGraph value) {
        inner.add(value);
      }
    }
    return inner;
  }

  static List<NestedGraph> reach(List<NestedGraph> starts) {
    return reach(starts, Integer.MAX_VALUE, Sets.newIdentityHashSet());
  }

  /** The graphs at most so many levels inside the starts, nearest first, leaving out those seen. */
  static List<NestedGraph> reach(List<NestedGraph> starts, int levels, Set<NestedGraph> seen) {
    List<NestedGraph> reached = new ArrayList<>();
    starts.stream().filter(seen::add).forEach(reached::add);
    for (int level = 0, next = 0; level < levels && next < reached.size(); level++) {
      for (int end = reached.size(); next < end; next++) {
        for (NestedGraph held : reached.get(next).inner()) {
          if (seen.add(held)) {
            reached.add(held);
          }
        }
      }
    }
    return reached;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof NestedGraph graph
            && isCompatibleWith(graph)
            && Bisimulation.holds(this, graph));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The first level, with {@code {…}} after each node that is a graph. */
  @Override
  public String toString() {
    return edges.stream()
        .map(
            edge ->
                brief(edge.property()) + " " + edge.direction().sign() + " " + brief(edge.value()))
        .collect(joining("; ", NodeFmtLib.strTTL(name) + " {", "}"));
  }

  private static String brief(GraphNode node) {
    return NodeFmtLib.strTTL(node.name()) + (node instanceof NestedGraph ? " {…}" : "");
  }

  /** A graph in the making. Builders may hold each other, and themselves. */
  public static final class Builder {
    private record Draft(Builder property, Direction direction, Builder value) {}

    private final Node name;
    private final boolean complex;
    private final Set<Draft> drafts = new LinkedHashSet<>();

    private Builder(Node name, boolean complex) {
      this.name = name;
      this.complex = complex;
    }

    public Builder outgoing(Node property, Node value) {
      return outgoing(property, term(value));
    }

    public Builder outgoing(Node property, Builder value) {
      return edge(term(property), Direction.OUTGOING, value);
    }

    public Builder incoming(Node property, Node value) {
      return incoming(property, term(value));
    }

    public Builder incoming(Node property, Builder value) {
      return edge(term(property), Direction.INCOMING, value);
    }

    /** Adds an edge, either end of which is a graph or a {@link NestedGraph#term}. */
    public Builder edge(Builder property, Direction direction, Builder value) {
      checkArgument(complex, "A primitive node has no edges.");
      PlainEdge.check(property.name, direction, value.name);
      drafts.add(new Draft(property, direction, value));
      return this;
    }

    /** The graph as it stands, with all that it holds. */
    public NestedGraph build() {
      checkArgument(complex, "A primitive node is no graph.");
      Map<Builder, GraphNode> built = new HashMap<>();
      Deque<Map.Entry<Builder, List<Edge>>> unfilled = new ArrayDeque<>();
      Function<Builder, GraphNode> start =
          builder -> {
            if (!builder.complex) {
              return new GraphNode.Primitive(builder.name);
            }
            List<Edge> edges = new ArrayList<>();
            unfilled.add(Map.entry(builder, edges));
            return new NestedGraph(builder.name, edges, null);
          };
      GraphNode graph = built.computeIfAbsent(this, start);
      while (!unfilled.isEmpty()) {
        Map.Entry<Builder, List<Edge>> next = unfilled.pop();
        for (Draft draft : next.getKey().drafts) {
          next.getValue()
              .add(
                  new Edge(
                      built.computeIfAbsent(draft.property, start),
                      draft.direction,
                      built.computeIfAbsent(draft.value, start)));
        }
      }
      return (NestedGraph) graph;
    }

    /** Terms are equal by name, so an edge added twice counts once. Graphs are each their own. */
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Builder term && !complex && !term.complex && name.equals(term.name));
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }
}
