package io.github.unflat.workbench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.report.Report;
import io.github.unflat.report.ReportRun;
import io.github.unflat.results.SavedResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** From one's own file to a report, and nothing lost on the way. */
class WorkingSessionTest extends BrowserSession {
  private static final String RIVERS =
      """
      @prefix : <http://example.org/> .
      :Nile a :River ; :length 6650 . :Amazon a :River ; :length 6400 .
      :Yangtze a :River ; :length 6300 . :Danube a :River ; :length 2850 .
      :Rhine a :River ; :length 1230 .
      """;
  private static final String FIRST_CELLS = ".sheet > table > tbody > tr > td:first-child";

  /** Each server has its own origin, and so nothing stored in the browser. */
  private Workbench fresh() {
    return serve(Workbench.builder().allowOpen(true));
  }

  private void type(String selector, CharSequence... keys) {
    click(selector, "");
    press(Keys.chord(Keys.CONTROL, "a"));
    press(keys);
  }

  private String editor() {
    return browser.await(
        "the editor",
        () ->
            (String)
                browser
                    .driver()
                    .executeScript(
                        "return document.querySelector('#query-tabs li') && document.querySelector('.CodeMirror').CodeMirror.getValue()"));
  }

  private void awaitFirstCells(String... cells) {
    browser.await(
        "first cells " + List.of(cells),
        () -> {
          List<String> shown = inView(FIRST_CELLS, cells[0]);
          return shown.size() >= cells.length
              && shown.subList(0, cells.length).equals(List.of(cells));
        });
  }

  @Test
  void aDroppedFileBecomesAReportThatRunsWithoutTheWorkbench() throws IOException {
    open(fresh(), "build");
    drop("rivers.ttl", RIVERS);
    browser.find("#sources summary", "rivers.ttl");
    click(".offer", "river");
    click(".offer[data-step^='property :length']", "");
    type("#search", "top 3");
    click(".offer[data-step='top 3']", "");
    awaitFirstCells("Nile", "Amazon", "Yangtze");
    type("#filter", "length < 6500", Keys.ENTER);
    inView(".note", "2 of 3");
    click("#collect", "");
    click("[role=tab]", "Plot");
    inView(".category", "Nile");
    click("#collect", "");

    click(".masthead a", "Report");
    type("#title", "Rivers");
    type("#sections li:first-child input", "Runners-up");
    type("#sections li:last-child input", "The longest");
    click("#sections li:last-child .up", "");
    browser.driver().navigate().refresh();
    click("[data-format=yaml]", "");
    // A browser allows one download for each click, and may count two quick clicks as one.
    Path yaml = downloaded("rivers.yaml");
    click("[data-format=md]", "");

    Files.writeString(downloads.resolve("rivers.ttl"), RIVERS);
    Path written = downloads.resolve("from-yaml.md");
    try (ReportRun run = ReportRun.of(Report.read(yaml)).outputs(List.of(written)).check()) {
      run.write();
    }
    assertThat(written).hasSameTextualContentAs(downloaded("rivers.md"));
    String text = Files.readString(written);
    assertThat(text)
        .containsSubsequence("# Rivers", "## The longest", "Nile", "## Runners-up")
        .doesNotContain("Danube");
    assertThat(text.substring(text.indexOf("## Runners-up")))
        .contains("Amazon", "Yangtze")
        .doesNotContain("[Nile]");
  }

  @Test
  void sortAndFilterActOnAllPagesAndOnTheDownload() throws IOException {
    open(fresh(), "");
    drop(
        "towns.csv",
        IntStream.range(0, 2100)
            .mapToObj(i -> "town%d,%d,%s".formatted(i, i * 10, i == 2099 ? "Germany" : "France"))
            .collect(joining("\n", "name,people,country\n", "\n")));
    inView("h2", "1–2,000 of 2,100");
    clickInView("th button", "people");
    inView("th[aria-sort=ascending]", "people");
    clickInView("th button", "people");
    awaitFirstCells("town2099", "town2098");
    click("#pages [data-step='1']", "");
    awaitFirstCells("town99", "town98");
    reopen();
    awaitFirstCells("town99", "town98");

    type("#filter", "germany", Keys.ENTER);
    assertThat(inView(FIRST_CELLS, "town2099")).hasSize(1);
    click("#columns summary", "");
    click("[data-column=country] [type=checkbox]", "");
    browser.await("two columns", () -> inView("th", "people").size() == 2);
    type("[data-column=people] [type=text]", "Inhabitants", Keys.ENTER);
    inView("th", "Inhabitants");
    click("#downloads summary", "");
    click("#parts button", "");
    assertThat(Files.readAllLines(downloaded("results-nested.csv")))
        .containsExactly("\uFEFFname,Inhabitants", "town2099,20990");
  }

  @Test
  void aTableOfAnotherViewIsSortedAndFilteredThroughTheAddress() {
    open(
        examples,
        "",
        "query",
        "SELECT ?peak ?height { ?peak :height ?height } VIEW BY ?peak",
        "lattice.scale",
        "auto");
    clickInView(".tab-strip a:last-child", "");
    clickInView(".panel:not(.away) th button", "");
    inView(".panel:not(.away) th[aria-sort=ascending]", "");
    assertThat(browser.driver().getCurrentUrl()).containsPattern("lattice-\\d\\.sort=0");
  }

  @Test
  void tabsAndDraftsOutliveBrowseAReloadAndAMoveToAnotherBrowser() throws IOException {
    open(fresh(), "");
    click("#new-tab", "");
    type(".CodeMirror", "SELECT ?f { ?f a :Film }", Keys.chord(Keys.CONTROL, Keys.ENTER));
    inView("td", "Sunshine");
    click("#query-tabs [aria-current]", "");
    press("My films", Keys.ENTER);
    type(".CodeMirror", "# not run yet");

    clickInView("td a", "Sunshine");
    browser.find("#tree summary", "Sunshine");
    click(".masthead nav a", "Query");
    inView("td", "Sunshine");
    assertThat(editor()).isEqualTo("# not run yet");
    click("#query-tabs .name", "Query 1");
    assertThat(editor()).contains("musicComposer");
    click("#query-tabs .name", "My films");
    browser.driver().navigate().refresh();
    assertThat(editor()).isEqualTo("# not run yet");
    click("#history summary", "");
    browser.find("#history li", "a :Film");
    click("#export", "");
    Path exported = downloaded("unflat-work.json");

    open(fresh(), "");
    settle();
    Path newer =
        Files.writeString(
            downloads.resolve("newer.json"),
            Files.readString(exported).replace("\"version\": 1", "\"version\": 2"));
    browser.driver().findElement(By.id("work-file")).sendKeys(newer.toString());
    browser.find("#notice", "newer.json has version 2");
    browser.driver().findElement(By.id("work-file")).sendKeys(exported.toString());
    click("#query-tabs .name", "My films");
    assertThat(editor()).isEqualTo("# not run yet");
    assertThat(browser.texts("#query-tabs .name")).containsExactly("Query 1", "My films");
  }

  @Test
  void savedResultsShowTheirFileAndNoQuery() throws IOException {
    Path file = Files.writeString(downloads.resolve("mine.csv"), "name\nAda\n");
    open(serve(Workbench.builder().results(SavedResults.reader().read(file), "mine.csv")), "");
    inView("td", "Ada");
    assertThat(browser.find("main").getText()).contains("mine.csv").doesNotContain("SELECT");
    assertThat(editor()).isEmpty();
  }
}
