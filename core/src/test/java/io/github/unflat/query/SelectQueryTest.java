package io.github.unflat.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.nest.Nesting;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectQueryTest {
  @Test
  void publicQueriesAreAllAcceptedAndNearlyAllAnalysed() throws IOException {
    List<SelectQuery> queries = new ArrayList<>();
    for (String line : Files.readAllLines(Prerequisites.shared("data/public-queries.jsonl"))) {
      queries.add(SelectQuery.parse(new ObjectMapper().readTree(line).get("query").asText()));
    }
    List<SelectQuery> analysed =
        queries.stream().filter(query -> query.syntax().isPresent()).toList();

    assertThat(queries).hasSize(150);
    assertThat(analysed).hasSizeGreaterThanOrEqualTo(143);
    for (SelectQuery query : analysed) {
      List<Var> columns = query.syntax().orElseThrow().getProjectVars();
      Rows.Builder builder = Rows.builder(columns);
      for (int row = 0; row < 3; row++) {
        int step = row;
        builder.add(
            IntStream.range(0, columns.size())
                .mapToObj(column -> NodeFactory.createURI("urn:x:" + step * column % 3))
                .toList());
      }
      Rows rows = builder.build(Origin.unknown().withQuery(query));
      assertThat(Definitions.flatten(Nesting.of(rows)))
          .as("%s", query)
          .containsAll(Definitions.solutions(rows));
      assertThat(Document.of(Nesting.of(rows)).title()).isNotBlank();
    }
  }

  @Test
  void wellKnownPrefixesNeedNoDeclarationAndLinesStayWhereTheyWere() {
    SelectQuery query =
        SelectQuery.parse(
            "#title: Cats\nSELECT ?x {\n ?x wdt:P31 ex:Cat }\nVIEW BY ?x",
            "q",
            Map.of("ex", "http://example.org/"));

    assertThat(query.title()).contains("Cats");
    assertThat(query.viewBy()).contains(Var.alloc("x"));
    assertThat(query.standardText())
        .hasLineCount(3)
        .contains("PREFIX wdt: <http://www.wikidata.org/prop/direct/>")
        .doesNotContain("VIEW");
    assertThat(QueryFactory.create(query.standardText()).getProjectVars()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SELECT ?x { ?x nope:p ?y } | query:1:16: unknown prefix "nope"
      SELECT ?x { ?x ?p } | query:1:19:
      SELECT ?x { ?x ?p ?y | query:1:
          ASK { ?x ?p ?y } | query:1:1: this is an ASK query
      CONSTRUCT WHERE { ?x ?p ?y } | query:1:1: this is a CONSTRUCT query
      DELETE WHERE { ?x ?p ?y } | query:1:1: this is an update
      SELECT ?x { ?x ?p ?y } VIEW BY ?x ?y | query:1:24: VIEW BY takes one variable
      """)
  void mistakeHasItsPlaceAndCause(String text, String start) {
    assertThatThrownBy(() -> SelectQuery.parse(text).requireSyntax())
        .isInstanceOf(UnflatException.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void inputBeyondALimitIsRefused() {
    String deep = "SELECT * " + "{".repeat(Limits.DEPTH + 1) + "}".repeat(Limits.DEPTH + 1);
    String wide =
        IntStream.rangeClosed(0, Limits.COLUMNS)
            .mapToObj(i -> "?v" + i)
            .collect(joining(" ", "SELECT ", " {}"));
    String tooLong = "SELECT * {} #" + "x".repeat(Limits.QUERY_LENGTH);

    for (String text : List.of(deep, wide, tooLong)) {
      assertThatThrownBy(() -> SelectQuery.parse(text).requireSyntax())
          .isInstanceOf(UnflatException.class)
          .hasMessageContaining("limit");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"plain", "\" } UNION { ?s ?p ?o } #", "back\\slash\\u0022 and\nline", "\\"})
  void parameterIsOneTermWhateverItsText(String text) {
    DatasetGraph data = Inline.dataset(":other :name 'other' .");
    Node value = NodeFactory.createLiteralString(text);
    data.getDefaultGraph()
        .add(
            NodeFactory.createURI("http://example.org/wanted"),
            NodeFactory.createURI("http://example.org/name"),
            value);

    for (String query :
        List.of(
            "SELECT*{ ?s :name ?name }",
            "SELECT ?s { ?s :name ?name }",
            "SELECT ?s { ?s :name ?n FILTER (?n = ?name) }",
            "SELECT ?s { { SELECT ?s { ?s :name ?name } } }")) {
      assertThat(
              Definitions.brief(
                  Nesting.of(
                      Source.of(data)
                          .select(Inline.query(query).bind(Map.of(Var.alloc("name"), value))))))
          .isEqualTo("wanted");
    }
  }
}
