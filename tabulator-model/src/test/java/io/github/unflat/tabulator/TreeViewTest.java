package io.github.unflat.tabulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import io.github.unflat.Note;
import io.github.unflat.document.Outline;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.ViewContract;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeViewTest extends ViewContract {
  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX skos: <http://www.w3.org/2004/02/skos/core#> ";

  @Override
  protected String name() {
    return "tree";
  }

  private static Input ask(String turtle, String query) {
    return Input.of(
        Source.of(RDFParser.fromString(PREFIXES + turtle, Lang.TURTLE).toGraph()),
        SelectQuery.parse(PREFIXES + query));
  }

  private static Input pairs(String csv) {
    return Input.of(Inline.results("child,parent\n" + csv.replace(' ', '\n')));
  }

  private static List<Outline.Line> lines(Presentation tree) {
    return ((Outline) tree.document().blocks().get(0)).lines();
  }

  private static Presentation tree(Input input, String... options) {
    Options given = Options.none();
    for (int i = 0; i < options.length; i += 2) {
      given = given.with(options[i], options[i + 1]);
    }
    return new TreeView().present(input, given);
  }

  /** A dot for each level, then the name, and a caret for a link or else the descendants. */
  private static String sketch(Presentation tree) {
    return lines(tree).stream()
        .map(
            line ->
                ".".repeat(line.depth())
                    + (line.descendants() < 0 ? line.relation() + "=" : "")
                    + line.value().text()
                    + (line.openedAt() >= 0
                        ? "^"
                        : line.descendants() > 0 ? line.descendants() : "")
                    + (line.omitted() > 0 ? "+" : ""))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      :b skos:broader :a . :c skos:broader :b .   | SELECT ?x ?y { ?x skos:broader ?y }    | a2 .b1 ..c
      :b skos:broader :a . :c skos:broader :b .   | SELECT ?x ?y { ?x ^skos:broader ?y }   | a2 .b1 ..c
      :a skos:narrower :b . :b skos:narrower :c . | SELECT ?x ?y { ?x skos:narrower ?y }   | a2 .b1 ..c
      :c skos:broader :a , :b .                   | SELECT ?x ?y { ?x skos:broader ?y }    | a1 .c b1 .c^
      :a :p :b , :c . :b :p :d .                  | SELECT ?x ?y { ?x :p ?y }              | a3 .b1 ..d .c
      :b :p :a ; :n 1 . :c :p :b ; :n 2 , 3 .     | SELECT ?n ?x ?y { ?x :p ?y ; :n ?n } ORDER BY ?n | a2 .b1 ..n=1 ..c ...n=2 ...n=3
      :a a :C . :b a :C ; :p :a . :z a :C .       | SELECT * { ?x a :C OPTIONAL { ?x :p ?y } } | a1 .b z
      """)
  void columnsFollowFromThePropertyAndTheValues(String data, String query, String expected) {
    assertThat(sketch(tree(ask(data, query)))).isEqualTo(expected);
  }

  @Test
  void optionsChooseColumnsRootsAndDepth() {
    Input input = pairs("b,a c,b d,c e,a");

    assertThat(sketch(tree(input, "child", "parent"))).startsWith("d3 .c2 ..b1 ...a");
    assertThat(sketch(tree(input, "root", "b", "depth", "1"))).isEqualTo("b2 .c1+");
    assertThat(tree(input, "depth", "1").notes())
        .anyMatch(note -> note.text().contains("left out, with 2 nodes"));
    assertThatThrownBy(() -> tree(input, "root", "nowhere")).hasMessageContaining("nowhere");
  }

  @Test
  void cycleIsShownAndNamed() {
    Presentation tree = tree(pairs("a,b b,c c,a d,a s,s"));

    assertThat(sketch(tree)).isEqualTo("a3 .c3 ..b3 ...a^ .d s .s^");
    assertThat(tree.notes())
        .extracting(Note::text)
        .anyMatch(text -> text.contains("a → c → b → a"))
        .anyMatch(text -> text.contains("s → s"));
    assertThat(tree.stats())
        .containsExactly(Map.entry("nodes", 5L), Map.entry("edges", 5L), Map.entry("roots", 0L));
  }

  @Test
  void anyGraphShowsEachEdgeOnceAndCountsWhatCanBeReached() {
    Random random = new Random(17);
    for (int round = 0; round < 60; round++) {
      int size = 2 + random.nextInt(round < 50 ? 12 : 300);
      MutableGraph<String> graph = GraphBuilder.directed().allowsSelfLoops(true).build();
      for (int i = 0; i < size * 2; i++) {
        int one = random.nextInt(size);
        int other = random.nextInt(size);
        boolean acyclic = round % 2 == 0;
        graph.putEdge(
            "n" + (acyclic ? Math.min(one, other) : one),
            "n" + (acyclic ? Math.max(one, other) + 1 : other));
      }
      List<String> edges =
          graph.edges().stream().map(edge -> edge.target() + "," + edge.source()).toList();
      List<String> shown = new ArrayList<>();
      String[] path = new String[Outline.MAX_DEPTH + 1];
      for (Outline.Line line : lines(tree(pairs(String.join(" ", edges))))) {
        String node = line.value().text();
        path[line.depth()] = node;
        if (line.depth() > 0) {
          shown.add(node + "," + path[line.depth() - 1]);
        }
        assertThat(line.descendants()).isEqualTo(Graphs.reachableNodes(graph, node).size() - 1);
      }
      assertThat(shown).containsExactlyInAnyOrderElementsOf(edges);
    }
  }

  @Test
  void longChainGoesOnUnderRootsOfItsOwn() {
    Presentation tree =
        tree(
            pairs(
                IntStream.range(1, 100_000)
                    .mapToObj(i -> "n" + i + ",n" + (i - 1))
                    .collect(Collectors.joining(" "))));

    assertThat(lines(tree).get(0).descendants()).isEqualTo(99_999);
    assertThat(lines(tree).stream().filter(line -> line.openedAt() < 0).count()).isEqualTo(100_000);
    assertThat(lines(tree).stream().mapToInt(Outline.Line::depth).max())
        .hasValue(Outline.MAX_DEPTH);
  }

  @Test
  void suitsOnlyAHierarchy() {
    TreeView view = new TreeView();
    String query = "SELECT * { ?x :p ?y }";

    assertThat(view.unsuitedTo(ask("", "SELECT * { ?x skos:broader ?y }"))).isEmpty();
    assertThat(view.unsuitedTo(ask(":b :p :a . :c :p :b .", query))).isEmpty();
    assertThat(view.unsuitedTo(ask(":b :p :a . :a :p :b .", query))).isPresent();
    assertThat(view.unsuitedTo(ask(":film :p :actor .", query))).isPresent();
    assertThat(view.unsuitedTo(Input.none())).isPresent();
  }
}
