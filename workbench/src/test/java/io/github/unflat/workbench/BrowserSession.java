package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.html.testing.Chromium;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** Tests that drive the workbench in Chromium. The console must stay free of errors. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BrowserSession {
  private final List<Workbench> servers = new ArrayList<>();
  Path downloads;
  Chromium browser;
  Workbench examples;

  @BeforeAll
  void start(@TempDir Path folder) {
    downloads = folder;
    browser = new Chromium(folder);
    examples = serve(Workbench.builder());
  }

  /** A server that outlives the browser, so that no request of a page is left unanswered. */
  Workbench serve(Workbench.Builder builder) {
    Workbench server = builder.port(0).start();
    servers.add(server);
    return server;
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
    servers.forEach(Workbench::close);
  }

  @AfterEach
  void theConsoleStaysClean() {
    assertThat(browser.errors()).isEmpty();
  }

  /** Drops a file on the page. */
  void drop(String name, String content) {
    settle();
    browser
        .driver()
        .executeScript(
            """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[1]], arguments[0]));
        document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
        """,
            name,
            content);
  }

  /** Clicks something in the view's own page. */
  void clickInView(String selector, String text) {
    inView(selector, text);
    browser.driver().switchTo().frame(browser.find("#stage iframe"));
    browser.find(selector, text).click();
    browser.driver().switchTo().defaultContent();
  }

  void open(Workbench workbench, String page, String... parameters) {
    browser.driver().get(workbench.address() + page + "?" + Client.form(parameters));
  }

  /** Clicks once the page is at rest, as a person would. */
  void click(String selector, String text) {
    settle();
    WebElement target = browser.find(selector, text);
    browser.driver().executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
    target.click();
  }

  void settle() {
    browser.await(
        "the page at rest",
        () -> browser.driver().findElements(By.cssSelector("[aria-busy=true]")).isEmpty());
  }

  /** Waits until the view holds a text, and returns the texts of its elements that match. */
  List<String> inView(String selector, String awaited) {
    String script =
        "const page = document.querySelector('#results[aria-busy=false] iframe')?.contentDocument;"
            + "const texts = [...page?.querySelectorAll(arguments[0]) ?? []].map(e => e.textContent.trim());"
            + "return texts.some(text => text.includes(arguments[1])) ? texts : null";
    List<?> texts =
        browser.await(
            selector + " with " + awaited,
            () -> (List<?>) browser.driver().executeScript(script, selector, awaited));
    return texts.stream().map(String::valueOf).toList();
  }

  Path downloaded(String name) {
    Path file = downloads.resolve(name);
    browser.await(name, () -> file.toFile().length() > 0);
    return file;
  }

  /** Opens the present address afresh, as someone would who was sent it. */
  void reopen() {
    settle();
    String link = String.valueOf(browser.driver().getCurrentUrl());
    browser.driver().get("about:blank");
    browser.driver().get(link);
  }

  void press(CharSequence... keys) {
    browser.driver().switchTo().activeElement().sendKeys(keys);
  }
}
