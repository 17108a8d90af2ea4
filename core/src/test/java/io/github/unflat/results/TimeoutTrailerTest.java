package io.github.unflat.results;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.internal.ResultsReader;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimeoutTrailerTest {
  private static final String FUSEKI =
      """
      ##  Query cancelled due to timeout during execution   ##
      ##  ****          Incomplete results           ****   ##
      """;
  private static final String QLEVER =
      "\n !!!!>># The export failed. The reason:\nOperation timed out.";
  private static final String NEPTUNE =
      "{\"code\":\"TimeLimitExceededException\",\"requestId\":\"0\",\"detailedMessage\":\"Out of"
          + " time\"}";
  private static final String BLAZEGRAPH =
      """
      SPARQL-QUERY: queryStr=SELECT * { ?s ?p "TimeoutException" }
      java.util.concurrent.ExecutionException: %s
      \tat java.util.concurrent.FutureTask.get(FutureTask.java:205)
      """;
  private static final List<String> ONE_ROW =
      List.of(
          "boat,port\nurn:Gull,Oslo\n",
          "boat\r\nurn:Gull\r\n",
          "?boat\n<urn:Gull>\n",
          "?boat\t?port\n<urn:Gull>\t\"Oslo\"\n",
          "{\"head\":{\"vars\":[\"boat\"]},\"results\":{\"bindings\":[\n"
              + "{\"boat\":{\"type\":\"uri\",\"value\":\"urn:Gull\"}}\n",
          "<sparql><head><variable name='boat'/></head><results>\n"
              + "<result><binding name='boat'><uri>urn:Gull</uri></binding></result>\n");

  private static Rows read(byte[] saved, boolean allowPartial) {
    return SavedResults.reader()
        .allowPartial(allowPartial)
        .read(new ByteArrayInputStream(saved), "saved");
  }

  static Stream<Arguments> everyEngineInEveryFormat() {
    return Stream.of(
            FUSEKI,
            "\r\n" + FUSEKI.replace("\n", "\r\n"),
            QLEVER,
            NEPTUNE,
            "{\"detailedMessage\":\"Too \\\"slow\\\"\",\"code\":\"TimeLimitExceededException\"}\n",
            BLAZEGRAPH.formatted("java.util.concurrent.TimeoutException"))
        .flatMap(trailer -> ONE_ROW.stream().map(rows -> Arguments.of(rows, trailer)));
  }

  @ParameterizedTest
  @MethodSource("everyEngineInEveryFormat")
  void messageIsNeverARow(String rows, String trailer) {
    for (byte[] saved :
        List.of((rows + trailer).getBytes(UTF_8), (rows + trailer).getBytes(UTF_16))) {
      assertThatThrownBy(() -> read(saved, false))
          .hasMessageContainingAll("timed out after 1 row", "--allow-partial");
      Rows kept = read(saved, true);
      assertThat(kept.size()).isOne();
      assertThat(kept.get(0, 0).getURI()).isEqualTo("urn:Gull");
      assertThat(kept.origin().notes()).extracting(Note::kind).containsExactly(Note.Kind.PARTIAL);
    }
  }

  @Test
  void rowThatTheMessageCutsIsDropped() {
    for (String trailer : List.of(QLEVER, NEPTUNE, BLAZEGRAPH.formatted("x"))) {
      assertThat(read(("boat,port\nGull,Oslo\nTern,Ki" + trailer).getBytes(UTF_8), true).size())
          .isOne();
    }
  }

  @Test
  void otherFailureIsNoTimeout() {
    assertThatThrownBy(
            () ->
                Inline.results(
                    ONE_ROW.get(4) + BLAZEGRAPH.formatted("java.lang.OutOfMemoryError: heap")))
        .hasMessageContainingAll("failed after 1 row", "heap")
        .hasMessageNotContaining("timed out");
  }

  @Test
  void syntaxErrorOfBlazegraphIsNoTimeoutWhateverItsQuerySays() {
    assertThat(
            ResultsReader.tellsOfTimeout(
                BLAZEGRAPH.formatted("org.openrdf.query.MalformedQueryException: Lexical error")))
        .isFalse();
    assertThat(
            List.of(
                FUSEKI,
                QLEVER,
                NEPTUNE,
                BLAZEGRAPH.formatted("java.util.concurrent.TimeoutException")))
        .allMatch(ResultsReader::tellsOfTimeout);
  }

  @Test
  void literalThatQuotesAMessageIsData() {
    for (String message : List.of(FUSEKI, QLEVER, NEPTUNE, BLAZEGRAPH)) {
      String json = message.replace("\"", "\\\"").replace("\n", "\\n").replace("\t", "\\t");
      assertThat(Inline.results("[{\"log\": \"" + json + "\"}]").get(0, 0).getLiteralLexicalForm())
          .isEqualTo(message);
    }
  }

  @Test
  void realFusekiTimeoutIsRecognisedInEveryFormat() throws IOException, InterruptedException {
    DatasetGraph data =
        Inline.dataset(
            IntStream.range(0, 300)
                .mapToObj(i -> ":s" + i + " :p " + i + " .")
                .collect(Collectors.joining(" ")));
    data.getContext().set(ARQ.queryTimeout, "20000,700");
    // Some rows come at once, and the search for more never ends.
    String query =
        """
        SELECT ?a ?x { { ?a ?p ?x } UNION
          { ?a ?p ?x . ?b ?q ?y . ?c ?r ?z . ?d ?s ?w FILTER(?x + ?y + ?z + ?w < 0) } }
        """;
    try (Fuseki fuseki = new Fuseki(data)) {
      // The clock must not run out while the engine's classes load.
      Source.of(data).select(SelectQuery.parse(query.replace("< 0) } }", "< 0) } } LIMIT 1")));
      for (String format : List.of("json", "xml", "csv", "tsv")) {
        URI address =
            URI.create(
                fuseki.url() + "?output=" + format + "&query=" + URLEncoder.encode(query, UTF_8));
        // The status is 200 if the first rows have gone out by then, and otherwise 400.
        try (InputStream reply =
            HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(address).build(), BodyHandlers.ofInputStream())
                .body()) {
          byte[] saved = reply.readAllBytes();
          assertThatThrownBy(() -> read(saved, false), format)
              .hasMessageContaining("timed out after");
          Rows kept = read(saved, true);
          assertThat(kept.asList())
              .as(format)
              .isNotEmpty()
              .allMatch(
                  row -> row.term(0).isURI() && row.term(1).getLiteralValue() instanceof Number);
        }
      }
      assertThatThrownBy(() -> Source.endpoint(fuseki.url()).select(SelectQuery.parse(query)))
          .hasMessageContaining("timed out");
    }
  }

  @Test
  void tooManyKeysAreRefusedAtTheLimit() {
    String unfinished =
        IntStream.range(0, 2001)
            .mapToObj(i -> "{\"k" + i + "\": 1}")
            .collect(Collectors.joining(",", "[", ", ???"));
    assertThatThrownBy(() -> Inline.results(unfinished)).hasMessageContaining("limit of 2,000");
  }
}
