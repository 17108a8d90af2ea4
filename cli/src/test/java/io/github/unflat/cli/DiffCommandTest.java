package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Prerequisites;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffCommandTest {
  private static final Path QUERY = Prerequisites.example("vocabulary/concepts.rq");
  private static final Path EARLIER = Prerequisites.example("vocabulary/boats-1.ttl");
  private static final Path LATER = Prerequisites.example("vocabulary/boats-2.ttl");
  private static final String COUNTS = "{\"added\":1,\"removed\":1,\"changed\":1,\"same\":6}";

  @TempDir private Path folder;

  private static Run diff(Object before, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("diff", "-q", QUERY, "-d", LATER, "--before", before), Stream.of(more))
            .toArray());
  }

  @Test
  void earlierSideMayBeFilesAStoreAnEndpointOrSavedResults() throws IOException {
    Run.of("load", "--store", folder.resolve("store"), EARLIER).out();
    Run.of(
            "nest",
            "-q",
            QUERY,
            "-d",
            EARLIER,
            "--order",
            "parent",
            "-o",
            folder.resolve("nested.json"))
        .out();
    Run.of("flat", "-q", QUERY, "-d", EARLIER, "-o", folder.resolve("flat.tsv")).out();
    Path unnamed = Files.copy(EARLIER, folder.resolve("release"));

    try (Fuseki endpoint = new Fuseki(EARLIER)) {
      for (Object before :
          List.of(
              EARLIER,
              unnamed,
              folder.resolve("store"),
              endpoint.url(),
              folder.resolve("nested.json"),
              folder.resolve("flat.tsv"))) {
        assertThat(diff(before, "--stats").out())
            .as("%s", before)
            .isEqualToIgnoringWhitespace(COUNTS);
      }
    }
  }

  @Test
  void everyFormatHasTheSummaryFirstAndSigns() throws IOException {
    assertThat(diff(EARLIER).out())
        .containsSubsequence(
            "1 added, 1 removed, 1 changed",
            "+ added",
            "- removed",
            "Skiff",
            "~ changed",
            "- Motor boat",
            "+ Scull",
            "+ Wherry");
    assertThat(diff(EARLIER, "-f", "md").out()).contains("🔴 - removed", "+ Scull<br>+ Wherry");
    assertThat(Jsoup.parse(diff(EARLIER, "-f", "html").out()).select(".change.added").eachText())
        .contains("+ added", "+ Scull");
    try (XSSFWorkbook book =
        new XSSFWorkbook(new ByteArrayInputStream(diff(EARLIER, "-f", "xlsx").bytes()))) {
      assertThat(book.getSheetName(0)).isEqualTo("Summary");
      assertThat(
              IntStream.of(1, 2, 3)
                  .mapToObj(
                      row ->
                          book.getSheetAt(1)
                              .getRow(row)
                              .getCell(1)
                              .getCellStyle()
                              .getFont()
                              .getXSSFColor()
                              .getARGBHex()))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void jsonReadsBackAsANestedTable() {
    assertThat(
            Run.with(diff(EARLIER, "-f", "json").out(), Map.of(), "flat", "-r", "-", "-f", "csv")
                .out())
        .contains("skiff,changed,", "Wherry,added");
  }

  @Test
  void exitCodeTellsOfAnyDifferenceAndOfACutSide() {
    Path cut = folder.resolve("cut.json");
    Run.of("nest", "-q", QUERY, "-d", LATER, "--limit", 2, "-o", cut).out();

    assertThat(diff(EARLIER).status()).isZero();
    assertThat(diff(LATER, "--exit-code").status()).isZero();
    assertThat(diff(EARLIER, "--exit-code", "-o", folder.resolve("d.md")).status()).isEqualTo(3);
    assertThat(folder.resolve("d.md")).isNotEmptyFile();
    assertThat(diff(cut, "--exit-code").status()).isEqualTo(3);
    assertThat(diff(cut).out()).contains("nothing is counted as added").doesNotContain("+ added");
  }

  @Test
  void credentialsGoOnlyToTheOriginOfTodaysEndpoint() throws IOException {
    List<String> seen = new CopyOnWriteArrayList<>();
    HttpServer today = server(seen);
    HttpServer other = server(seen);
    try {
      for (String before : List.of(address(today, "same"), address(other, "other"))) {
        Run.with(
                "",
                Map.of("UNFLAT_TOKEN", "secret"),
                "diff",
                "--sparql",
                "SELECT ?s { ?s ?p ?o }",
                "--endpoint",
                address(today, "today"),
                "--before",
                before,
                "--header",
                "X-Key: secret")
            .out();
      }
      Run.with(
              "",
              Map.of("UNFLAT_TOKEN", "secret"),
              "diff",
              "--sparql",
              "SELECT ?s { ?s ?p ?o }",
              "-d",
              LATER,
              "--before",
              address(today, "files"))
          .out();
    } finally {
      today.stop(0);
      other.stop(0);
    }

    assertThat(Set.copyOf(seen))
        .containsExactlyInAnyOrder(
            "/today Bearer secret secret",
            "/same Bearer secret secret",
            "/other null null",
            "/files null null");
  }

  private static String address(HttpServer server, String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
  }

  private static HttpServer server(List<String> seen) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          seen.add(
              exchange.getRequestURI().getPath()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization")
                  + " "
                  + exchange.getRequestHeaders().getFirst("X-Key"));
          byte[] body =
              "{\"head\":{\"vars\":[\"s\"]},\"results\":{\"bindings\":[{\"s\":{\"type\":\"literal\",\"value\":\"x\"}}]}}"
                  .getBytes(UTF_8);
          exchange.getResponseHeaders().set("Content-Type", "application/sparql-results+json");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    return server;
  }

  @Test
  void mistakesGetOneMessage() {
    assertThat(Run.of("diff", "-q", QUERY, "-d", LATER).failure(2)).contains("--before");
    assertThat(diff(folder.resolve("none.ttl")).failure(1)).contains("none.ttl");
    assertThat(diff(Prerequisites.example("films-download.tsv")).failure(1))
        .contains("has the columns");
  }
}
