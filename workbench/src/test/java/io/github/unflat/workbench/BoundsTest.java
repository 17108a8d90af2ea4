package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.body;
import static io.github.unflat.workbench.Client.json;
import static io.github.unflat.workbench.Client.send;
import static io.github.unflat.workbench.Client.start;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each server here has one worker, so a later answer proves that the earlier work has stopped. */
class BoundsTest {
  /** It would take centuries, since its filter keeps the patterns from being counted apart. */
  static final String ENDLESS =
      "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s . ?t ?u ?v . ?w ?x ?y"
          + " FILTER (CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?p), STR(?s), STR(?v), STR(?y)) != '') }";

  private final CountDownLatch reading = new CountDownLatch(1);

  private Workbench.Builder oneWorker() {
    Graph watched =
        new GraphWrapper(RDFParser.source(Prerequisites.example("library.ttl")).toGraph()) {
          @Override
          public ExtendedIterator<Triple> find(Node subject, Node property, Node value) {
            reading.countDown();
            return super.find(subject, property, value);
          }
        };
    return Workbench.builder()
        .source(Source.of(watched))
        .prefix("", "http://example.org/")
        .concurrentQueries(1);
  }

  /** Waiting counts towards a time limit, so a slow machine may need to ask again. */
  private static void stillAnswers(Client server) {
    HttpRequest.Builder question = server.get("sparql", "query", "SELECT (6 * 7 AS ?n) {}");
    String answer = send(question).body();
    for (int tries = 1; tries < 10 && answer.contains("time limit of 2 s"); tries++) {
      answer = send(question).body();
    }
    assertThat(answer).contains("42");
  }

  @Test
  void cancelStopsTheWork() throws InterruptedException {
    try (Client server = new Client(oneWorker())) {
      var running = start(server.post("api/show", "query", ENDLESS).header("X-Job", "long"));
      reading.await();
      body(200, server.post("api/cancel", "job", "long"));
      assertThat(running.join().statusCode()).isEqualTo(200);
      assertThat(running.join().body()).contains("Cancelled.");
      stillAnswers(server);
    }
  }

  @Test
  void aCancellationMayArriveBeforeItsRequest() {
    try (Client server = new Client(oneWorker())) {
      body(200, server.post("api/cancel", "job", "early"));
      assertThat(body(200, server.post("api/show", "query", ENDLESS).header("X-Job", "early")))
          .contains("Cancelled");
      assertThat(body(409, server.post("sparql", "query", ENDLESS).header("X-Job", "early")))
          .contains("Cancelled");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ENDLESS,
        "SELECT * { FILTER REGEX('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!', '(.*a){25}$') }",
        "SELECT (MAX(REPLACE(CONCAT(?t, ?t, ?t, ?t), '(.*.){25}!', '')) AS ?m) { ?d :title ?t }",
        "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s FILTER (CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?p), STR(?s)) = '') }"
      })
  void theTimeLimitStopsTheWork(String query) {
    try (Client server = new Client(oneWorker().timeLimit(Duration.ofSeconds(2)))) {
      assertThat(body(503, server.post("sparql", "query", query)))
          .contains("time limit of 2 s", "--time-limit");
      stillAnswers(server);
    }
  }

  @Test
  void aFullQueueTurnsRequestsAway() throws InterruptedException {
    try (Client server = new Client(oneWorker())) {
      CompletableFuture<?>[] requests =
          IntStream.range(0, 10)
              .mapToObj(i -> start(server.post("sparql", "query", ENDLESS).header("X-Job", "all")))
              .toArray(CompletableFuture<?>[]::new);
      HttpResponse<?> first = (HttpResponse<?>) CompletableFuture.anyOf(requests).join();
      assertThat(first.statusCode()).isEqualTo(503);
      assertThat(first.headers().firstValue("Retry-After")).isPresent();
      reading.await();
      body(200, server.post("api/cancel", "job", "all"));
      CompletableFuture.allOf(requests).join();
      stillAnswers(server);
    }
  }

  @Test
  void tooManyRowsAreRefusedAndNeverCutInSilence() {
    try (Client server = new Client(oneWorker().maxRows(10_000))) {
      String product = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }";
      assertThat(body(422, server.post("sparql", "query", product)))
          .contains("more than 10,000 rows");
      assertThat(
              server
                  .show("query", product, "view", "flat", "flat.limit", "5")
                  .select(".warning")
                  .text())
          .contains("first 5 rows");
    }
  }

  @Test
  void anUploadIsBoundedAlsoOnceUnpacked() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("a\n".repeat(5 << 20).getBytes(UTF_8));
    }
    try (Client server = new Client(oneWorker().maxUploadMegabytes(1))) {
      for (byte[] file : List.of(new byte[(1 << 20) + 1], packed.toByteArray())) {
        assertThat(
                body(
                    413,
                    server.get("api/upload").POST(HttpRequest.BodyPublishers.ofByteArray(file))))
            .contains("larger than the limit");
      }
      stillAnswers(server);
    }
  }

  @Test
  void onlyRecentUploadsAreKept() {
    try (Client server = new Client(oneWorker())) {
      List<String> names =
          IntStream.range(0, 20)
              .mapToObj(
                  i ->
                      json(server
                              .get("api/upload", "name", "a.csv")
                              .POST(HttpRequest.BodyPublishers.ofString("n\n" + i + "\n")))
                          .get("upload")
                          .getAsString())
              .toList();
      assertThat(server.show("upload", names.get(19)).select("td").text()).isEqualTo("19");
      assertThat(server.ask("error", "show", "upload", names.get(0)))
          .contains("Drop it on the page again");
    }
  }
}
