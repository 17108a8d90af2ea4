package io.github.unflat.tabulator;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A set of nested graphs, in order. Immutable. Selection and projection give such sets, and so
 * compose.
 *
 * <pre>{@code
 * NestedGraphs found = Graphset.of(rdf).expand().select(people).project(namesAndMailboxes);
 * }</pre>
 */
public final class NestedGraphs implements Iterable<NestedGraph> {
  private final List<NestedGraph> graphs;

  private NestedGraphs(List<NestedGraph> graphs) {
    this.graphs = graphs;
  }

  public static NestedGraphs of(Collection<NestedGraph> graphs) {
    return ofDistinct(ImmutableSet.copyOf(graphs));
  }

  public static NestedGraphs of(NestedGraph... graphs) {
    return of(List.of(graphs));
  }

  static NestedGraphs ofDistinct(Collection<NestedGraph> graphs) {
    return new NestedGraphs(List.copyOf(graphs));
  }

  public List<NestedGraph> asList() {
    return graphs;
  }

  @Override
  public Iterator<NestedGraph> iterator() {
    return graphs.iterator();
  }

  public List<Node> names() {
    return Lists.transform(graphs, NestedGraph::name);
  }

  /** The union of the graphs' flattenings. */
  public Graphset flatten() {
    return Graphset.of(Lists.transform(NestedGraph.reach(graphs), NestedGraph::flat));
  }

  /** All that projections matched, which their flattening lacks where it lies beyond a literal. */
  Graphset matched() {
    return Graphset.of(graphs.stream().flatMap(graph -> graph.scope().graphs().stream()).toList());
  }

  /**
   * Graphs that together hold all that these do, and of which none can be spared: the places to
   * start browsing from. Earlier graphs are preferred. The time is linear, unless different graphs
   * share a name.
   */
  public NestedGraphs core() {
    Set<NestedGraph> seen = Sets.newIdentityHashSet();
    List<NestedGraph> starts = unreached(graphs, seen);
    boolean namesAreUnique = seen.stream().map(NestedGraph::name).distinct().count() == seen.size();
    // No start holds a later one, so going backwards drops exactly those that a later one holds.
    List<NestedGraph> core =
        starts.size() < 2
            ? starts
            : Lists.reverse(unreached(Lists.reverse(starts), Sets.newIdentityHashSet()));
    return ofDistinct(namesAreUnique ? core : withoutRedundant(core));
  }

  /** The one graph that holds all that these do, if there is one. */
  public Optional<NestedGraph> singleSource() {
    List<NestedGraph> core = core().graphs;
    if (core.size() < 2) {
      return core.stream().findFirst();
    }
    List<NestedGraph> all = NestedGraph.reach(graphs);
    if (all.stream().map(NestedGraph::name).distinct().count() == all.size()) {
      return Optional.empty();
    }
    // Where graphs share names, cores can differ in size.
    Graphset whole = flatten();
    return graphs.stream().filter(graph -> graph.flatten().equals(whole)).findFirst();
  }

  private static List<NestedGraph> unreached(List<NestedGraph> graphs, Set<NestedGraph> seen) {
    List<NestedGraph> starts = new ArrayList<>();
    for (NestedGraph graph : graphs) {
      if (!seen.contains(graph)) {
        starts.add(graph);
        NestedGraph.reach(List.of(graph), Integer.MAX_VALUE, seen);
      }
    }
    return starts;
  }

  /** Drops each graph whose every name and edge is also in another that stays. */
  private static List<NestedGraph> withoutRedundant(List<NestedGraph> graphs) {
    record Fact(Node name, Optional<PlainEdge> edge) {}
    Function<NestedGraph, List<Fact>> factsOf =
        graph -> {
          List<Fact> facts = new ArrayList<>();
          for (PlainGraph plain : graph.flatten().graphs()) {
            facts.add(new Fact(plain.name(), Optional.empty()));
            plain.edges().forEach(edge -> facts.add(new Fact(plain.name(), Optional.of(edge))));
          }
          return facts;
        };
    Multiset<Fact> holders = HashMultiset.create();
    graphs.forEach(graph -> holders.addAll(factsOf.apply(graph)));
    List<NestedGraph> kept = new ArrayList<>();
    for (NestedGraph graph : Lists.reverse(graphs)) {
      List<Fact> facts = factsOf.apply(graph);
      if (facts.stream().allMatch(fact -> holders.count(fact) > 1)) {
        facts.forEach(holders::remove);
      } else {
        kept.add(graph);
      }
    }
    return Lists.reverse(kept);
  }

  /** The graphs that the pattern matches, with its root standing for the graph itself. */
  public NestedGraphs select(NestedGraphPattern pattern) {
    Matching matching = new Matching(pattern);
    return ofDistinct(
        graphs.stream().filter(graph -> matching.matches(graph.scope(), graph.name())).toList());
  }

  /**
   * The selected graphs, each cut down to the edges that the pattern matches, optional ones too. A
   * literal is never opened, so what a pattern matched beyond one is not inside the graph.
   */
  public NestedGraphs project(NestedGraphPattern pattern) {
    Matching matching = new Matching(pattern);
    return of(
        graphs.stream()
            .flatMap(graph -> matching.project(graph.scope(), graph.name()).stream())
            .toList());
  }

  /**
   * Selection as the paper has it: the graphs in which the pattern matches at any depth. In
   * connected data that is all of them or none.
   */
  public NestedGraphs selectAnywhere(NestedGraphPattern pattern) {
    Matching matching = new Matching(pattern);
    Set<NestedGraph> selected = Sets.newIdentityHashSet();
    byScope()
        .forEach(
            (scope, members) -> {
              ListMultimap<NestedGraph, NestedGraph> holders = ArrayListMultimap.create();
              List<NestedGraph> inside = expansions(scope, members);
              inside.forEach(graph -> graph.inner().forEach(held -> holders.put(held, graph)));
              List<NestedGraph> matched =
                  inside.stream().filter(graph -> matching.matches(scope, graph.name())).toList();
              Set<Node> above = new HashSet<>();
              Traverser.<NestedGraph>forGraph(holders::get)
                  .breadthFirst(matched)
                  .forEach(graph -> above.add(graph.name()));
              members.stream().filter(graph -> above.contains(graph.name())).forEach(selected::add);
            });
    return ofDistinct(graphs.stream().filter(selected::contains).toList());
  }

  /** The projections of the graphs, at any depth inside these, where the pattern matches. */
  public NestedGraphs projectAnywhere(NestedGraphPattern pattern) {
    List<NestedGraph> inside = new ArrayList<>();
    byScope().forEach((scope, members) -> inside.addAll(expansions(scope, members)));
    return ofDistinct(inside).project(pattern);
  }

  /** Expansions of one graphset are searched together, so that the work stays linear. */
  private Scopes byScope() {
    Scopes scopes = new Scopes();
    graphs.forEach(scopes::add);
    return scopes;
  }

  private static List<NestedGraph> expansions(Graphset scope, List<NestedGraph> members) {
    return NestedGraph.reach(
        members.stream().map(graph -> scope.expand(graph.name()).orElseThrow()).toList());
  }

  private static final class Scopes {
    private final List<Graphset> order = new ArrayList<>();
    private final Map<Graphset, List<NestedGraph>> members = new IdentityHashMap<>();

    void add(NestedGraph graph) {
      members
          .computeIfAbsent(
              graph.scope(),
              scope -> {
                order.add(scope);
                return new ArrayList<>();
              })
          .add(graph);
    }

    void forEach(BiConsumer<Graphset, List<NestedGraph>> action) {
      order.forEach(scope -> action.accept(scope, requireNonNull(members.get(scope))));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NestedGraphs set && Set.copyOf(graphs).equals(Set.copyOf(set.graphs));
  }

  @Override
  public int hashCode() {
    return graphs.stream().mapToInt(NestedGraph::hashCode).sum();
  }

  @Override
  public String toString() {
    return graphs.toString();
  }
}
