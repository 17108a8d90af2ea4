package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.report.Check;
import io.github.unflat.report.Report;
import io.github.unflat.report.ReportRun;
import io.github.unflat.report.ReportSection;
import io.github.unflat.report.ReportSource;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportChecksTest {
  private static final Path EXAMPLE = Prerequisites.example("vocabulary/report.yaml");

  @TempDir private Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    for (String name :
        List.of(
            "vocabulary/boats-1.ttl",
            "vocabulary/boats-2.ttl",
            "vocabulary/concepts.rq",
            "timed-out.srj")) {
      Files.copy(Prerequisites.example(name), folder.resolve(Path.of(name).getFileName()));
    }
  }

  private Path report(String source, String section) throws IOException {
    return Files.writeString(
        folder.resolve("r.yaml"),
        "version: 1\nsource: {" + source + "}\nsections:\n  - {heading: H, " + section + "}\n");
  }

  @Test
  void examplePassesAndSaysWhereItsDataCameFrom() {
    assertThat(Run.of("report", EXAMPLE).out())
        .containsSubsequence(
            "All 3 checks passed.", "+ Wherry", "Source: boats-2.ttl.", "boats-1.ttl.")
        .doesNotContain("vocabulary/");
  }

  @Test
  void failedCheckStillWritesEveryOutputAndMarksIt() {
    Run run =
        Run.of(
            "report",
            EXAMPLE,
            "-d",
            folder.resolve("boats-1.ttl"),
            "-o",
            folder.resolve("r.md"),
            "-o",
            folder.resolve("r.xlsx"));

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("1 check failed: \"Every concept has a label\"");
    assertThat(folder.resolve("r.md"))
        .content(UTF_8)
        .containsSubsequence(
            "1 of 3 checks failed",
            "## Checks",
            "FAILED",
            "## ✗ Every concept has a label",
            "launch");
    assertThat(folder.resolve("r.xlsx")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      query: concepts.rq, expect: not-empty                                        | 0
      query: concepts.rq, expect: empty, options: {limit: 0}                       | 3
      query: concepts.rq, expect: not-empty, view: flat, options: {limit: 1}       | 0
      query: concepts.rq, expect: not-empty, options: {limit-each: 1}              | 0
      query: concepts.rq, expect: empty, options: {filter: submarine}              | 0
      query: concepts.rq, expect: empty, view: flat, options: {filter: submarine}  | 0
      query: concepts.rq, expect: empty, view: auto, options: {filter: wherry}     | 3
      query: concepts.rq, expect: empty, view: lattice                             | 3
      query: concepts.rq, expect: empty, only: html                                | 3
      query: concepts.rq, expect: empty, before: boats-2.ttl                       | 0
      query: concepts.rq, expect: empty, before: [boats-1.ttl], options: {limit: 0} | 3
      query: concepts.rq, expect: not-empty, view: diff, options: {before: boats-1.ttl} | 0
      sparql: 'SELECT * { ?s ?p ?o } LIMIT 5', expect: not-empty                   | 0
      results: timed-out.srj, expect: not-empty                                    | 3
      results: timed-out.srj, expect: empty, options: {filter: submarine}          | 3
      query: concepts.rq, expect: nothing                                          | 1
      text: Words, expect: empty                                                   | 1
      query: concepts.rq, view: flat, before: boats-1.ttl                          | 1
      """)
  void checkIsAboutTheAnswersAfterTheFilterAndBeforeAnyLimit(String section, int status)
      throws IOException {
    Run run = Run.of("report", report("data: boats-2.ttl, allow-partial: true", section));

    assertThat(run.status()).as(run.err()).isEqualTo(status);
  }

  @Test
  void endpointIsNamedWithoutItsSecrets() throws IOException {
    try (Fuseki endpoint = new Fuseki(folder.resolve("boats-2.ttl"))) {
      String address = endpoint.url().replace("//", "//ann:hunter2@") + "?key=hunter2";
      String written =
          Run.of(
                  "report",
                  report(
                      "endpoint: '" + address + "'",
                      "query: concepts.rq, before: '" + address + "'"),
                  "-f",
                  "html")
              .out();

      assertThat(written)
          .contains("the endpoint " + endpoint.url() + ".")
          .doesNotContain("hunter2", folder.toString());
    }
  }

  @Test
  void checkBuiltInCodeIsSavedAndDecided() {
    Report.builder()
        .source(ReportSource.files(folder.resolve("boats-2.ttl")))
        .section(
            ReportSection.builder("Same")
                .query(folder.resolve("concepts.rq"))
                .before(folder.resolve("boats-1.ttl").toString())
                .expect(Check.Expectation.EMPTY)
                .build())
        .build()
        .save(folder.resolve("saved.yaml"));

    try (ReportRun run = ReportRun.of(Report.read(folder.resolve("saved.yaml"))).check()) {
      assertThat(run.checks())
          .containsExactly(new Check("Same", Check.Expectation.EMPTY, 3, false));
    }
  }
}
