package io.github.unflat.source;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which requests an endpoint gets for a query that could be factorised. */
class EndpointRouteTest {
  private static final SelectQuery STAR =
      Inline.query("SELECT ?s ?a ?b { ?s :a ?a ; :b ?b } ORDER BY DESC(?s)");

  private static DatasetGraph star(int subjects, int values) {
    String list = IntStream.range(0, values).mapToObj(Integer::toString).collect(joining(", "));
    return Inline.dataset(
        IntStream.range(0, subjects)
            .mapToObj(i -> ":s%d :a %s ; :b %2$s .".formatted(i, list))
            .collect(joining("\n")));
  }

  /** Plays an engine over some data, whose replies a test may spoil. */
  private static Stub engine(DatasetGraph data, BiFunction<String, Rows, Rows> spoil)
      throws IOException {
    Stub stub = new Stub();
    return stub.then(
        exchange -> {
          String query = Iterables.getLast(stub.requests).query();
          exchange.sendResponseHeaders(200, 0);
          ResultsJson.write(
              spoil.apply(query, Source.of(data).select(query)).withOrigin(Origin.unknown()),
              exchange.getResponseBody());
          exchange.close();
        });
  }

  private static NestedTable nest(String address) {
    return Nesting.automatic().apply(Source.endpoint(address), STAR);
  }

  @Test
  void smallResultTakesOneRequestAndIsSortedHere() {
    try (Fuseki fuseki = new Fuseki(star(3, 2))) {
      assertThat(Definitions.brief(nest(fuseki.url()))).containsSubsequence("s2", "s1", "s0");
      assertThat(fuseki.queries())
          .singleElement()
          .asString()
          .contains("{ ?s :a ?a ; :b ?b }", "LIMIT")
          .doesNotContain("ORDER");
    }
  }

  @Test
  void rowsThatDoNotMultiplyAreAskedForAsTyped() {
    try (Fuseki fuseki = new Fuseki(star(5_100, 1))) {
      assertThat(nest(fuseki.url()).rows()).hasSize(5_100);
      assertThat(fuseki.queries()).hasSize(2).endsWith(STAR.text());
    }
  }

  @Test
  void rowsThatMultiplyAreFetchedByBranchFromTheirKeys() {
    try (Fuseki fuseki = new Fuseki(star(9, 41))) {
      assertThat(nest(fuseki.url()).flatRowCount()).isEqualTo(9 * 41 * 41);
      assertThat(fuseki.queries().subList(2, fuseki.queries().size()))
          .hasSize(2)
          .allMatch(text -> text.contains("VALUES"));
    }
  }

  @Test
  void factorisedAnswerThatLacksAWitnessIsThrownAway() throws IOException {
    try (Stub stub =
        engine(star(9, 41), (query, rows) -> query.contains("VALUES") ? rows.head(7) : rows)) {
      NestedTable table = nest(stub.url());
      assertThat(table.flatRowCount()).isEqualTo(9 * 41 * 41);
      assertThat(table.origin().notes().toString()).contains("lacked a row");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000, 2048})
  void silentCapIsNeverTakenForTheWholeResult(int cap) throws IOException {
    try (Stub stub = engine(star(9, 41), (query, rows) -> rows.head(cap))) {
      assertThat(nest(stub.url()).flatRowCount()).isEqualTo(9 * 41 * 41);
    }
  }

  @Test
  void queryWithItsOwnLimitGoesAsTyped() {
    try (Fuseki fuseki = new Fuseki(star(9, 41))) {
      SelectQuery limited = Inline.query("SELECT ?s ?a ?b { ?s :a ?a ; :b ?b } LIMIT 7");
      Nesting.automatic().apply(Source.endpoint(fuseki.url()), limited);
      assertThat(fuseki.queries()).containsExactly(limited.text());
    }
  }
}
