package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.FILMS;
import static io.github.unflat.workbench.Client.PREFIX;
import static io.github.unflat.workbench.Client.body;
import static io.github.unflat.workbench.Client.json;
import static io.github.unflat.workbench.Client.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.option.Options;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.http.QueryExecHTTP;
import org.apache.jena.sparql.exec.http.QuerySendMode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparqlProtocolTest {
  private static final Client SERVER = new Client(Workbench.builder());

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @ParameterizedTest
  @CsvSource({
    "asGetAlways, application/sparql-results+json",
    "asPostForm, application/sparql-results+xml",
    "asPost, text/tab-separated-values",
    "asGetAlways, text/csv"
  })
  void jenasClientGetsStandardResults(QuerySendMode mode, String type) {
    try (QueryExec execution =
        QueryExecHTTP.service(SERVER.workbench.address() + "sparql")
            .query(FILMS)
            .sendMode(mode)
            .acceptHeader(type)
            .build()) {
      assertThat(execution.select().stream()).hasSize(9).allMatch(row -> row.size() == 3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*/* | application/sparql-results+json",
        "text/csv;q=0.5, application/sparql-results+xml | application/sparql-results+xml",
        "text/html,application/xml;q=0.9,*/*;q=0.8 | text/html",
        "application/sparql-results+json;q=0, text/* | text/csv",
        "text/markdown | text/markdown",
        "application/jsonl | application/jsonl",
        "application/x-ndjson | application/jsonl"
      })
  void theFormatFollowsAccept(String accept, String expected) {
    HttpResponse<String> response =
        send(SERVER.get("sparql", "query", FILMS).header("Accept", accept));
    assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(expected);
    assertThat(response.body()).contains("Underworld");
  }

  @ParameterizedTest
  @CsvSource({
    "xml, xml, application/sparql-results+xml",
    "csv, text/csv, text/csv",
    "tsv, text/tab-separated-values, text/tab-separated-values",
    "application/sparql-results+json, application/sparql-results+json, application/sparql-results+json",
    "application/sparql-results xml, application/sparql-results xml, application/sparql-results+xml"
  })
  void formatMayBeXmlOrAMediaType(String first, String second, String expected) {
    HttpResponse<String> response =
        send(
            SERVER.get(
                "sparql", "query", FILMS, "format", first, "format", second, "output", first));
    assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(expected);
    assertThat(response.body()).contains("Underworld");
  }

  @Test
  void xmlThatNoParserWouldReadIsNeverWritten() {
    String bell = "SELECT ?x { BIND('a\\u0007' AS ?x) }";
    assertThat(body(406, SERVER.get("sparql", "query", bell, "format", "xml")))
        .contains("U+0007", "JSON");
    assertThat(
            body(
                200,
                SERVER
                    .get("sparql", "query", bell)
                    .header("Accept", "application/xml, application/json;q=0.5")))
        .startsWith("{");
  }

  @Test
  void aStandardQueryIsNestedOnlyOnRequest() {
    assertThat(body(200, SERVER.get("sparql", "query", FILMS)))
        .doesNotContain("schema", "\"table\"");
    String schema =
        json(SERVER.get("sparql", "query", FILMS, "view", "nested", "nested.order", "mc"))
            .getAsJsonObject("head")
            .get("schema")
            .getAsString();
    assertThat(schema).startsWith("mc f ");
  }

  @Test
  void plainJsonIsOffered() {
    assertThat(
            body(200, SERVER.get("sparql", "query", FILMS, "format", "jsonl", "view", "nested"))
                .lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("{\"f\":\"http"));
    assertThat(body(200, SERVER.get("sparql", "query", FILMS, "format", "records")))
        .startsWith("[\n{\"f\":");
  }

  @Test
  void theExtensionsChooseTheirView() {
    String aggregate =
        PREFIX + "SELECT ?f ({SELECT ?a ORDER BY ?a LIMIT 1} AS ?first) { ?f :starring ?a }";
    assertThat(
            json(SERVER.get("sparql", "query", aggregate))
                .getAsJsonObject("head")
                .get("schema")
                .getAsString())
        .isEqualTo("f first[a]");
    assertThat(
            body(200, SERVER.get("sparql", "query", aggregate).header("Accept", "text/csv"))
                .lines())
        .hasSize(3)
        .startsWith("f,a");
    String viewBy =
        PREFIX + "SELECT * { ?museum :country ?country ; :exhibits ?artist } VIEW BY ?museum";
    assertThat(json(SERVER.get("sparql", "query", viewBy)).getAsJsonArray("concepts")).hasSize(11);
  }

  @Test
  void theProtocolsDatasetTakesThePlaceOfTheQuerys() {
    try (Client server =
        new Client(Workbench.builder().source(Inline.data(":one { :a :p 1 } :two { :a :p 2 }")))) {
      HttpRequest.Builder request =
          server.get(
              "sparql",
              "query",
              PREFIX + "SELECT ?n FROM :one { ?s ?p ?n }",
              "default-graph-uri",
              "http://example.org/two",
              "format",
              "csv");
      assertThat(body(200, request).lines()).containsExactly("n", "2");
    }
  }

  @Test
  void aBadRequestGetsItsStatusAndOneLine() {
    assertThat(
            List.of(
                body(400, SERVER.get("sparql")),
                body(400, SERVER.get("sparql", "query", FILMS, "query", FILMS)),
                body(400, SERVER.get("sparql", "query", "SELECT * { ?s ?p")),
                body(400, SERVER.get("sparql", "query", "ASK {}")),
                body(400, SERVER.get("sparql", "query", FILMS, "view", "nestde")),
                body(
                    400,
                    SERVER.get("sparql", "query", FILMS, "view", "nested", "nested.limit", "x")),
                body(400, SERVER.get("sparql", "query", FILMS, "format", "pdf")),
                body(404, SERVER.get("nowhere")),
                body(405, SERVER.get("sparql").DELETE()),
                body(406, SERVER.get("sparql", "query", FILMS).header("Accept", "image/png")),
                body(
                    415,
                    SERVER
                        .get("sparql")
                        .header("Content-Type", "text/plain")
                        .POST(HttpRequest.BodyPublishers.ofString(FILMS)))))
        .allSatisfy(message -> assertThat(message).hasLineCount(1).doesNotContain("Exception"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?t { ?d :title ?t FILTER REGEX(?t, '^the .*s$', 'i') } ORDER BY ?t",
        "SELECT (REPLACE(?t, '(\\\\w+) of', '$1!') AS ?r) { ?d :title ?t } ORDER BY ?r",
        "SELECT ?k (SUM(IF(REGEX(?o, 'a+'), 1, 0)) AS ?n) { ?s ?p ?o } GROUP BY (REPLACE(STR(?p), '.*[/#]', '') AS ?k) ORDER BY ?k",
        "SELECT ?d { ?d :title ?t FILTER NOT EXISTS { ?d :title ?u FILTER REGEX(?u, CONCAT('(', ?t)) } } ORDER BY ?d",
        "SELECT ?a ({SELECT ?t ORDER BY REPLACE(?t, '^(A|The) ', '')} AS ?ts) { ?d :author ?a ; :title ?t } ORDER BY ?a"
      })
  void regularExpressionsMeanWhatTheyDoOutsideTheServer(String query) throws IOException {
    Path data = Prerequisites.example("library.ttl");
    View flat = Views.named("flat");
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    Format.of(flat, "tsv")
        .write(
            flat.present(Input.of(Source.files(data), Inline.query(query)), Options.none()),
            Options.none(),
            expected);
    try (Client server = new Client(Workbench.builder().source(Source.files(data)))) {
      assertThat(body(200, server.post("sparql", "query", PREFIX + query, "format", "tsv")))
          .isEqualTo(expected.toString(UTF_8));
    }
  }
}
