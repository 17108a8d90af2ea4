package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCommandTest {
  private static final Path LIBRARY = Prerequisites.example("library.ttl");
  private static final Path STEPS = Prerequisites.example("library.steps");

  private static Run build(String steps, Object... more) {
    return Run.with(
        steps,
        Map.of(),
        Stream.concat(Stream.of("build", "-d", LIBRARY, "--steps", "-"), Stream.of(more))
            .toArray());
  }

  @Test
  void theTableIsFlatUnlessAViewIsNamed() {
    assertThat(build("class :Person\naggregate COUNT as people", "-f", "csv").out())
        .isEqualToNormalizingNewlines("people\n6\n");
    assertThat(
            Run.of("build", "-d", LIBRARY, "--steps", STEPS, "--view", "nested", "--stats").out())
        .contains("\"schema\": \"author documents titles[title]\"", "\"rows\": 6");
    assertThat(
            build(
                    "class :Document\nproperty :author",
                    "--view",
                    "lattice",
                    "--view-by",
                    "author",
                    "--stats")
                .out())
        .contains("\"objects\": 6, \"attributes\": 10");
  }

  @Test
  void thePrintedSparqlGivesTheSameTable() {
    String steps = "class :Document\nproperty :year\napply >\nvalue 1930\nfocus year\nsort asc";
    assertThat(
            Run.of(
                    "flat",
                    "-d",
                    LIBRARY,
                    "--sparql",
                    build(steps, "--print", "sparql").out(),
                    "-f",
                    "tsv")
                .out())
        .isEqualTo(build(steps, "-f", "tsv").out())
        .hasLineCount(3);
  }

  @Test
  void theEnglishHasALineForEachPart() {
    assertThat(Run.of("build", "-d", LIBRARY, "--steps", STEPS, "--print", "english").out().lines())
        .containsExactly(
            "give me a document that has an author, and that has a title",
            "and for each author, give me the number of documents and the list of titles",
            "and sort by the number of documents, highest first");
  }

  @Test
  void eachPrintedSuggestionCanBeAppended() {
    assertThat(Run.of("build", "-d", LIBRARY, "--print", "suggestions").out())
        .startsWith("class :Document\nclass :Person\n");
    String steps = "class :Person\nproperty :birthDate\napply <\n";
    List<String> offered = build(steps, "--print", "suggestions").out().lines().toList();
    assertThat(offered).contains("column birthDate", "value \"2000-01-01\"^^xsd:date");
    for (String step : offered) {
      assertThat(build(steps + step, "--print", "english").out())
          .as(step)
          .startsWith("give me a person");
    }
    assertThat(build("class :Person", "--print", "suggestions", "--search", "whitehead").out())
        .isEqualTo("is :Whitehead\nnot is :Whitehead\n");
  }

  @Test
  void anEndpointAndAStoreGiveWhatTheFileGives(@TempDir Path folder) {
    String expected = Run.of("build", "-d", LIBRARY, "--steps", STEPS, "-f", "tsv").out();
    Run.of("load", "--store", folder, LIBRARY).out();
    assertThat(Run.of("build", "--store", folder, "--steps", STEPS, "-f", "tsv").out().lines())
        .containsExactlyInAnyOrderElementsOf(expected.lines().toList());
    try (Fuseki server = new Fuseki(LIBRARY)) {
      assertThat(
              Run.of("build", "--endpoint", server.url(), "--steps", STEPS, "-f", "tsv")
                  .out()
                  .lines())
          .containsExactlyInAnyOrderElementsOf(expected.lines().toList());
    }
  }

  @Test
  void aDoubleCountIsWarnedOfOnStandardError() {
    Run run =
        build(
            "class :Document\nproperty :author\nfocus document\nproperty :year\naggregate AVG",
            "-f",
            "json");
    assertThat(run.out()).contains("averageYear");
    assertThat(run.err())
        .contains("Warning: averageYear counts some values of year more than once");
  }

  @Test
  void aPrefixMayComeFromTheCommandLine() {
    assertThat(build("class lib:Person", "--prefix", "lib=http://example.org/", "-f", "tsv").out())
        .hasLineCount(7);
  }

  @Test
  void mistakesGetOneMessage() {
    assertThat(build("# people\nclass :Person\nproperty :brithDate").failure(1))
        .contains("standard input:3:", "property :birthDate");
    assertThat(build("# nothing yet").failure(1)).contains("--print suggestions");
    assertThat(build("class :Person", "--print", "french").failure(2)).contains("english");
    assertThat(build("class :Person", "--view", "cube").failure(2)).contains("nested");
    assertThat(Run.of("build", "--steps", STEPS).failure(2)).contains("-d FILE");
    assertThat(Run.of("build", "-d", LIBRARY).failure(2)).contains("--steps FILE");
  }
}
