package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowCommandTest {
  private static final String PEAKS =
      """
      SELECT * { VALUES (?peak ?height ?rise ?climbed ?place) {
        ("Nord" 2100 400 "1901-07-02" "Point(8.1 46.2)")
        ("Sud" 2900 700 "1911-08-03" "Point(8.3 46.1)")
      } }
      """;
  private static final Path DATA = Prerequisites.example("films.ttl");

  private static Run run(String command, String query, Object... more) {
    return Run.of(
        Stream.concat(Stream.of(command, "-d", DATA, "--sparql", query), Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "Map, map,",
    "Timeline, timeline,",
    "BarChart, bar,",
    "LineChart, line,",
    "ScatterChart, scatter,",
    "AreaChart, line, drawn as lines",
    "BubbleChart, bar, drawn as bars"
  })
  void commentChoosesThePlot(String asked, String kind, String remark) {
    String query = "#defaultView:" + asked + "\n" + PEAKS;
    Run shown = run("show", query, "-f", "html");

    assertThat(Jsoup.parse(shown.out()).select("svg").outerHtml())
        .isNotEmpty()
        .isEqualTo(
            Jsoup.parse(run("plot", query, "--kind", kind, "-f", "html").out())
                .select("svg")
                .outerHtml());
    if (remark != null) {
      assertThat(shown.out()).contains(remark);
    }
  }

  @Test
  void viewByGivesTheLatticeAndAllElseIsNested() {
    assertThat(run("show", "#defaultView:Map\n" + PEAKS + "VIEW BY ?peak", "--stats").out())
        .contains("\"concepts\": 4");
    assertThat(run("show", PEAKS).out()).isEqualTo(run("nest", PEAKS).out());
    assertThat(run("show", "#defaultView:Table\n" + PEAKS).out())
        .isEqualTo(run("nest", PEAKS).out());
  }

  @Test
  void viewThatWeLackOrThatDoesNotFitGivesTheTableAndANote() {
    assertThat(run("show", "#defaultView:Dimensions\n" + PEAKS).out())
        .contains("Nord", "\"Dimensions\"");
    assertThat(run("show", "#defaultView:Map\nSELECT * { BIND ('Nord' AS ?peak) }").out())
        .contains("Nord", "This is a table");
  }

  @Test
  void queryCannotMakeAPageLoadImages() {
    String query =
        "#defaultView:ImageGrid\nSELECT * { BIND (<https://example.org/a.jpg> AS ?image) }";
    String page = run("show", query, "-f", "html").out();

    assertThat(Jsoup.parse(page).select("img")).isEmpty();
    assertThat(page).contains("--images");
    assertThat(Jsoup.parse(run("show", query, "-f", "html", "--images").out()).select("img"))
        .hasSize(1);
  }

  @Test
  void reportFollowsTheQueryOnlyUnderViewAuto(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("peaks.rq"), "#defaultView:Map\n" + PEAKS);
    Files.copy(DATA, folder.resolve("data.ttl"));
    String report =
        "version: 1\ntitle: Peaks\nsource:\n  data: [data.ttl]\nsections:\n  - heading: A\n    query: peaks.rq\n";
    Path plain = Files.writeString(folder.resolve("plain.yaml"), report);
    Path auto = Files.writeString(folder.resolve("auto.yaml"), report + "    view: auto\n");

    assertThat(Jsoup.parse(Run.of("report", plain, "-f", "html").out()).select("svg")).isEmpty();
    assertThat(Jsoup.parse(Run.of("report", auto, "-f", "html").out()).select("svg")).isNotEmpty();
  }
}
