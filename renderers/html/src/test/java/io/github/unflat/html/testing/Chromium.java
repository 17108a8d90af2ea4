package io.github.unflat.html.testing;

import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.testing.Prerequisites;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless browser, driven as a person would: by what is visible. */
public final class Chromium implements AutoCloseable {
  private final ChromeDriver driver;

  public Chromium(Path downloads) {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Prerequisites.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--window-size=1300,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    File program = Prerequisites.program("chromedriver").toFile();
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
  }

  public ChromeDriver driver() {
    return driver;
  }

  /** The first visible element that matches, as soon as there is one. */
  public WebElement find(String selector) {
    return find(selector, "");
  }

  /** The first visible element that matches and holds a text, as soon as there is one. */
  public WebElement find(String selector, String text) {
    String script =
        "return [...document.querySelectorAll(arguments[0])]"
            + ".find(e => e.checkVisibility() && e.textContent.includes(arguments[1]))";
    return await(
        selector + " with \"" + text + "\"",
        () -> (WebElement) driver.executeScript(script, selector, text));
  }

  /** The text of each visible element that matches. */
  public List<String> texts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])]"
            + ".filter(e => e.checkVisibility()).map(e => e.textContent.trim())";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Waits until something is neither null nor false. */
  public <T> T await(String what, Supplier<T> outcome) {
    return new WebDriverWait(driver, Duration.ofSeconds(40), Duration.ofMillis(40))
        .withMessage(
            () ->
                what
                    + " in: "
                    + DisplayWidth.shorten(
                        Printable.line(driver.findElement(By.tagName("body")).getText()).strip(),
                        1500))
        .ignoring(StaleElementReferenceException.class)
        .until(ignored -> outcome.get());
  }

  /** The errors that reached the console since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
