package io.github.unflat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.github.unflat.report.Report;
import io.github.unflat.report.ReportRun;
import io.github.unflat.source.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opening files and endpoints from a page, and what that may never do. */
class OpeningTest {
  private static final String ALL = "SELECT * { ?s ?p ?o }";
  private static final String TURTLE = "@prefix : <http://example.org/> . :ada :wrote 'Notes' .";

  private final List<Headers> heard = new CopyOnWriteArrayList<>();
  private HttpServer endpoint;
  private String address;
  private Client client;

  @BeforeEach
  void start() throws IOException {
    endpoint = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    endpoint.createContext(
        "/",
        exchange -> {
          heard.add(exchange.getRequestHeaders());
          byte[] reply =
              """
          {"head": {"vars": ["s", "p", "o"]}, "results": {"bindings": [{"o": {"type": "literal", "value": "afar"}}]}}
          """
                  .getBytes(UTF_8);
          exchange.getResponseHeaders().add("Content-Type", "application/sparql-results+json");
          exchange.sendResponseHeaders(200, reply.length);
          exchange.getResponseBody().write(reply);
          exchange.close();
        });
    endpoint.start();
    address = "http://127.0.0.1:" + endpoint.getAddress().getPort() + "/sparql";
    Source given =
        Source.builder().bearerToken("secret").header("X-Key", "secret").endpoint(address);
    client =
        new Client(
            Workbench.builder()
                .source(given)
                .allowOpen(true)
                .allowRemote(true)
                .maxUploadMegabytes(1));
  }

  @AfterEach
  void stop() {
    client.close();
    endpoint.stop(0);
  }

  private static HttpRequest.Builder file(Client to, String name, byte[] content) {
    return to.get("api/open-files", "name", name, "size", "" + content.length)
        .POST(HttpRequest.BodyPublishers.ofByteArray(content));
  }

  private JsonObject drop(String name, String content) {
    return Client.json(file(client, name, content.getBytes(UTF_8)));
  }

  @Test
  void anEmbeddedWorkbenchOpensNothingUnlessAsked() {
    try (Client closed = new Client(Workbench.builder())) {
      assertThat(Client.body(403, file(closed, "a.ttl", TURTLE.getBytes(UTF_8))))
          .contains("--allow-open");
      Client.body(403, closed.post("api/open-endpoint", "address", address));
      assertThat(Client.body(200, closed.get(""))).doesNotContain("Connect");
    }
  }

  @Test
  void filesOpenTogetherBesideTheFirstSource() {
    String more = "<http://example.org/bob> <http://example.org/wrote> \"Poems\" .";
    String id =
        Client.json(
                client
                    .get(
                        "api/open-files",
                        "name",
                        "a.ttl",
                        "size",
                        "" + TURTLE.length(),
                        "name",
                        "b.nt",
                        "size",
                        "" + more.length())
                    .POST(HttpRequest.BodyPublishers.ofString(TURTLE + more)))
            .get("source")
            .getAsString();
    assertThat(client.show("source", id, "query", "SELECT * { ?s :wrote ?o }").text())
        .contains("Notes", "Poems");
    assertThat(client.show("query", ALL).text()).contains("afar").doesNotContain("Notes");
  }

  @Test
  void aTypedAddressGetsNoHeaderOfTheServer() {
    client.show("query", ALL);
    assertThat(heard).isNotEmpty().allMatch(headers -> headers.containsKey("Authorization"));
    heard.clear();
    String id = client.ask("source", "open-endpoint", "address", address);
    assertThat(client.show("source", id, "query", ALL).text()).contains("afar");
    assertThat(heard)
        .isNotEmpty()
        .noneMatch(headers -> headers.values().toString().contains("secret"));
    assertThat(client.ask("error", "open-endpoint", "address", address.replace("//", "//me:pw@")))
        .contains("password")
        .doesNotContain("pw@");
  }

  @Test
  void neitherALinkNorAnotherSiteReachesOut() {
    Client.body(200, client.get("", "source", address, "endpoint", address));
    Client.body(405, client.get("api/open-endpoint", "address", address));
    Client.body(
        403,
        client
            .post("api/open-endpoint", "address", address)
            .header("Origin", "http://other.example"));
    assertThat(client.ask("error", "show", "source", address, "query", ALL))
        .contains("does not hold");
    assertThat(drop("a.jsonld", "{\"@context\": \"" + address + "\"}").get("error").getAsString())
        .contains("context");
    assertThat(heard).isEmpty();
  }

  @Test
  void noRequestReadsALocalFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("private.ttl"), TURTLE);
    assertThat(client.ask("error", "open-endpoint", "address", file.toUri().toString()))
        .contains("http");
    String id = drop(file.toString(), "<a> <b> <c> .").get("source").getAsString();
    assertThat(client.show("source", id, "query", ALL).html())
        .contains("http://localhost/a")
        .doesNotContain("Notes", folder.toString());
    assertThat(
            client.ask(
                "error",
                "show",
                "source",
                id,
                "query",
                "SELECT * FROM <" + file.toUri() + "> { ?s ?p ?o }"))
        .contains("FROM");
  }

  @Test
  void uploadsAreBoundedInSizeUnpackedSizeAndNumber() throws IOException {
    Client.body(413, file(client, "big.ttl", new byte[(1 << 20) + 1]));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(new byte[9 << 20]);
    }
    Client.body(413, file(client, "big.ttl.gz", packed.toByteArray()));
    String first = drop("a.ttl", TURTLE).get("source").getAsString();
    for (int i = 0; i < 8; i++) {
      drop(i + ".ttl", TURTLE);
    }
    assertThat(client.ask("error", "show", "source", first, "query", ALL))
        .contains("Open it again");
    assertThat(drop("a.ttl", TURTLE).get("source").getAsString()).isEqualTo(first);
  }

  @Test
  void aBrokenFileIsToldByNameAndLine() {
    assertThat(drop("a.ttl", TURTLE + "\n:x no:y :z .").get("error").getAsString())
        .startsWith("a.ttl:2:");
  }

  @Test
  void aReportOnTwoSourcesDeclaresTheirPrefixesAndRuns(@TempDir Path folder) throws IOException {
    String dropped = drop("a.ttl", TURTLE).get("source").getAsString();
    String typed = client.ask("source", "open-endpoint", "address", address + "?key=secret");
    String own =
        Client.form(
            "source",
            dropped,
            "heading",
            "Works: #1",
            "query",
            "SELECT * { ?s :wrote ?o }",
            "view",
            "flat",
            "flat.heading",
            "o=Title");
    String remote = Client.form("source", typed, "heading", "Afar", "query", ALL);
    String yaml =
        Client.body(
            200, client.post("api/report", "format", "yaml", "section", own, "section", remote));
    assertThat(yaml).doesNotContain("secret", "? ");

    Files.writeString(folder.resolve("a.ttl"), TURTLE);
    Path written = folder.resolve("report.md");
    try (ReportRun run =
        ReportRun.of(Report.parse(yaml, folder.resolve("report.yaml")))
            .outputs(List.of(written))
            .check()) {
      run.write();
    }
    assertThat(Files.readString(written))
        .contains("Title", "Notes", "afar")
        .isEqualTo(
            Client.body(
                200, client.post("api/report", "format", "md", "section", own, "section", remote)));
  }

  @Test
  void theTimeLimitStopsARegularExpressionOnDroppedData() {
    try (Client hasty =
        new Client(
            Workbench.builder()
                .allowOpen(true)
                .concurrentQueries(1)
                .timeLimit(Duration.ofSeconds(2)))) {
      String id =
          Client.json(file(hasty, "a.ttl", TURTLE.getBytes(UTF_8))).get("source").getAsString();
      String endless =
          "SELECT * { ?s ?p ?o FILTER REGEX(CONCAT('" + "a".repeat(60) + "', ?o), '(.*a){40}$') }";
      Client.body(503, hasty.post("api/show", "source", id, "query", endless));
      assertThat(hasty.show("source", id, "query", ALL).text()).contains("Notes");
    }
  }
}
