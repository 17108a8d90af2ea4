package io.github.unflat.query;

import static io.github.unflat.testing.Definitions.brief;
import static io.github.unflat.testing.Prerequisites.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import io.github.unflat.view.Input;
import java.util.List;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.system.Txn;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableAggregatesTest {
  private static final DatasetGraph DATA =
      Inline.dataset(":a :p 1, 2, 3 ; :q :x, :y . :b :p 4 . :x :r 7, 8 .");
  private static final DatasetGraph STORE = org.apache.jena.tdb2.DatabaseMgr.createDatasetGraph();
  private static Fuseki fuseki;

  @BeforeAll
  static void start() {
    fuseki = new Fuseki(DATA);
    Txn.executeWrite(STORE, () -> STORE.addAll(DATA));
  }

  @AfterAll
  static void stop() {
    fuseki.close();
  }

  @Test
  void youngestActorsAreFoundForEachFilm() {
    NestedTable table =
        Nesting.automatic()
            .apply(
                Source.files(example("films.ttl")), SelectQuery.read(example("films-youngest.rq")));

    assertThat(table.schema()).hasToString("f composers[mc] cast youngest[a y]");
    assertThat(brief(table))
        .contains("3 [Dev_Patel 1990; Freida_Pinto 1984]", "3 [Chris_Evans 1981; Rose_Byrne 1979]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      SELECT ?s ({SELECT ?o ORDER BY DESC(?o) LIMIT 2} AS ?t) { ?s :p ?o } ORDER BY ?s | a [3; 2]; b [4]
      SELECT ?s ({SELECT ?o ORDER BY ?o OFFSET 1} AS ?t) { ?s :p ?o } GROUP BY ?s ORDER BY ?s | a [2; 3]; b []
      SELECT ?s ({SELECT ?o ORDER BY ?o} AS ?t) { ?s :p ?o } ORDER BY ?s LIMIT 1 | a [1; 2; 3]
      SELECT ?s ({SELECT ?q ORDER BY ?q} AS ?t) { ?s :p ?o ; :q ?q } | a [x; x; x; y; y; y]
      SELECT ?s ({SELECT DISTINCT ?q ORDER BY ?q} AS ?t) { ?s :p ?o ; :q ?q } | a [x; y]
      SELECT ?s ({SELECT ?r ORDER BY ?r LIMIT 1} AS ?t) { ?s :q ?q OPTIONAL { ?q :r ?r } } | a [7]
      SELECT ?s ({SELECT DISTINCT ?q ORDER BY ?q} AS ?t) { ?s :p ?o OPTIONAL { ?s :q ?q } } ORDER BY ?s | a [x; y]; b []
      SELECT ?s ({SELECT (?o * 2 AS ?d) ORDER BY ?d} AS ?t) (SUM(?o) AS ?sum) { ?s :p ?o } ORDER BY ?s | a [2; 4; 6] 6; b [8] 4
      SELECT ({SELECT ?s (COUNT(*) AS ?n) GROUP BY ?s HAVING (COUNT(*) > 1)} AS ?t) { ?s :p ?o } | [a 3]
      SELECT ({SELECT * ORDER BY ?r} AS ?t) { ?q :r ?r } | [x 7; x 8]
      SELECT ({SELECT ?o} AS ?t) { ?s :none ?o } | []
          SELECT ({SELECT ?r} AS ?a) (COUNT(*) AS ?n) { ?q :r ?r } GROUP BY ?r ORDER BY ?n ?r | [7] 1; [8] 1
      SELECT ?s ({SELECT ?q ({SELECT ?r ORDER BY ?r} AS ?rs) ORDER BY ?q} AS ?t) { ?s :q ?q OPTIONAL { ?q :r ?r } } | a [x [7; 8]; y []]
      SELECT ?s ?q ?t { ?s :q ?q { SELECT ?s ({SELECT ?o ORDER BY ?o LIMIT 1} AS ?t) { ?s :p ?o } } } ORDER BY ?q | a x [1]; a y [1]
      SELECT ?t ?q { { SELECT ?s ({SELECT ?o ORDER BY ?o LIMIT 1} AS ?t) { ?s :p ?o } } ?s :q ?q } ORDER BY ?q | [1] x; [1] y
          SELECT * { { SELECT ?s ({SELECT ?o ORDER BY ?o} AS ?t) { ?s :p ?o } } FILTER NOT EXISTS { ?s :q [] } } | b [4]
      SELECT ?s ({SELECT ?o ("} AS ?u)" AS ?text) LIMIT 1} AS ?t) { ?s :p ?o FILTER (?o > 3) } # ({SELECT | b [4 } AS ?u)]
      SELECT ?s ({SELECT ?o ORDER BY ?o LIMIT 1} AS ?t) { ?s :p ?o FILTER (EXISTS { SELECT ?s { ?s :q ?q } }) } | a [1]
      """)
  void givesTheSameTableInMemoryInAStoreAndOnAPlainEndpoint(String text, String expected) {
    SelectQuery query = Inline.query(text);
    fuseki.queries().clear();

    for (Source source :
        List.of(Source.of(DATA), Source.of(STORE), Source.endpoint(fuseki.url()))) {
      assertThat(brief(Nesting.automatic().apply(source, query))).isEqualTo(expected);
      assertThat(brief(Nesting.of(source.select(query)))).isEqualTo(expected);
    }
    assertThat(fuseki.queries())
        .isNotEmpty()
        .allMatch(sent -> QueryFactory.create(sent, Syntax.syntaxSPARQL_11).isSelectType());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ({SELECT ?o} AS ?table) { ?s :p ?o } ORDER BY ?table",
        "SELECT ({SELECT ?o} AS ?table) (STR(?table) AS ?x) { ?s :p ?o }",
        "SELECT ?s { { SELECT ?s ({SELECT ?o} AS ?table) { ?s :p ?o } } FILTER (BOUND(?table)) }",
        "SELECT ?s { { SELECT ?s ({SELECT ?o} AS ?table) { ?s :p ?o } } ?table :p ?x }",
        "SELECT (COUNT(?table) AS ?n) { { SELECT ?s ({SELECT ?o} AS ?table) { ?s :p ?o } } }"
      })
  void tableVariableMayOnlyBeProjected(String query) {
    assertThatThrownBy(() -> Inline.query(query))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining("?table");
  }

  @Test
  void rowsThatTieUnderOrderByAreAllKept() {
    SelectQuery query =
        Inline.query(
            "SELECT ({SELECT ?o} AS ?a) (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY (?o + 0) ORDER BY ?n");

    assertThat(brief(Nesting.of(Source.of(DATA).select(query))).split("; "))
        .containsExactlyInAnyOrder("[1] 1", "[2] 1", "[3] 1", "[4] 1");
  }

  @Test
  void mistakeInsideAnAggregatePointsIntoTheUsersText() {
    assertThatThrownBy(
            () ->
                SelectQuery.parse(
                    "SELECT ?s\n  ({SELECT ?o\n    ORDER BY ?o LIMIT x} AS ?t)\n{ ?s ?p ?o }"))
        .hasMessageStartingWith("query:3:23: ");
  }

  @Test
  void flatRowsRenameAVariableThatOccursTwice() {
    Rows rows =
        Input.of(
                Source.of(DATA),
                Inline.query(
                    "SELECT ?s ({SELECT ?o} AS ?all) ({SELECT ?o LIMIT 1} AS ?one) { ?s :p ?o }"))
            .rows();

    assertThat(Var.varNames(rows.variables())).containsExactly("s", "all_o", "one_o");
    assertThat(rows.size()).isEqualTo(4);
    assertThat(rows.origin().notes()).anyMatch(note -> note.text().contains("flattened"));
  }

  @Test
  void explanationShowsWhatTheEndpointWasSent() {
    fuseki.queries().clear();

    NestedTable table =
        Nesting.automatic()
            .apply(
                Source.endpoint(fuseki.url()),
                Inline.query("SELECT ?s ({SELECT ?o} AS ?t) { ?s :p ?o }"));

    assertThat(String.join("\n", table.origin().explanation()))
        .contains(fuseki.queries().get(0).strip());
  }
}
