package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatticeCommandTest {
  private static final Path DATA = Prerequisites.example("museums.ttl");
  private static final Path QUERY = Prerequisites.example("museums.rq");
  private static final String COUNTS =
      "{\"objects\": 4, \"attributes\": 8, \"concepts\": 11, \"edges\": 17, \"implications\": 12, \"millis\": {\"lattice\": ";

  @Test
  void everySourceGivesTheSameCounts(@TempDir Path folder) {
    Path store = folder.resolve("store");
    Path saved = folder.resolve("museums.tsv");
    Path context = folder.resolve("museums.cxt");
    Run.of("load", "--store", store, DATA).out();
    Run.of("flat", "-d", DATA, "-q", QUERY, "-o", saved).out();
    assertThat(Run.of("lattice", "-d", DATA, "-q", QUERY, "-o", context, "--stats").out())
        .startsWith(COUNTS);
    assertThat(Run.of("lattice", "--store", store, "-q", QUERY, "--stats").out())
        .startsWith(COUNTS);
    assertThat(Run.of("lattice", "-r", saved, "--view-by", "museum", "--stats").out())
        .startsWith(COUNTS);
    assertThat(Run.of("lattice", "--context", context, "--stats").out()).startsWith(COUNTS);
    try (Fuseki server = new Fuseki(DATA)) {
      assertThat(Run.of("lattice", "--endpoint", server.url(), "-q", QUERY, "--stats").out())
          .startsWith(COUNTS);
    }
  }

  @Test
  void oneRunWritesADiagramAndTablesInEveryFormat(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("m.html");
    Path markdown = folder.resolve("m.md");
    Path workbook = folder.resolve("m.xlsx");
    Run.of("lattice", "-d", DATA, "-q", QUERY, "-o", page, "-o", markdown, "-o", workbook).out();
    assertThat(Jsoup.parse(page).select("svg").text()).contains("Goya", "Prado");
    assertThat(Files.readString(markdown)).contains("```mermaid", "Implications");
    try (Workbook book = WorkbookFactory.create(workbook.toFile(), null, true)) {
      assertThat(book)
          .extracting(Sheet::getSheetName)
          .contains("Concepts", "Implications", "Context");
    }
  }

  @Test
  void tooManyConceptsGetASupportToTry() {
    assertThat(Run.of("lattice", "-d", DATA, "-q", QUERY, "--max-concepts", "6").failure(1))
        .contains("--min-support 2");
  }

  @Test
  void textIsASummaryThatSaysHowToGetTheRest(@TempDir Path folder) throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("divisors.csv"),
            IntStream.range(0, 2_000 * 30)
                .filter(at -> (at / 30 + 1) % (at % 30 + 1) == 0)
                .mapToObj(at -> "n" + (at / 30 + 1) + ",d" + (at % 30 + 1))
                .collect(joining("\n", "number,divisor\n", "\n")));
    String summary = Run.of("lattice", "-r", rows).out();

    assertThat(summary).contains("Concepts: the 12 ", "Implications: the 12 ", "--limit");
    assertThat(summary.lines()).hasSizeLessThan(60);
    assertThat(Run.of("lattice", "-r", rows, "--limit", 5000).out().lines())
        .hasSizeGreaterThan(2_000);
  }
}
