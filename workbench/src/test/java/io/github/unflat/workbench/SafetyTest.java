package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.FILMS;
import static io.github.unflat.workbench.Client.body;
import static io.github.unflat.workbench.Client.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest {
  private static final Client SERVER = new Client(Workbench.builder().allowHost("data.example"));

  /** Stands for any other endpoint, and tells whether it was reached. */
  private static final Fuseki OTHER = new Fuseki(Inline.dataset(":secret :is 42 ."));

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    SERVER.close();
    OTHER.close();
  }

  /** Java's client will not send a Host of our choice. */
  private static String statusForHost(String host) throws IOException {
    URI address = SERVER.workbench.address();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET / HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, 200",
    "127.0.0.1, 200",
    "[::1]:80, 200",
    "DATA.example, 200",
    "other.example, 403",
    "localhost.other.example, 403",
    "192.0.2.1, 403"
  })
  void onlyKnownHostNamesAreAnswered(String host, String status) throws IOException {
    assertThat(SERVER.workbench.address()).hasHost("127.0.0.1");
    assertThat(statusForHost(host)).isEqualTo(status);
  }

  @Test
  void otherSitesAreTurnedAway() {
    String own = "http://" + SERVER.workbench.address().getAuthority();
    assertThat(body(200, SERVER.post("sparql", "query", FILMS).header("Origin", own)))
        .contains("Sunshine");
    assertThat(
            List.of(
                body(
                    403,
                    SERVER.post("sparql", "query", FILMS).header("Origin", "http://other.example")),
                body(403, SERVER.post("api/show", "query", FILMS).header("Origin", "null")),
                body(
                    403,
                    SERVER
                        .get("sparql", "query", FILMS)
                        .header("Sec-Fetch-Site", "cross-site")
                        .header("Sec-Fetch-Dest", "script"))))
        .allMatch(message -> message.contains("other sites"));
  }

  @Test
  void everyPageHasAStrictPolicy() {
    for (HttpRequest.Builder request :
        List.of(
            SERVER.get(""),
            SERVER.get("build"),
            SERVER.get("browse"),
            SERVER.get("nowhere"),
            SERVER.get(SERVER.ask("frame", "show", "query", FILMS)),
            SERVER.get("sparql", "query", FILMS, "format", "html"))) {
      assertThat(send(request).headers().allValues("Content-Security-Policy"))
          .singleElement()
          .asString()
          .contains("default-src 'none'", "frame-ancestors")
          .doesNotContain("unsafe", "http");
    }
  }

  @Test
  void nothingCanBeChanged() {
    String update = "DELETE WHERE { ?s ?p ?o }";
    assertThat(body(403, SERVER.post("sparql", "update", update))).contains("read-only");
    assertThat(body(400, SERVER.post("sparql", "query", update)))
        .contains("SELECT query is needed");
    assertThat(body(200, SERVER.get("sparql", "query", FILMS))).contains("Sunshine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "SELECT * { service silent <URL> { ?s ?p ?o } }",
        "SELECT * { SERV\\u0049CE <URL> { ?s ?p ?o } }",
        "SELECT * { BIND(<URL> AS ?at) SERVICE ?at { ?s ?p ?o } }",
        "SELECT (EXISTS { SERVICE <URL> { ?s ?p ?o } } AS ?there) {}",
        "PREFIX j: <java:org.apache.jena.sparql.function.library.> SELECT (j:pi() AS ?pi) {}",
        "SELECT * FROM <URL> { ?s ?p ?o }",
        "SELECT * FROM NAMED <URL> { GRAPH ?g { ?s ?p ?o } }"
      })
  void noQueryReachesAnotherEndpointEvenIfTheSourceWouldLetIt(String template) {
    String query = template.replace("URL", OTHER.url());
    OTHER.queries().clear();
    for (Source source :
        List.of(
            Source.builder().allowRemote(true).of(Inline.dataset(":a :b :c .")),
            Source.endpoint(OTHER.url()))) {
      try (Client server = new Client(Workbench.builder().source(source))) {
        assertThat(body(400, server.post("sparql", "query", query))).contains("--allow-remote");
        assertThat(server.ask("error", "show", "query", query)).contains("--allow-remote");
      }
    }
    assertThat(OTHER.queries()).isEmpty();
  }

  @Test
  void aServerThatAllowsItFollowsService() {
    Source source = Source.builder().allowRemote(true).of(Inline.dataset(":a :b :c ."));
    try (Client server = new Client(Workbench.builder().source(source).allowRemote(true))) {
      assertThat(
              body(
                  200,
                  server.post(
                      "sparql",
                      "query",
                      "SELECT ?o { SERVICE <" + OTHER.url() + "> { ?s ?p ?o } }")))
          .contains("42");
    }
  }

  @Test
  void noRequestNamesAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("secret.ttl"), "<a:a> <a:b> 42 .");
    String all = "SELECT * { ?s ?p ?o }";
    assertThat(
            body(
                400,
                SERVER.post("sparql", "query", all.replace("{", "FROM <" + file.toUri() + "> {"))))
        .contains("not in the data");
    assertThat(
            body(
                400,
                SERVER.post("sparql", "query", all, "default-graph-uri", file.toUri().toString())))
        .contains("not in the data");
    assertThat(
            body(
                400,
                SERVER.post(
                    "sparql", "query", all, "view", "lattice", "lattice.context", file.toString())))
        .contains("cannot name a file");
    assertThat(body(404, SERVER.get("assets/..%2Ftemplates%2Flayout.html")))
        .isEqualTo("Not Found.\n");
  }

  @Test
  void noRequestChoosesTheEarlierSideOfADifference() throws IOException {
    Path file = Files.writeString(folder.resolve("earlier.ttl"), "<a:a> <a:b> 42 .");
    String all = "SELECT * { ?s ?p ?o }";
    int asked = OTHER.queries().size();

    for (String before : List.of(file.toString(), OTHER.url())) {
      assertThat(
              body(400, SERVER.post("sparql", "query", all, "view", "diff", "diff.before", before)))
          .contains("cannot name a file");
      assertThat(
              body(
                  400,
                  SERVER.post(
                      "sparql",
                      "query",
                      all,
                      "view",
                      "compare",
                      "compare.views",
                      "diff",
                      "compare.set",
                      "diff.before=" + before)))
          .contains("unknown option");
    }
    assertThat(OTHER.queries()).hasSize(asked);
  }

  @Test
  void aRelativeIriDoesNotTellWhereTheServerRuns() {
    String here = Path.of("").toAbsolutePath().getFileName().toString();
    assertThat(body(200, SERVER.post("sparql", "query", "SELECT (<x> AS ?a) (IRI('y') AS ?b) {}")))
        .doesNotContain("file:", here + "/x");
  }

  @Test
  void textFromTheDataStaysTextOnEveryPage() {
    String label = "<img src=x> [[${1+1}]]";
    Source source =
        Inline.data(
            "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> :a a :C ; :p <javascript:void(0)>, [ :p 'L' ] ; rdfs:label 'L' . :C rdfs:label 'L' . :p rdfs:label 'L' ."
                .replace("'L'", "'" + label + "'"));
    try (Client server =
        new Client(Workbench.builder().source(source).sourceName(label).example(label, label))) {
      for (String html :
          List.of(
              body(200, server.get("")),
              server.ask("html", "search", "text", "img"),
              server.ask("html", "resource", "term", "http://example.org/a"),
              server.ask("html", "suggestions", "steps", "class <http://example.org/C>"),
              server.ask("html", "question", "steps", "class <http://example.org/C>"))) {
        Element page = Jsoup.parse(html);
        assertThat(page.text()).contains(label);
        assertThat(page.select("img[src=x], [href^=javascript]")).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "required",
        "required +a:b> }",
        "is +a:b = \"open",
        "is +a:b = \"x\"^^<a b>",
        "maybe +a:b",
        "optional +a:b"
      })
  void aMarkThatIsNoneIsRefused(String mark) {
    assertThat(SERVER.ask("error", "pattern", "mark", mark)).containsAnyOf("again", "required");
  }
}
