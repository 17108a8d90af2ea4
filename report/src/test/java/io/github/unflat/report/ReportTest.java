package io.github.unflat.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.option.Options;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final String START = "version: 1\nsource: {data: films.ttl}\n";

  @TempDir private Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    for (String name :
        List.of(
            "report.yaml", "films.ttl", "films.rq", "films-youngest.rq", "films-download.tsv")) {
      Files.copy(Prerequisites.example(name), folder.resolve(name));
    }
  }

  private Report.Builder films() {
    return Report.builder()
        .title("Films: \"all\" of # them")
        .source(ReportSource.files(folder.resolve("films.ttl")))
        .section(ReportSection.builder("Cast").query(folder.resolve("films.rq")).build())
        .output(folder.resolve("films.md"));
  }

  private Report parse(String yaml) {
    return Report.parse(yaml, folder.resolve("r.yaml"));
  }

  @Test
  void reportBuiltInCodeIsSavedReadAndRun() {
    ReportSection shared =
        ReportSection.builder("Shared")
            .sparql("PREFIX : <http://example.org/>\nSELECT ?f ?a {\n  ?f :starring ?a\n}\n")
            .view("lattice")
            .options(Options.none().with("view-by", "f"))
            .build();
    Report built = films().section(shared).build();

    built.save(folder.resolve("saved.yaml"));
    Report read = Report.read(folder.resolve("saved.yaml"));
    read.run();

    assertThat(read).isEqualTo(built);
    assertThat(folder.resolve("films.md"))
        .content(UTF_8)
        .contains("## Cast", "## Shared", "Underworld");
  }

  @Test
  void reportSavedInAnotherFolderNamesTheSameFiles() throws IOException {
    Report report = Report.read(folder.resolve("report.yaml"));
    Path moved = Files.createDirectory(folder.resolve("inner")).resolve("moved.yaml");

    report.save(moved);
    Report read = Report.read(moved);

    assertThat(moved).content().contains("data: ../films.ttl", "query: ../films-youngest.rq");
    assertThat(read.parameters()).isEqualTo(report.parameters());
    assertThat(read.sections())
        .extracting(ReportSection::sparql)
        .isEqualTo(report.sections().stream().map(ReportSection::sparql).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true",
        "- a",
        "a: b",
        "*x",
        " lead",
        "two\n\nlines\n",
        "\u00A0x",
        "\007",
        "null",
        "[1"
      })
  void anyTextSurvivesWriting(String text) {
    Report report = films().text(text).build();

    assertThat(parse(report.toYaml(folder)).text()).contains(text);
  }

  @Test
  void failedSectionLeavesEarlierFilesAsTheyWere() throws IOException {
    Path earlier = Files.writeString(folder.resolve("films.md"), "earlier");
    Path broken = Files.writeString(folder.resolve("broken.srj"), "{\"head\": {\"vars\": [");
    Report report =
        films().section(ReportSection.builder("Broken").results(broken).build()).build();

    assertThatThrownBy(report::run)
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining("section \"Broken\"");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void notesNameAnOptionByItsKey() {
    ReportSection cut =
        ReportSection.builder("Cut")
            .query(folder.resolve("films.rq"))
            .options(Options.none().with("limit", "1"))
            .build();

    assertThat(films().section(cut).build().run())
        .filteredOn(note -> note.kind() == Note.Kind.WARNING)
        .singleElement()
        .satisfies(
            note -> assertThat(note.text()).contains("the option limit").doesNotContain("--"));
  }

  @Test
  void bracketsAreRefusedAtTheLimit() {
    assertThatThrownBy(() -> parse("version: 1\ntitle: " + "[".repeat(100_000)))
        .hasMessageContainingAll("r.yaml:2:5", "more than 50 deep");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sections:\n  - heading:\u00A0A\n    query: films.rq\n",
        "sections:\n\u00A0\u00A0- heading: A\n",
        "\u200Bsections:\n  - heading: A\n",
        "sections:\n  - heading: A\n    query: films\u200B.rq\n"
      })
  void invisibleCharacterThatMisleadsIsNamed(String rest) {
    assertThatThrownBy(() -> ReportRun.of(parse(START + rest)).check())
        .isInstanceOf(UnflatException.class)
        .hasMessageMatching("(?s).*invisible character at \\d+:\\d+, U\\+(00A0|200B).*");
  }

  @Test
  void invisibleCharacterAfterAValueIsASpace() {
    Report report = parse(START + "sections:\n  - heading: A\n    view: flat\u00A0\n");

    assertThat(report.sections().get(0).view()).contains("flat");
  }
}
