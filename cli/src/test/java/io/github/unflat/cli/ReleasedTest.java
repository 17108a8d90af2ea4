package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Format;
import io.github.unflat.view.Views;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * The flags of version 0.1.0, and files that it saved. The folder {@code released} never changes.
 */
class ReleasedTest {
  private static final Path RELEASED =
      Prerequisites.root().resolve("cli/src/test/resources/released");

  @TempDir private Path folder;

  static List<String> commandsWithTheirFlags() throws IOException {
    return Files.readAllLines(RELEASED.resolve("flags.txt"));
  }

  private static List<String> rowsOf(String name) throws IOException {
    return Files.readAllLines(RELEASED.resolve("rows/" + name + ".tsv"));
  }

  @ParameterizedTest
  @MethodSource("commandsWithTheirFlags")
  void commandKeepsItsFlags(String line) {
    List<String> words = List.of(line.split(" "));
    Terminal silent =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream()),
            Map.of(),
            0,
            false);
    CommandLine command = Commands.build(silent, words.get(0)).getSubcommands().get(words.get(0));

    assertThat(command.getCommandSpec().optionsMap().keySet())
        .containsAll(words.subList(1, words.size()));
  }

  @ParameterizedTest
  @CsvSource({
    "nested, json",
    "flat, json csv tsv",
    "lattice, json cxt dot",
    "outline, json nt",
    "plot, json",
    "compare, json csv"
  })
  void viewKeepsItsFormats(String view, String own) {
    assertThat(Format.all(Views.named(view)))
        .extracting(Format::name)
        .contains("html", "md", "text", "xlsx")
        .contains(own.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "awkward, kind values[value], 21, ",
    "cut, f musicComposers[mc] starring[a y], 2, 2 more not shown",
    "films, f musicComposers[mc] starring[a y], 2, A. R. Rahman",
    "union, f musicComposers[mc]|starring[a], 2, Underworld",
    "youngest, f composers[mc] cast youngest[a y], 2, Dev Patel"
  })
  void nestedJsonOpensWhole(String name, String schema, int rows, String shown) throws IOException {
    Path file = RELEASED.resolve(name + ".json");

    assertThat(Run.of("flat", "-r", file, "-f", "tsv").out().lines()).isEqualTo(rowsOf(name));
    assertThat(Run.of("nest", "-r", file, "--stats").out())
        .startsWith("{\"schema\": \"" + schema + "\", \"rows\": " + rows + ",");
    assertThat(Run.of("nest", "-r", file).out()).contains(shown == null ? "kind" : shown);
  }

  @Test
  void stepFileGivesTheSameRows() throws IOException {
    Path steps = RELEASED.resolve("library.steps");
    Run run = Run.of("build", "--steps", steps, "-d", RELEASED.resolve("library.ttl"), "-f", "tsv");

    assertThat(run.out().lines()).containsExactlyInAnyOrderElementsOf(rowsOf("library"));
  }

  @Test
  void reportRunsWithEverySection() throws IOException {
    Path html = folder.resolve("r.html");
    Path xlsx = folder.resolve("r.xlsx");
    Run.of("report", RELEASED.resolve("report.yaml"), "-o", html, "-o", xlsx).out();

    assertThat(Jsoup.parse(html).text())
        .contains("Films by Danny Boyle", "Born after 1975", "The youngest two")
        .contains("What the films share", "Dev Patel", "Underworld");
    try (Workbook workbook = WorkbookFactory.create(xlsx.toFile(), null, true)) {
      assertThat(workbook.getSheet("The rows as downloaded").getLastRowNum()).isEqualTo(9);
    }
  }

  @Test
  void storeAnswersAsItDid() throws Exception {
    Prerequisites.program("tar");
    Process tar =
        new ProcessBuilder("tar", "xzf", RELEASED.resolve("store.tgz").toString())
            .directory(folder.toFile())
            .start();
    assertThat(tar.waitFor()).isZero();
    Path query = RELEASED.resolve("films.rq");

    assertThat(
            Run.of("flat", "--store", folder.resolve("st"), "-q", query, "-f", "tsv").out().lines())
        .containsExactlyInAnyOrderElementsOf(rowsOf("films"));
  }
}
