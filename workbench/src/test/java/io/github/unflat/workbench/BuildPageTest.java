package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class BuildPageTest extends BrowserSession {
  private final Map<String, Workbench> onSharedData = new HashMap<>();

  private Workbench on(String data) {
    return onSharedData.computeIfAbsent(
        data,
        name ->
            serve(
                Workbench.builder()
                    .source(Source.files(Prerequisites.shared("data/" + name + ".ttl")))));
  }

  private void resize(int width, int height) {
    browser
        .driver()
        .executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  @AfterEach
  void restoreTheSize() {
    browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  private void choose(String step) {
    click(".offer[data-step='" + step + "']", "");
  }

  private void focus(String column) {
    click("#question [data-step='focus " + column + "']", "");
  }

  private void awaitQuestion(String english) {
    browser.await(english, () -> browser.texts("#question").equals(List.of(english)));
  }

  @Test
  void theGdpPerCapitaQuestionIsBuiltByClicksAlone() {
    open(on("mondial-europe"), "build");
    choose("class :Country");
    choose("property :gdpTotal");
    focus("country");
    choose("property :population");
    focus("gdpTotal");
    choose("apply *");
    click("form[data-step^=value] input", "");
    press("1e6", Keys.ENTER);
    browser.find("#question", "1e6");
    choose("apply /");
    choose("column population");
    choose("aggregate AVG");
    click("#question [data-step]", "ratio");
    choose("apply >");
    click(".offer[data-step^=column]", "average");
    inView("output", "22 rows");
    inView("td", "35571.99");
    assertThat(inView("td:first-child", "Norway"))
        .hasSize(22)
        .contains("Switzerland")
        .doesNotContain("Albania");
  }

  @Test
  void stepsAreUndoneRedoneRenamedAndRemoved() {
    open(examples, "build", "steps", "class :Peak\n");
    choose("property :height");
    awaitQuestion("give me a peak that has a height");
    click("#undo", "");
    awaitQuestion("give me a peak");
    reopen();
    click("#redo", "");
    inView("th", "height");
    click("#rename", "");
    press("metres", Keys.ENTER);
    assertThat(inView("th", "metres")).containsExactly("peak", "metres");
    click("#remove", "");
    awaitQuestion("give me a peak");
  }

  @Test
  void theKeyboardSearchesChoosesAndTypesAValue() {
    open(examples, "build", "steps", "class :Peak\nproperty :height\n");
    click("#search", "");
    press("apply >");
    settle();
    press(Keys.ARROW_DOWN);
    press(Keys.ENTER);
    browser.find("#question .focused", "_");
    settle();
    press("8500", Keys.ENTER);
    browser.find("#question", "8500");
    settle();
    assertThat(inView("td:first-child", "K2")).containsExactlyInAnyOrder("Everest", "K2");
  }

  @Test
  void aStepCanBeNegated() {
    open(examples, "build", "steps", "class :Peak\nproperty :continent\n");
    click("[data-mode=Not]", "");
    choose("not is :Asia");
    inView("output", "8 rows");
    assertThat(inView("td", "Europe")).doesNotContain("Everest");
  }

  @Test
  void aQuestionLeavesAsStepsAndAsSparql() throws IOException {
    open(examples, "build");
    settle();
    browser
        .driver()
        .findElement(By.id("file"))
        .sendKeys(Prerequisites.example("library.steps").toString());
    List<String> titles = inView(".box li", "Principia");
    click("#save", "");
    assertThat(Files.readAllLines(downloaded("question.steps")))
        .isEqualTo(
            Files.readAllLines(Prerequisites.example("library.steps")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList());
    click("#sparql", "");
    browser.find(".CodeMirror", "GROUP BY");
    assertThat(inView(".box li", "Principia")).isEqualTo(titles);
  }

  @Test
  void aLinkWithAStepThatDoesNotFitSaysWhyAndCanBeUndone() {
    open(examples, "build", "steps", "class :Peak\nproperty :colour\n");
    assertThat(browser.find("#trouble").getText()).contains(":2:", ":colour");
    click("#undo", "");
    awaitQuestion("give me a peak");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          mondial-europe # class :Country; inverse :locatedIn; class :River; property :length; top 3 each country # country, river, length
          mondial-europe # class :Country; property :hasCity; property :population; aggregate AVG; group-by country; sort desc by averagePopulation # country, average population
          music # class :Album; property :date; bin 10; focus album; aggregate COUNT; group-by decade # decade, number of albums
          """)
  void onALaptopRowsAreInSightAtEveryStep(String data, String steps, String headings) {
    String rowInSight =
        """
        const frame = document.querySelector('#stage iframe');
        const cell = frame.contentDocument.querySelector('td');
        const stage = frame.getBoundingClientRect();
        return scrollY === 0 && stage.top + cell.getBoundingClientRect().bottom < Math.min(innerHeight, stage.bottom);
        """;
    resize(1366, 650);
    open(on(data), "build");
    for (String step : steps.split("; ", -1)) {
      settle();
      String before = browser.driver().getCurrentUrl();
      click("[data-step='" + step + "']", "");
      browser.await(step, () -> !Objects.equals(before, browser.driver().getCurrentUrl()));
      settle();
      inView("td", "");
      assertThat(browser.driver().executeScript(rowInSight)).as(step).isEqualTo(true);
    }
    assertThat(inView("th", "")).containsExactly(headings.split(", ", -1));
  }

  @Test
  void onALaptopRankingAndRangesNeedNoScrolling() {
    String inSight =
        """
        return [...document.querySelectorAll('#suggestions [data-step]')].filter(offer => {
          const box = offer.getBoundingClientRect();
          return offer.contains(document.elementFromPoint(box.x + 10, box.y + box.height / 2));
        }).map(offer => offer.dataset.step).join(';');
        """;
    resize(1366, 650);
    open(examples, "build", "steps", "class :Peak\nproperty :height\n");
    browser.find(".offer");
    settle();
    assertThat(String.valueOf(browser.driver().executeScript(inSight)).split(";", -1))
        .contains("top 3", "bottom 3", "bin 5", "sort desc", "aggregate AVG");
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 390})
  void onAPhoneNoControlIsClipped(int width) {
    String clipped =
        """
        return [...document.querySelectorAll('a, button, input, select, summary')].filter(control => {
          const box = control.getBoundingClientRect();
          const holder = control.closest('.shelves, [role=tablist], .card, body').getBoundingClientRect();
          return control.checkVisibility() && (box.left < holder.left - 1 || box.right > holder.right + 1);
        }).map(control => control.outerHTML);
        """;
    resize(width, 844);
    for (String steps : List.of("", "property :continent", "property :firstAscent\napply >")) {
      open(examples, "build", "steps", "class :Peak\n" + steps);
      inView("td", "");
      click("#rename", "");
      for (String menu : List.of("Download", "Columns")) {
        click("summary", menu);
        assertThat((List<?>) browser.driver().executeScript(clipped)).isEmpty();
        click("summary", menu);
      }
    }
  }
}
