package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.FILMS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.workbench.internal.http.Examples;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.support.ui.Select;

class QueryPageTest extends BrowserSession {
  @Test
  void tabOfAViewThatDoesNotSuitIsLeftOut() {
    for (String property : List.of("starring", "partOf")) {
      open(examples, "", "query", "SELECT * { ?a <http://example.org/" + property + "> ?b }");
      browser.find("#stage iframe");

      assertThat(browser.texts("[role=tab]"))
          .contains("Outline")
          .doesNotContain("Diff")
          .filteredOn("Tree"::equals)
          .hasSize(property.equals("partOf") ? 1 : 0);
    }
  }

  private void run(String query) {
    click(".CodeMirror", "");
    press(Keys.chord(Keys.CONTROL, "a"));
    press(query);
    press(Keys.chord(Keys.CONTROL, Keys.ENTER));
  }

  /** A list of hints takes no keys until it has caught up with the cursor. */
  private void awaitHint(String name) {
    String caughtUp =
        """
        const editor = document.querySelector('.CodeMirror').CodeMirror;
        return editor.state.completionActive?.data?.to.ch === editor.getCursor().ch;
        """;
    browser.await("the hints", () -> browser.driver().executeScript(caughtUp));
    assertThat(browser.texts(".CodeMirror-hint")).containsExactly(name);
  }

  @Test
  void aTypedQueryFeedsATabForEveryInstalledView() {
    open(examples, "");
    run("SELECT ?peak ?height { ?peak :height ?height }");
    assertThat(inView("td", "Everest")).hasSize(24);
    assertThat(browser.texts(".cm-keyword")).contains("SELECT");
    assertThat(browser.texts("[role=tab]"))
        .containsExactly("Nested", "Flat", "Lattice", "Outline", "Plot", "Compare");
    Map.of(
            "Flat",
            "td",
            "Compare",
            "section td",
            "Lattice",
            ".vertex",
            "Outline",
            "summary",
            "Plot",
            ".category")
        .forEach(
            (tab, part) -> {
              click("[role=tab]", tab);
              // The lattice groups the heights into ranges, and names only a few peaks of each.
              assertThat(inView(part, tab.equals("Lattice") ? "height=[" : "Everest")).isNotEmpty();
            });
  }

  @Test
  void everyExampleRuns() {
    open(examples, "");
    for (int i = 1; i <= Examples.embedded().size(); i++) {
      new Select(browser.find("#examples")).selectByIndex(i);
      String query = Examples.embedded().get(i - 1).query();
      assertThat(inView(".query code", query)).contains(query);
    }
  }

  @Test
  void aMistakeIsMarkedWhereItIs() {
    open(examples, "", "query", "SELECT ?x\nWHERE { ?x a nope:Film }");
    assertThat(browser.find(".CodeMirror .fault").getText()).contains("prefix \"nope\"");
    assertThat(String.join("", browser.texts(".mistake"))).isEqualTo("nope:Film");
  }

  @Test
  void reorderingRenestsAndTheAddressRemembersIt() {
    open(examples, "", "query", FILMS);
    assertThat(inView("th", "starring").get(0)).isEqualTo("film");
    browser.find(".chips button", "mc").sendKeys(Keys.ARROW_LEFT);
    assertThat(inView("th:first-child", "music composer")).isNotEmpty();
    reopen();
    assertThat(inView("td:first-child", "Underworld")).hasSize(3);
    click(".chips button", "a");
    assertThat(inView(".sheet > table > tbody > tr > td:first-child", "Dev Patel")).hasSize(6);
    browser.driver().navigate().back();
    assertThat(inView("td:first-child", "Underworld")).hasSize(3);
  }

  @Test
  void theLatticeFollowsItsVariableAndItsMinimumSupport() {
    open(examples, "");
    new Select(browser.find("#examples")).selectByVisibleText("Museums: a lattice");
    assertThat(inView(".vertex", "Louvre")).hasSize(11);
    browser.find("[name='lattice.min-support']").sendKeys("3", Keys.ENTER);
    inView(".warning", "at least 3");
    assertThat(inView(".vertex", "Caravaggio")).hasSize(2);
    browser.find("[type=range]").sendKeys(Keys.ARROW_RIGHT);
    inView(".vertex", "Prado");
    new Select(browser.find("[name='lattice.view-by']")).selectByValue("artist");
    assertThat(inView(".vertex", "museum=Louvre")).isNotEmpty();
  }

  @Test
  void aWorkbookDownloads() throws IOException {
    open(examples, "");
    click("#downloads summary", "");
    click("[data-format=xlsx]", "");
    try (InputStream in = Files.newInputStream(downloaded("films-nested.xlsx"));
        XSSFWorkbook workbook = new XSSFWorkbook(in)) {
      Sheet sheet = workbook.getSheetAt(0);
      assertThat(Streams.stream(sheet).flatMap(Streams::stream).map(String::valueOf))
          .containsOnlyOnce("Sunshine", "Underworld", "Dev Patel");
    }
  }

  @Test
  void aSavedResultCanBeDroppedOrOpenedAndIsPaged() {
    open(examples, "");
    settle();
    browser
        .driver()
        .executeScript(
            "const dataTransfer = new DataTransfer();"
                + "dataTransfer.items.add(new File([arguments[0]], 'many.csv'));"
                + "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))",
            IntStream.range(0, 2003)
                .mapToObj(i -> "row" + i)
                .collect(joining("\n", "name\n", "\n")));
    inView("h2", "1–2,000 of 2,003");
    click("#pages [data-step='1']", "");
    assertThat(inView("td", "row2002")).hasSize(3);
    browser
        .driver()
        .findElement(By.id("file"))
        .sendKeys(Prerequisites.example("awkward-values.srj").toString());
    assertThat(inView("li", "<b>bold</b>")).contains("=1+1");
    assertThat(browser.find("#saved").getText()).contains("awkward-values.srj");
  }

  @Test
  void cancelFreesTheServer() {
    open(serve(Workbench.builder().concurrentQueries(1)), "", "query", BoundsTest.ENDLESS);
    browser.find("#cancel").click();
    browser.find("#status", "Cancelled");
    run("SELECT ?f { ?f a :Film }");
    assertThat(inView("td", "Sunshine")).contains("Slumdog Millionaire");
  }

  @Test
  void aCancellationIsQuietWhenTheServerHearsOfItBeforeTheBrowserHangsUp() {
    open(examples, "");
    settle();
    browser
        .driver()
        .executeScript(
            """
            const send = fetch;
            window.fetch = async (url, {signal, ...request}) => {
              const response = await send(url, request);
              window.answeredLate ||= signal?.aborted;
              signal?.throwIfAborted();
              return response;
            };
            """);
    run(BoundsTest.ENDLESS);
    browser.find("#cancel").click();
    browser.await("the answer", () -> browser.driver().executeScript("return window.answeredLate"));
    assertThat(browser.texts("#status, #fault")).containsExactly("Cancelled.");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theKeyboardLeavesTheEditorAndChangesTheTab() {
    open(examples, "");
    click(".CodeMirror", "");
    // Past Run, the examples and Open, to the chosen tab.
    IntStream.range(0, 4).forEach(i -> press(Keys.TAB));
    press(Keys.ARROW_RIGHT);
    press(Keys.ENTER);
    assertThat(inView(".flat tbody tr", "Sunshine")).hasSize(9);
  }

  @Test
  void variablesAndTheNamesOfTheDataAreCompleted() {
    open(examples, "");
    click(".CodeMirror", "");
    press(Keys.chord(Keys.CONTROL, "a"));
    press("SELECT ?summit { ?su");
    awaitHint("?summit");
    press(Keys.TAB, " :ascen");
    awaitHint(":firstAscent");
    press(Keys.TAB, " ?s");
    awaitHint("?summit");
    press(Keys.ENTER, "}");
    assertThat(browser.texts(".CodeMirror-line"))
        .containsExactly("SELECT ?summit { ?summit :firstAscent ?s", "}");
    press(Keys.chord(Keys.CONTROL, Keys.ENTER));
    assertThat(inView("td", "Everest")).hasSize(12);
  }

  @Test
  void aNewAddressScalesAutomaticallyAndAnOldOneStaysNominal() {
    String peaks = "SELECT ?peak ?height { ?peak :height ?height }";
    open(examples, "", "query", peaks, "view", "lattice");
    assertThat(inView(".note", "Few values of ?height")).isNotEmpty();
    open(examples, "");
    run(peaks);
    click("[role=tab]", "Lattice");
    assertThat(inView(".vertex", "height=[")).isNotEmpty();
    assertThat(browser.driver().getCurrentUrl()).contains("lattice.scale=auto");
  }
}
