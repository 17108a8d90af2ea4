package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class BrowsePageTest extends BrowserSession {
  private void startFrom(String search, String found) {
    open(examples, "browse");
    browser.find("#search input").sendKeys(search, Keys.ENTER);
    click(".found button", found);
    browser.find("#tree dt", "type");
  }

  private void mark(String field) {
    click(".mark[data-name='" + field + "']", "");
  }

  @Test
  void nodesOpenOnDemandInBothDirectionsAndALinkRemembersThem() {
    startFrom("hardy", "G. H. Hardy");
    assertThat(browser.texts("#tree dt span")).endsWith("is author of").doesNotContain("year");
    click("dd summary", "A Course of Pure");
    browser.find(".literal", "1908");
    reopen();
    assertThat(browser.find(".node.above").getText()).contains("G. H. Hardy");
  }

  @Test
  void markedFieldsFindAllThatAreAlike() {
    startFrom("everest", "Everest");
    mark("lat");
    mark("long");
    mark("first ascent");
    mark("first ascent");
    browser.find("#pattern", "OPTIONAL");
    click("#find button", "Find all");
    assertThat(inView("td:first-child", "K2")).hasSize(12);
    click("#find button", "Map");
    inView(".caption", "Natural Earth");
    assertThat(inView(".place", "")).hasSize(12);
    click("#find button", "Timeline");
    assertThat(inView(".kind-timeline .mark", "K2")).hasSize(12);
    click("#find button", "Calendar");
    reopen();
    assertThat(inView(".event", "Everest")).hasSize(12);
  }

  @Test
  void aHeldValueAndAnInnerFieldNarrowTheQueryWhichOpensAsSparql() {
    startFrom("hardy", "G. H. Hardy");
    click("dd summary", "Orders of Infinity");
    mark("title");
    browser.find(".hold[aria-label='Hold the value 1910']").sendKeys(Keys.ENTER);
    browser.find("#pattern", "1910");
    click("#sparql", "");
    browser.find(".CodeMirror", ":Person");
    assertThat(inView("td:first-child", "Hardy"))
        .containsExactlyInAnyOrder("G. H. Hardy", "A. N. Whitehead", "Bertrand Russell");
  }
}
