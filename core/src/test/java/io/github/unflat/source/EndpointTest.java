package io.github.unflat.source;

import static io.github.unflat.source.Stub.ONE_ROW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.nest.Factorising;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
  private static final String QUERY = "SELECT ?s { ?s ?p ?o }";

  private Stub stub;

  @BeforeEach
  void start() throws IOException {
    stub = new Stub();
  }

  @AfterEach
  void stop() {
    stub.close();
  }

  private Rows select() {
    return Source.endpoint(stub.url()).select(QUERY);
  }

  @Test
  void queryGoesAsTypedWithAnHonestUserAgent() {
    stub.then(200, ONE_ROW);
    String vendors =
        "SELECT (SAMPLE(?s) AS ?s) WITH { SELECT ?s { ?s ?p ?o } } AS %x { INCLUDE %x }";

    NestedTable table =
        Nesting.automatic().apply(Source.endpoint(stub.url()), SelectQuery.parse(vendors));

    assertThat(Definitions.brief(table)).isEqualTo("a");
    assertThat(stub.requests).extracting(Stub.Request::query).containsExactly(vendors);
    assertThat(stub.requests.get(0).headers().getFirst("User-Agent")).startsWith("Unflat/");
  }

  @Test
  void longQueryIsPostedAndSoIsOneThatIsRefusedAsTooLong() {
    stub.then(200, ONE_ROW).then(414, "").then(200, ONE_ROW);

    Source.endpoint(stub.url()).select(QUERY + " #" + "x".repeat(5000));
    select();

    assertThat(stub.requests)
        .extracting(Stub.Request::method)
        .containsExactly("POST", "GET", "POST");
  }

  @Test
  void compressedReplyIsRead() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(ONE_ROW.getBytes(UTF_8));
    }
    stub.then(200, zipped.toByteArray(), "Content-Encoding", "gzip");

    assertThat(select().size()).isEqualTo(1);
    assertThat(stub.requests.get(0).headers().getFirst("Accept-Encoding")).contains("gzip");
  }

  @ParameterizedTest
  @CsvSource({"429, 4", "503, 4", "403, 1", "400, 1", "500, 1"})
  void onlyABusyEndpointIsAskedAgainAndOnlyAFewTimes(int status, int requests) {
    stub.then(status, "Its own words", "Retry-After", "0");

    assertThatThrownBy(this::select).hasMessageContainingAll("HTTP " + status, "Its own words");
    assertThat(stub.requests).hasSize(requests);
  }

  @Test
  void retryAfterIsObeyedUnlessItIsTooLong() {
    stub.then(429, "", "Retry-After", "1").then(200, ONE_ROW).then(429, "", "Retry-After", "86400");
    List<Note> told = new ArrayList<>();

    assertThat(Source.builder().onRemark(told::add).endpoint(stub.url()).select(QUERY).size())
        .isEqualTo(1);
    assertThat(told).singleElement().asString().contains("again in 1 second");
    assertThatThrownBy(this::select).hasMessageContaining("86,400 seconds");
    assertThat(stub.requests).hasSize(3);
  }

  @Test
  void credentialsFollowNoRedirectToAnotherServer() throws IOException {
    try (Stub other = new Stub().then(200, ONE_ROW)) {
      stub.then(307, "", "Location", "/moved").then(302, "", "Location", other.url());

      Source.builder()
          .bearerToken("swordfish")
          .header("X-Key", "hunter2")
          .endpoint(stub.url())
          .select(QUERY);

      assertThat(stub.requests)
          .extracting(request -> request.headers().getFirst("Authorization"))
          .containsExactly("Bearer swordfish", "Bearer swordfish");
      assertThat(other.requests.get(0).query()).isEqualTo(QUERY);
      assertThat(
              other.requests.get(0).headers().toString() + other.requests.get(0).headers().values())
          .doesNotContain("swordfish", "hunter2");
    }
  }

  @Test
  void credentialsReachNoMessageEvenIfTheEndpointRepeatsThem() {
    stub.then(401, "ann:swordfish is wrong, and so is hunter2");

    assertThatThrownBy(
            () ->
                Source.endpoint(stub.url().replace("//", "//ann:swordfish@") + "?key=hunter2")
                    .select(QUERY))
        .hasMessageContaining("is wrong")
        .hasMessageNotContainingAny("swordfish", "hunter2");
    assertThat(stub.requests.get(0).headers().getFirst("Authorization"))
        .isEqualTo("Basic YW5uOnN3b3JkZmlzaA==");
  }

  @ParameterizedTest
  @CsvSource({"206, X-None, 1", "200, X-SQL-State, S1TAT", "200, X-SPARQL-MaxRows, 1"})
  void partialReplyIsRefusedOrMarked(int status, String header, String value) {
    stub.then(status, ONE_ROW, header, value);

    assertThatThrownBy(this::select).hasMessageContainingAll("partial", "--allow-partial");
    assertThat(
            Source.builder().allowPartial(true).endpoint(stub.url()).select(QUERY).origin().notes())
        .extracting(Note::kind)
        .containsExactly(Note.Kind.PARTIAL);
  }

  @Test
  void timeOutInTheMiddleOfAReplyIsNotPassedOffAsComplete() throws IOException {
    stub.then(200, Files.readAllBytes(Prerequisites.example("timed-out.srj")));

    assertThatThrownBy(this::select)
        .hasMessageContaining("timed out")
        .hasMessageNotContaining("\tat ");
  }

  @Test
  void replyThatStallsTimesOut() {
    stub.then(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("?s\n<urn:a>\n".getBytes(UTF_8));
          exchange.getResponseBody().flush();
        });

    assertThatThrownBy(
            () ->
                Source.builder().timeout(Duration.ofMillis(500)).endpoint(stub.url()).select(QUERY))
        .hasMessageContainingAll("timed out", "--timeout");
  }

  @Test
  void connectionThatBreaksBetweenRowsIsNoCompleteResult() {
    stub.then(
        exchange -> {
          exchange.sendResponseHeaders(200, 1000);
          exchange.getResponseBody().write("?s\n<urn:a>\n".getBytes(UTF_8));
          exchange.getResponseBody().flush();
          throw new IOException("Drops the connection.");
        });

    assertThatThrownBy(this::select)
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(stub.url());
  }

  @Test
  void exactlyTenThousandRowsEarnAHint() {
    stub.then(200, "?s\n" + "<urn:a>\n".repeat(10_000));

    assertThat(select().origin().notes()).singleElement().asString().contains("10,000");
  }

  @Test
  void deadEndpointIsNamed() {
    stub.close();

    assertThatThrownBy(this::select).hasMessageContainingAll(stub.url(), "cannot reach");
  }

  @Test
  void failureOfLabelsCostsOnlyTheLabels() {
    stub.then(200, ONE_ROW).then(500, "No labels today");

    Document document = Document.of(select());

    assertThat(((Table) document.blocks().get(0)).body().rows()).hasSize(1);
    assertThat(document.notes())
        .anyMatch(note -> note.text().contains("Labels could not be fetched"));
  }

  @Test
  void labelsAreFetchedInBatches() {
    try (Fuseki fuseki =
        new Fuseki(
            Inline.dataset(
                IntStream.range(0, 450)
                    .mapToObj(
                        i ->
                            ":t%d a :T ; <http://www.w3.org/2000/01/rdf-schema#label> 'Thing %1$d' ."
                                .formatted(i))
                    .collect(joining("\n"))))) {
      Table table =
          (Table)
              Document.of(
                      Source.endpoint(fuseki.url())
                          .select(Inline.query("SELECT ?thing { ?thing a :T }")))
                  .blocks()
                  .get(0);

      assertThat(table.body().rows())
          .hasSize(450)
          .allMatch(row -> ((Value) row.get(0)).text().startsWith("Thing "));
      assertThat(fuseki.queries()).hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 206, 500})
  void usersOwnQueryIsSentWhereTheRewrittenOneFails(int status) {
    stub.then(status, "?s\n").then(200, "?s\t?a\t?b\n<urn:s>\t1\t2\n");
    SelectQuery star = Inline.query("SELECT ?s ?a ?b { ?s :a ?a ; :b ?b }");
    NestedTable table =
        Nesting.automatic()
            .factorising(Factorising.ALWAYS)
            .apply(Source.endpoint(stub.url()), star);
    assertThat(Definitions.brief(table)).isEqualTo("urn:s 1 2");
    assertThat(table.origin().notes().toString())
        .contains("sent as typed after its factorised form failed");
    assertThat(stub.requests).extracting(Stub.Request::query).hasSize(2).endsWith(star.text());
  }

  @Test
  void labelServiceIsKeptWhenBranchesAreFetchedApart() {
    stub.then(200, "?f\t?fLabel\n<urn:f>\t\"F\"\n")
        .then(200, "?f\t?mcLabel\n<urn:f>\t\"M1\"\n<urn:f>\t\"M2\"\n")
        .then(200, "?f\t?a\n<urn:f>\t1\n<urn:f>\t2\n");
    NestedTable table =
        Nesting.automatic()
            .factorising(Factorising.ALWAYS)
            .apply(
                Source.endpoint(stub.url()),
                Inline.query(
                    "SELECT ?f ?fLabel ?mcLabel ?a { ?f :composer ?mc ; :actor ?a SERVICE wikibase:label { bd:serviceParam wikibase:language 'en' } }"));
    assertThat(Definitions.brief(table)).isEqualTo("urn:f F [M1; M2] [1; 2]");
    assertThat(stub.requests)
        .extracting(request -> request.query().contains("SERVICE wikibase:label"))
        .containsExactly(true, true, false);
  }
}
