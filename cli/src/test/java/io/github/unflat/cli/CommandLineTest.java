package io.github.unflat.cli;

import static io.github.unflat.testing.Prerequisites.example;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.view.Format;
import io.github.unflat.view.Views;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final Path QUERY = example("films.rq");
  private static final Path DATA = example("films.ttl");

  @TempDir private Path folder;

  /** Splits a command line, in which {@code @name} is a file of the examples. */
  private static Run run(String line) {
    return Run.of(
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? example(word.substring(1)) : word.replace('~', ' '))
            .toArray());
  }

  @Test
  void statsAreOneObjectOfCounts() {
    assertThat(run("nest -q @films.rq -d @films.ttl --stats").out())
        .matches(
            "\\{\"schema\": \"f \\w+\\[mc] \\w+\\[a y]\", \"rows\": 2, \"flatRows\": 9, \"flatCells\": 36, \"nestedCells\": 17}\n");
  }

  @Test
  void severalOutputsComeFromOneEvaluation() {
    try (Fuseki fuseki = new Fuseki(DATA)) {
      Run run =
          Run.of(
              "nest",
              "-q",
              QUERY,
              "--endpoint",
              fuseki.url(),
              "--no-labels",
              "-o",
              folder.resolve("r.html"),
              "-o",
              folder.resolve("r.XLSX"),
              "-o",
              folder.resolve("r.md"));

      assertThat(run.out()).isEmpty();
      assertThat(fuseki.queries()).hasSize(1);
      assertThat(folder.toFile().list()).containsExactlyInAnyOrder("r.html", "r.XLSX", "r.md");
    }
  }

  @Test
  void savedNestedJsonIsRenderedLaterAndGivesItsRowsBack() {
    String saved = run("nest -q @films-union.rq -d @films.ttl -f json").out();

    assertThat(Run.with(saved, Map.of(), "nest", "-r", "-", "-f", "md").out())
        .isEqualTo(run("nest -q @films-union.rq -d @films.ttl -f md").out());
    assertThat(Run.with(saved, Map.of(), "flat", "-r", "-", "-f", "tsv").out().lines())
        .containsExactlyInAnyOrderElementsOf(
            run("flat -q @films-union.rq -d @films.ttl -f tsv").out().lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-d @films.ttl", "-r @films-download.tsv"})
  void prefixServesTheOptionsOfAView(String input) {
    assertThat(
            run("outline --prefix my=http://example.org/ --root my:Sunshine --depth 1 " + input)
                .out())
        .contains("Underworld");
  }

  @Test
  void storeAnswersAsTheFileDoes() {
    assertThat(Run.of("load", "--store", folder, DATA).err()).contains("Loaded 31 statements");

    assertThat(Run.of("nest", "-q", QUERY, "--store", folder, "--stats").out())
        .isEqualTo(run("nest -q @films.rq -d @films.ttl --stats").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | nest -d @films.ttl --sparql SELECT~?x~{?x} | --sparql:1:14:
      1 | nest -d @films.ttl --sparql SELECT~?x~{?x~no:p~?y} | unknown prefix "no"
      1 | nest -d @films.ttl --sparql ASK{} | a SELECT query is needed
      1 | nest -q @films.rq -d @none.ttl | none.ttl: no such file
      1 | nest -q @films.rq -d @films.ttl --order mcc | Did you mean "mc"?
      1 | nest -r @timed-out.srj | timed out
      1 | nest -r @redirect-page.tsv | web page
      1 | nest -r @films.ttl | -d
      1 | nest -q @films.rq -d @films.ttl -o @none/r.html | cannot be written
      1 | nest -q @films.rq -d @films.ttl -f md -o @films.rq | also an input
      1 | nest -q @films.rq -d @films.ttl --plugins @none | no such folder
      2 | nest -q @films.rq | nothing to run on
      2 | nest -q @films.rq -d @films.ttl -f pdf | unknown format "pdf"
      2 | nest -q @films.rq -d @films.ttl --limit -1 | whole number
      2 | nest -q @films.rq -d @films.ttl --ordr a | Did you mean "--order"?
      2 | nets | Did you mean "nest"?
      """)
  void mistakeGetsOneMessageAndItsStatus(int status, String line, String message) {
    assertThat(run(line).failure(status)).contains(message);
  }

  @Test
  void failureLeavesEarlierOutputWhole() throws IOException {
    Path earlier = Files.writeString(folder.resolve("r.html"), "earlier");

    Run.of("nest", "-r", example("timed-out.srj"), "-o", earlier).failure(1);

    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "md", "html"})
  void emptyResultIsAReportThatSaysSo(String format) {
    assertThat(run("nest -d @films.ttl --sparql SELECT~?x~{?x~a~<urn:none>} -f " + format).out())
        .containsIgnoringCase("no rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nest", "flat", "lattice", "outline", "compare"})
  void partialResultIsMarkedInEveryFormat(String command) {
    for (Format format : Format.all(Views.named(command))) {
      Run run = run(command + " -r @timed-out.srj --allow-partial -f " + format.name());

      assertThat(format.name().equals("xlsx") ? unzipped(run.bytes()) : run.out())
          .as(format.name())
          .containsIgnoringCase("partial");
      assertThat(run.err()).containsIgnoringCase("partial");
    }
  }

  private static String unzipped(byte[] archive) {
    StringBuilder text = new StringBuilder();
    try (java.util.zip.ZipInputStream zip =
        new java.util.zip.ZipInputStream(new ByteArrayInputStream(archive))) {
      while (zip.getNextEntry() != null) {
        text.append(new String(zip.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @Test
  void credentialsReachNoReport() {
    try (Fuseki fuseki = new Fuseki(DATA)) {
      for (String format : List.of("html", "json", "md")) {
        Run run =
            Run.with(
                "",
                Map.of("UNFLAT_TOKEN", "swordfish"),
                "nest",
                "-q",
                QUERY,
                "--endpoint",
                fuseki.url().replace("//", "//ann:hunter2@"),
                "--explain",
                "-f",
                format);

        assertThat(run.out() + run.err())
            .contains("Rose Byrne")
            .doesNotContain("swordfish", "hunter2");
      }
    }
  }

  @Test
  void comparisonHasEveryInstalledViewAndEvaluatesOnce() throws IOException {
    try (Fuseki fuseki = new Fuseki(DATA)) {
      JsonNode views =
          new ObjectMapper()
              .readTree(
                  Run.of(
                          "compare",
                          "-q",
                          example("films-filter.rq"),
                          "--endpoint",
                          fuseki.url(),
                          "--no-labels",
                          "-f",
                          "json")
                      .out())
              .get("views");

      assertThat(Set.copyOf(views.findValuesAsText("view")))
          .containsExactlyInAnyOrder("flat", "nested", "lattice", "outline");
      assertThat(views.get(2).toString())
          .startsWith("{\"view\":\"nested\",\"variant\":\"published\",\"cells\":17,")
          .contains("\"invented\":2,\"lost\":0");
      assertThat(views.get(views.size() - 1).get("invented").isNull()).isTrue();
      assertThat(fuseki.queries()).hasSize(1);
    }
  }

  @Test
  void folderOfQueriesGivesOneCsvRowForEachQueryAndView() throws IOException {
    Files.copy(QUERY, folder.resolve("a.rq"));
    Files.copy(example("films-union.rq"), folder.resolve("B.RQ"));
    Files.copy(DATA, folder.resolve("not-a-query.ttl"));

    assertThat(
            Run.of("compare", "-q", folder, "-d", DATA, "--views", "flat,outline")
                .out()
                .lines()
                .map(line -> line.replaceFirst("^([^,]*,[^,]*),.*", "$1")))
        .containsExactly("query,view", "B.RQ,flat", "B.RQ,outline", "a.rq,flat", "a.rq,outline");
  }

  @Test
  void demoShowsBothTablesAndWritesEveryFormat() {
    assertThat(Run.of("demo", "-o", folder).out())
        .containsSubsequence(
            "as SPARQL gives it",
            "nested",
            "music composers",
            folder.resolve("films.html").toString());
    assertThat(folder.toFile().list())
        .contains("films.html", "films.xlsx", "films.md", "films.json", "films.txt");
  }

  @Test
  void everyCommandOfTheContractHasHelp() {
    for (String command :
        List.of(
            "nest", "flat", "lattice", "outline", "plot", "compare", "build", "report", "load",
            "demo")) {
      assertThat(Run.of("--help").out()).contains("  " + command + " ");
      assertThat(Run.of(command, "--help").out()).startsWith("Usage: unflat " + command);
    }
  }
}
