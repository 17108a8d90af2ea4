package io.github.unflat.cli;

import static io.github.unflat.testing.Prerequisites.example;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.github.unflat.UnflatException;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Mutations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
  private static final String START = "version: 1\nsource: {data: films.ttl}\n";

  @TempDir private Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    for (String name :
        List.of(
            "report.yaml", "films.ttl", "films.rq", "films-youngest.rq", "films-download.tsv")) {
      Files.copy(example(name), folder.resolve(name));
    }
  }

  private Path report(String text) throws IOException {
    return Files.writeString(folder.resolve("r.yaml"), text);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void exampleGoesToEveryOutputWithTheSectionsMeantForIt() throws IOException {
    assertThat(Run.of("report", folder.resolve("report.yaml")).out()).isEmpty();

    assertThat(Jsoup.parse(read("report.html")).select("nav a").eachText())
        .containsExactly(
            "Music and cast", "Born after 1975", "The youngest two", "What the films share");
    assertThat(read("report.md").lines().filter(line -> line.matches("##? [^:]*")))
        .containsExactly(
            "# Films by Danny Boyle",
            "## Music and cast",
            "## Born after 1975",
            "## The youngest two");
    try (Workbook workbook =
        WorkbookFactory.create(folder.resolve("report.xlsx").toFile(), null, true)) {
      assertThat(workbook)
          .extracting(Sheet::getSheetName)
          .containsSubsequence(
              "Music and cast", "Born after 1975", "The youngest two", "The rows as downloaded")
          .doesNotContain("What the films share");
    }
  }

  @Test
  void equalQueriesInTwoFoldersResolveTheirOwnRelativeIris() throws IOException {
    for (String name : List.of("one", "two")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(name)).resolve("q.rq"), "SELECT (<here> AS ?x) {}");
    }
    Path file =
        report(START + "sections: [{heading: A, query: one/q.rq}, {heading: B, query: two/q.rq}]");

    assertThat(Run.of("report", file, "-f", "json").out()).contains("/one/here", "/two/here");
  }

  @Test
  void relativeIrisOfAnInlineQueryStartAtTheReportFile() throws IOException {
    Files.writeString(folder.resolve("d.ttl"), "<a> <p> 'found' .");
    Path file =
        report(
            """
            version: 1
            source: {data: d.ttl}
            sections: [{heading: A, sparql: "SELECT ?o { <a> <p> ?o }"}]
            """);

    assertThat(Run.of("report", file, "-f", "md").out()).contains("found");
  }

  @Test
  void stepsAndContextsAreReadInTheEncodingThatIsGiven() throws IOException {
    Charset greek = Charset.forName("ISO-8859-7");
    Files.writeString(
        folder.resolve("q.steps"), "class :Film as ταινία\nproperty :starring\n", greek);
    Files.writeString(folder.resolve("c.cxt"), "B\n\n1\n1\n\nπάπια\nπετάει\nX\n", greek);
    Path file =
        report(
            """
            version: 1
            source: {data: films.ttl, encoding: ISO-8859-7}
            sections:
              - {heading: A, steps: q.steps}
              - {heading: B, view: lattice, options: {context: c.cxt}}
            """);

    assertThat(Run.of("report", file, "-f", "md").out()).contains("ταινία", "πάπια");
    assertThat(
            Run.of(
                    "lattice",
                    "--context",
                    folder.resolve("c.cxt"),
                    "--encoding",
                    greek,
                    "-f",
                    "json")
                .out())
        .contains("πετάει");
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "xlsx", "md", "json", "text"})
  void sameInputGivesTheSameBytes(String format) throws IOException {
    Path file =
        report(read("report.yaml") + "\n  - {heading: Compared, query: films.rq, view: compare}\n");

    Run first = Run.of("report", file, "-f", format);

    assertThat(first.out()).isNotEmpty();
    assertThat(Run.of("report", file, "-f", format).bytes()).isEqualTo(first.bytes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      :Sunshine | 1
      <http://example.org/Sunshine> | 1
      http://example.org/Sunshine | 1
      Sunshine | 1
      "Sunshine"^^xsd:string | 1
      "Sunshine"@en | 0
      1990 | 1
      "1990" | 0
      x" } UNION { ?s ?p ?o } # | 0
      """)
  void parameterIsBoundAsOneTerm(String value, int rows) throws IOException {
    Path file =
        report(
            START
                + """
        parameters: {x: }
        sections:
          - heading: Found
            view: flat
            sparql: "PREFIX : <http://example.org/> SELECT DISTINCT ?found { { ?found rdfs:label|:birthYear ?x } UNION { ?x :director ?found } }"
        """);

    String json = Run.of("report", file, "--param", "x=" + value, "-f", "json").out();

    assertThat(
            new com.fasterxml.jackson.databind.ObjectMapper()
                .readTree(json)
                .at("/blocks/0/blocks/0/rows"))
        .hasSize(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {heading: A, qurey: films.rq} | r.yaml:5:18: unknown key "qurey". Did you mean "query"?
      {heading: A, query: none.rq} | r.yaml:5:25: there is no file "none.rq"
      {query: films.rq} | r.yaml:5:5: the section has no heading
      {heading: A} | r.yaml:5:5: the section has nothing to show
      {heading: A, query: films.rq, view: latice} | r.yaml:5:41: unknown view "latice"
      {heading: A, query: films.rq, options: {limit: many}} | r.yaml:5:52: the option limit takes a whole number
      {heading: A, query: films.rq, options: {order: mcc}} | unknown variable "mcc". Did you mean "mc"?
      {heading: A, query: films.rq, view: lattice, options: {view-by: zz}} | unknown variable "zz"
      {heading: A, query: films.rq, only: pdf} | r.yaml:5:41: "pdf" is neither a format
      {heading: A, sparql: "ASK {}"} | r.yaml:5:26: sparql:1:1: this is an ASK query
      {heading: A, sparql: x, query: films.rq} | cannot have both query and sparql
      {heading: A, heading: B} | r.yaml:5:18: "heading" is given twice
      {heading: [A | not valid YAML
      {heading: A, query: films.rq, source: {timeout: soon}} | r.yaml:5:53: the source key timeout takes
      {heading: A, query: films.rq, source: {allow-remote: true}} | unknown key "allow-remote"
      """)
  void fileIsCheckedWholeBeforeAnyQueryRuns(String section, String message) throws IOException {
    try (Fuseki fuseki = new Fuseki(example("films.ttl"))) {
      Path file =
          report(
              "version: 1\nsource: {endpoint: '"
                  + fuseki.url()
                  + "'}\nsections:\n  - {heading: First, query: films.rq}\n  - "
                  + section);

      assertThat(Run.of("report", file).failure(1)).contains(message);
      assertThat(fuseki.queries()).isEmpty();
    }
  }

  @Test
  void versionAndParametersAreChecked() throws IOException {
    assertThat(Run.of("report", report("title: A")).failure(1)).contains("no version");
    assertThat(Run.of("report", report("version: 2\nnewer: key")).failure(1))
        .contains("r.yaml:1:10", "version 1");
    assertThat(Run.of("report", report(START + "parameters:\n  x:\n")).failure(1))
        .contains("--param x=");
    assertThat(Run.of("report", folder.resolve("report.yaml"), "--param", "borne=1").failure(2))
        .contains("Did you mean \"born\"");
  }

  @Test
  void failureLeavesEarlierOutputsAsTheyWere() throws IOException {
    Files.writeString(folder.resolve("a.md"), "earlier");
    Path file =
        report(
            START
                + """
        outputs: [a.md, b.html]
        sections:
          - {heading: Fine, query: films.rq}
          - {heading: Unlawful, query: films.rq, only: b.html, options: {schema: "[f] [mc] [a y]"}}
        """);

    assertThat(Run.of("report", file).failure(1)).contains("r.yaml:6:5");
    assertThat(read("a.md")).isEqualTo("earlier");
    assertThat(folder.resolve("b.html")).doesNotExist();
  }

  @Test
  void flagsReplaceTheSourceAndOneQueryServesSeveralSections() throws IOException {
    try (Fuseki fuseki = new Fuseki(example("films.ttl"))) {
      Path file =
          report(
              START
                  + "sections:\n  - {heading: A, query: films.rq}\n  - {heading: B, query: films.rq, view: flat}\n");

      assertThat(Run.of("report", file, "--endpoint", fuseki.url(), "--no-labels").out())
          .contains("A R Rahman");
      assertThat(fuseki.queries()).hasSize(1);
    }
  }

  @Test
  void sectionMayRunStepsOrOutlineTheDataItself() throws IOException {
    Files.writeString(
        folder.resolve("years.steps"),
        "class :Film\nproperty :starring\nproperty :birthYear\naggregate SUM\n");
    Path file =
        report(
            START
                + """
        sections:
          - {heading: Sum, steps: years.steps}
          - {heading: Tree, view: outline, options: {root: "http://example.org/Sunshine", depth: 1}}
          - {heading: Thanks, text: That is all.}
        """);

    assertThat(Run.of("report", file).out())
        .containsSubsequence("Sum", "11869", "Tree", "Underworld", "That is all.");
  }

  @Test
  void damagedFileGivesAReportOrOneMessage() throws IOException {
    Mutations.assertClean(
        Files.readAllBytes(example("report.yaml")),
        300,
        damaged -> {
          try {
            Run run = Run.of("report", Files.write(folder.resolve("r.yaml"), damaged), "--check");
            if (run.status() != 0) {
              assertThat(run.err()).doesNotContain("internal error");
              throw new UnflatException(Iterables.getLast(run.err().lines().toList()));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
