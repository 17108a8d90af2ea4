package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class BuildPageTest extends BrowserSession {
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
    Source mondial = Source.files(Prerequisites.shared("data/mondial-europe.ttl"));
    open(serve(Workbench.builder().source(mondial)), "build");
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
}
