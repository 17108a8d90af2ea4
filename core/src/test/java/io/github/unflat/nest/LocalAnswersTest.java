package io.github.unflat.nest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries whose parts look independent and are not, or that Jena's optimiser gets wrong. */
class LocalAnswersTest {
  private static final String NOTES =
      """
      << << :fern :needs :shade >> :saidBy :guideA >> :checkedIn 2020 .
      << << :cactus :needs :sun >> :saidBy :guideB >> :checkedIn 2021 .
      :fern :colour "green" . :cactus :colour "grey" .
      :n1 :about <<( :fern :needs :shade )>> ; :by :guideA .
      :n2 :about <<( :cactus :needs :sun )>> ; :by :guideB .
      """;
  private static final String PAIRS = ":a :p 1 ; :q 1 ; :r 1 . :b :p 2 ; :q 2 ; :r 2 .";

  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(
            ":u :price 1.0 . :v :count 1 ; :rank 1 .",
            "SELECT ?n ?c ?d { :u (:price|:cost) ?n . ?c :count ?n . ?d :rank ?n }",
            List.of()),
        Arguments.of(
            ":a :q :x, :y .",
            "SELECT ?s ?ln ?y { ?s :q ?y . ?s <http://jena.apache.org/ARQ/property#splitIRI> (?ns ?ln) }",
            List.of("a a x", "a a y")),
        Arguments.of(
            NOTES,
            "SELECT ?plant ?need ?guide ?year { << << ?plant :needs ?need >> :saidBy ?guide >> :checkedIn ?year }",
            List.of("fern shade guideA 2020", "cactus sun guideB 2021")),
        Arguments.of(
            NOTES,
            "SELECT ?colour ?by { _:p :colour ?colour . ?n :about <<( _:p :needs ?need )>> ; :by ?by }",
            List.of("green guideA", "grey guideB")),
        Arguments.of(
            PAIRS,
            "SELECT ?s ?x ?y { ?s :p ?x OPTIONAL { ?s :q ?z { SELECT ?s ?y { ?s :r ?y } ORDER BY ?y LIMIT 1 } } }",
            List.of("a 1 1", "b 2 -")),
        Arguments.of(
            PAIRS + ":c :p 3 ; :q 3 .",
            "SELECT ?s ?n { ?s :p ?x OPTIONAL { ?s :q ?z { SELECT ?s (COUNT(*) AS ?n) { ?s :r ?y } GROUP BY ?s } } }",
            List.of("a 1", "b 1", "c -")),
        Arguments.of(
            PAIRS,
            "SELECT ?s ?x ?y { ?s :p ?x ; :q ?y FILTER(isIRI(?s)) } VALUES ?s { :a UNDEF }",
            List.of("a 1 1", "b 2 2")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyRouteGivesSparqlsAnswer(String data, String query, List<String> expected) {
    for (Factorising mode : Factorising.values()) {
      for (Nesting nesting : List.of(Nesting.automatic(), Nesting.automatic().limit(5))) {
        Rows rows =
            nesting.factorising(mode).apply(Inline.data(data), Inline.query(query)).flatten();
        List<Var> columns = Inline.query(query).requireSyntax().getProjectVars();
        assertThat(
                IntStream.range(0, rows.size())
                    .mapToObj(
                        row ->
                            columns.stream()
                                .map(
                                    column ->
                                        brief(rows.get(row, rows.variables().indexOf(column))))
                                .collect(joining(" "))))
            .as("%s", mode)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  private static String brief(Node term) {
    return term == null ? "-" : term.isURI() ? term.getLocalName() : term.getLiteralLexicalForm();
  }

  @Test
  void limitCountsUnboundAmongTheKeys() {
    Source data =
        Inline.data(
            """
            :n2 :p "1", :n1 ; :q :n3, 1 . :n0 :r :n1 ; :q :n3, :n2 . _:b1 :r "1" .
            :n3 :r 2 ; :p :n3 . :n1 :q :n0 .
            """);
    SelectQuery query =
        Inline.query(
            "SELECT ?v0 ?v1 ?v2 { ?v0 !:s [] . OPTIONAL { ?v0 :q ?v1 . ?v2 :q :n3 . FILTER(?v0 = ?v0) } }");
    NestedTable table = Nesting.automatic().order(List.of("v1")).limit(2).apply(data, query);
    assertThat(table.rows()).hasSize(2);
    assertThat(table.origin().notes().toString()).contains("first 2 of 5 rows");
  }
}
