package io.github.unflat.tabulator;

import static io.github.unflat.tabulator.Terms.iri;
import static io.github.unflat.tabulator.Terms.pattern;
import static io.github.unflat.tabulator.Terms.text;
import static io.github.unflat.tabulator.Terms.turtle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;

class NestedGraphTest {
  private static final Node KNOWS = iri("knows");

  /** The paper's Figures 4 and 5: the same two people, each seen from one of them. */
  private static List<NestedGraph> davidAndTim() {
    NestedGraph.Builder david = NestedGraph.builder(iri("david"));
    NestedGraph.Builder tim =
        NestedGraph.builder(iri("tim")).outgoing(iri("name"), text("Tim")).incoming(KNOWS, david);
    david.outgoing(KNOWS, tim).outgoing(KNOWS, iri("james")).outgoing(iri("name"), text("David"));
    return List.of(david.build(), tim.build());
  }

  @Test
  void nodesAndGraphsGoDownLevelByLevel() {
    NestedGraph david = davidAndTim().get(0);
    assertThat(david.nodes(1))
        .map(GraphNode::name)
        .containsExactly(KNOWS, iri("tim"), iri("james"), iri("name"), text("David"));
    assertThat(david.graphs(1)).map(GraphNode::name).containsExactly(iri("tim"));
    assertThat(david.graphs(2)).map(GraphNode::name).containsExactly(iri("tim"), iri("david"));
    assertThat(david.nodes()).isEqualTo(david.nodes(2)).hasSize(7);
    assertThat(david.encapsulates(new GraphNode.Primitive(text("Tim")))).isTrue();
    assertThat(david.encapsulates(new GraphNode.Primitive(iri("tim")))).isFalse();
  }

  @Test
  void cyclicGraphsCompareHashAndPrint() {
    NestedGraph david = davidAndTim().get(0);
    assertThat(david).isEqualTo(davidAndTim().get(0)).hasSameHashCodeAs(davidAndTim().get(0));
    assertThat(david.isCyclic()).isTrue();
    assertThat(david.toString()).contains("<http://example.org/tim> {…}");
  }

  @Test
  void twoViewsOfOneGraphsetAreEquivalentAndEitherIsACore() {
    List<NestedGraph> both = davidAndTim();
    assertThat(both.get(0).isEquivalentTo(both.get(1))).isTrue();
    assertThat(both.get(0)).isNotEqualTo(both.get(1));
    assertThat(NestedGraphs.of(both).core().asList()).hasSize(1);
    assertThat(both.get(0).flatten().isSingleSource()).isTrue();
  }

  @Test
  void aCycleEqualsItsUnrolling() {
    NestedGraph.Builder loop = NestedGraph.builder(iri("a"));
    loop.outgoing(KNOWS, loop);
    NestedGraph.Builder unrolled = NestedGraph.builder(iri("a")).outgoing(KNOWS, loop);
    NestedGraph.Builder cut = NestedGraph.builder(iri("a")).outgoing(KNOWS, iri("a"));
    assertThat(unrolled.build()).isEqualTo(loop.build()).isNotEqualTo(cut.build());
    assertThat(unrolled.build().isCyclic()).isTrue();
    assertThat(cut.build().isPlain()).isTrue();
  }

  @Test
  void aGraphHeldTwiceIsStillHierarchical() {
    NestedGraph.Builder shared = NestedGraph.builder(iri("c"));
    NestedGraph top =
        NestedGraph.builder(iri("a"))
            .outgoing(KNOWS, shared)
            .outgoing(KNOWS, NestedGraph.builder(iri("b")).outgoing(KNOWS, shared))
            .build();
    assertThat(top.isHierarchical()).isTrue();
    assertThat(shared.build().isEmpty()).isTrue();
  }

  @Test
  void aPropertyCanBeANestedGraph() {
    NestedGraph a = Graphset.of(turtle(":a :p 1 . :p :note 2 .")).expand(iri("a")).orElseThrow();
    assertThat(a.edges().get(0).property()).isInstanceOf(NestedGraph.class);
    assertThat(a.flatten().toRdf().size()).isEqualTo(2);
    assertThat(NestedGraphs.of(a).select(pattern("?x ?p ?o . ?p :note 2")).asList()).hasSize(1);
  }

  @Test
  void aUnionMergesGraphsOfOneNameAndKeepsTheRest() {
    Graphset union =
        Graphset.of(turtle(":a :p 1 .")).union(Graphset.of(turtle(":a :p 2 . :b :p 3 .")));
    assertThat(union).isEqualTo(Graphset.of(turtle(":a :p 1, 2 . :b :p 3 .")));
  }

  @Test
  void whatRdfCannotSayIsRefused() {
    assertThatThrownBy(() -> NestedGraph.builder(text("a"))).hasMessageContaining("cannot name");
    assertThatThrownBy(() -> PlainEdge.incoming(KNOWS, text("a"))).hasMessageContaining("literal");
    assertThatThrownBy(() -> PlainGraph.of(iri("a")).union(PlainGraph.of(iri("b"))))
        .hasMessageContaining("not compatible");
  }

  @Test
  void aLongChainOverflowsNoStack() {
    NestedGraph chain = chain("end");
    assertThat(chain.isHierarchical()).isTrue();
    assertThat(chain.graphs()).hasSize(100_000);
    assertThat(chain.equals(chain("end"))).isTrue();
    assertThat(chain.equals(chain("other"))).isFalse();
    NestedGraphs all = Graphset.of(chain.flatten().toRdf()).expand();
    assertThat(all.core().asList()).hasSize(1);
    assertThat(all.selectAnywhere(pattern("?x :knows :end")).asList()).hasSize(100_001);
  }

  private static NestedGraph chain(String end) {
    NestedGraph.Builder chain = NestedGraph.builder(iri(end));
    for (int link = 0; link < 100_000; link++) {
      chain = NestedGraph.builder(iri("n" + link)).outgoing(KNOWS, chain);
    }
    return chain.build();
  }

  @Test
  void aPlainGraphIsANestedGraphWithNoGraphsAsNodes() {
    PlainGraph plain = davidAndTim().get(1).flat();
    NestedGraph nested = plain.asNested();
    assertThat(nested.graphs(1)).isEmpty();
    assertThat(nested.nodes(1))
        .map(GraphNode::name)
        .containsExactly(iri("name"), text("Tim"), KNOWS, iri("david"));
    assertThat(nested.flat()).isEqualTo(plain);
  }
}
