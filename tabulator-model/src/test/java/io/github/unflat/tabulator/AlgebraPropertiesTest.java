package io.github.unflat.tabulator;

import static io.github.unflat.tabulator.Terms.iri;
import static io.github.unflat.tabulator.Terms.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;

@PropertyDefaults(tries = 300, edgeCases = EdgeCasesMode.NONE)
class AlgebraPropertiesTest {
  private static final List<Node> PROPERTIES = List.of(iri("p"), iri("q"));
  private static final List<Node> RESOURCES =
      List.of(iri("a"), iri("b"), iri("c"), iri("d"), iri("p"), NodeFactory.createBlankNode("e"));
  private static final List<Node> VALUES =
      Stream.concat(RESOURCES.stream(), Stream.of(text("1"), text("2"))).toList();

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Graph rdf(Random random) {
    Graph rdf = GraphMemFactory.createDefaultGraphSameTerm();
    for (int left = random.nextInt(18); left > 0; left--) {
      rdf.add(any(RESOURCES, random), any(PROPERTIES, random), any(VALUES, random));
    }
    return rdf;
  }

  /** Graphs that hold each other at random, several of which may share a name. */
  private static List<NestedGraph> nested(Random random) {
    List<NestedGraph.Builder> builders =
        Stream.generate(() -> NestedGraph.builder(any(RESOURCES, random))).limit(6).toList();
    for (int left = random.nextInt(12); left > 0; left--) {
      any(builders, random)
          .edge(
              NestedGraph.term(any(PROPERTIES, random)),
              any(List.of(Direction.values()), random),
              random.nextBoolean()
                  ? any(builders, random)
                  : NestedGraph.term(any(RESOURCES, random)));
    }
    return builders.stream().map(NestedGraph.Builder::build).toList();
  }

  private static Graphset graphset(Random random) {
    return NestedGraphs.of(nested(random).subList(0, 3)).flatten();
  }

  private static NestedGraphPattern pattern(Random random, Node root, int depth, int[] variables) {
    NestedGraphPattern pattern = NestedGraphPattern.of(root);
    for (int left = depth == 0 ? 0 : random.nextInt(2) + depth - 1; left > 0; left--) {
      Node property =
          random.nextInt(5) == 0 ? Var.alloc("v" + variables[0]++) : any(PROPERTIES, random);
      NestedGraphPattern value =
          switch (random.nextInt(6)) {
            case 0 -> NestedGraphPattern.of(iri("a"));
            case 1 -> NestedGraphPattern.of(Var.alloc("root"));
            case 2 -> pattern(random, NodeFactory.createBlankNode(), depth - 1, variables);
            default -> pattern(random, Var.alloc("v" + variables[0]++), depth - 1, variables);
          };
      Direction direction = any(List.of(Direction.values()), random);
      pattern =
          random.nextInt(3) == 0 && !pattern.body().steps().isEmpty()
              ? pattern.optional(property, direction, value)
              : pattern.edge(property, direction, value);
    }
    return pattern;
  }

  @Property(seed = "1")
  void lemma1ExpansionUndoesFlatteningUpToEquivalence(@ForAll long seed) {
    Random random = new Random(seed);
    NestedGraph graph = nested(random).get(0);
    assertThat(graph.flatten().expand(graph.name()).orElseThrow().isEquivalentTo(graph)).isTrue();
    Graphset graphset = graphset(random);
    assertThat(graphset.expand().flatten()).isEqualTo(graphset);
  }

  @Property(seed = "2")
  void lemma2AGraphsetHoldsAnRdfGraph(@ForAll long seed) {
    Graph rdf = rdf(new Random(seed));
    Graphset graphset = Graphset.of(rdf);
    assertThat(graphset.toRdf().find().toSet()).isEqualTo(rdf.find().toSet());
    for (PlainGraph graph : graphset.graphs()) {
      assertThat(graph.edges())
          .hasSize(
              rdf.find(graph.name(), null, null).toList().size()
                  + rdf.find(null, null, graph.name()).toList().size());
    }
  }

  @Property(seed = "3")
  void lemma3AnRdfGraphHoldsAGraphset(@ForAll long seed) {
    Graphset graphset = graphset(new Random(seed));
    assertThat(graphset.toRdf().find().toSet())
        .isEqualTo(
            graphset.graphs().stream()
                .flatMap(graph -> graph.edges().stream().map(edge -> edge.asTriple(graph.name())))
                .collect(Collectors.toSet()));
  }

  @Property(seed = "4")
  void graphsetsFormADistributiveLattice(@ForAll long seed) {
    Random random = new Random(seed);
    Graphset a = graphset(random);
    Graphset b = graphset(random);
    Graphset c = graphset(random);
    assertThat(a.union(b)).isEqualTo(b.union(a));
    assertThat(a.intersection(b)).isEqualTo(b.intersection(a));
    assertThat(a.union(b).union(c)).isEqualTo(a.union(b.union(c)));
    assertThat(a.union(a.intersection(b))).isEqualTo(a.intersection(a.union(b))).isEqualTo(a);
    assertThat(a.intersection(b.union(c))).isEqualTo(a.intersection(b).union(a.intersection(c)));
    assertThat(a.isSubgraphsetOf(b)).isEqualTo(a.union(b).isEquivalentTo(b));
    assertThat(a.difference(b).union(a.intersection(b))).isEqualTo(a);
    assertThat(a.difference(b).intersection(b).toRdf().isEmpty()).isTrue();
    assertThat(a.maximalIntersection(b).names()).isEqualTo(Sets.intersection(a.names(), b.names()));
    assertThat(a.difference(b).union(b.difference(a)).union(a.maximalIntersection(b)))
        .isEqualTo(a.union(b));
  }

  @Property(seed = "5")
  void aCoreHoldsEverythingAndNoneOfItCanBeSpared(
      @ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
    Random random = new Random(seed);
    NestedGraphs all =
        kind == 0
            ? NestedGraphs.of(nested(random))
            : (kind == 1 ? graphset(random) : Graphset.of(rdf(random))).expand();
    List<NestedGraph> core = all.core().asList();
    assertThat(all.core().flatten()).isEqualTo(all.flatten());
    for (NestedGraph spared : core) {
      assertThat(NestedGraphs.of(core.stream().filter(one -> one != spared).toList()).flatten())
          .isNotEqualTo(all.flatten());
    }
    assertThat(all.singleSource().isPresent())
        .isEqualTo(all.asList().stream().anyMatch(one -> one.flatten().equals(all.flatten())));
  }

  @Property(seed = "6")
  void aGraphIsCyclicIfSomeGraphInItHoldsItself(@ForAll long seed) {
    NestedGraph graph = nested(new Random(seed)).get(0);
    assertThat(graph.isCyclic())
        .isEqualTo(graph.graphs().stream().anyMatch(inner -> inner.encapsulates(inner)));
  }

  @Property(seed = "7", tries = 800)
  void selectionAndProjectionAgreeWithJena(@ForAll long seed) {
    Random random = new Random(seed);
    Graph rdf = rdf(random);
    Var root = Var.alloc("root");
    NestedGraphPattern built = pattern(random, root, 2, new int[1]);
    NestedGraphs all = Graphset.of(rdf).expand();
    Set<Node> roots = new HashSet<>();
    Set<Triple> triples = new HashSet<>();
    NestedGraphPattern named = built.withoutBlankNodes();
    for (Binding row : answers(rdf, named)) {
      if (!row.get(root).isLiteral()) {
        roots.add(row.get(root));
        addMatched(named.body(), row, rdf, triples);
      }
    }
    assertThat(
            answers(rdf, built).stream().map(row -> row.get(root)).filter(one -> !one.isLiteral()))
        .hasSameElementsAs(roots);
    assertThat(all.select(built).names()).hasSameElementsAs(roots);
    NestedGraphs projected = all.project(built);
    assertThat(projected.names()).hasSameElementsAs(roots);
    assertThat(all.select(built).project(built)).isEqualTo(projected);
    assertThat(projected.matched().toRdf().find().toSet()).isEqualTo(triples);
    assertThat(projected.select(built).names()).hasSameElementsAs(roots);
  }

  private static List<Binding> answers(Graph rdf, NestedGraphPattern pattern) {
    return QueryExec.graph(rdf)
        .query(pattern.toQuery(Terms.PREFIXES).toString())
        .set(ARQ.optimization, false)
        .select()
        .stream()
        .toList();
  }

  private static void addMatched(PatternGroup group, Binding row, Graph rdf, Set<Triple> triples) {
    List<Triple> filled =
        group.steps().stream().map(step -> Substitute.substitute(step.asTriple(), row)).toList();
    if (filled.stream().allMatch(triple -> triple.isConcrete() && rdf.contains(triple))) {
      triples.addAll(filled);
      group.optionals().forEach(optional -> addMatched(optional, row, rdf, triples));
    }
  }
}
