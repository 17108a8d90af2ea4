package io.github.unflat.html;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.html.testing.Chromium;
import io.github.unflat.render.Renderers;
import io.github.unflat.testing.SampleDocuments;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class PageInBrowserTest {
  @TempDir static Path folder;
  private static Chromium browser;

  @BeforeAll
  static void start() {
    browser = new Chromium(folder);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleStaysClean() {
    assertThat(browser.errors()).isEmpty();
  }

  private static void open(Block... blocks) throws IOException {
    Path page = Files.createTempFile(folder, "page", ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      Renderers.named("html").render(SampleDocuments.of(blocks), out);
    }
    browser.driver().get(page.toUri().toString());
  }

  @Test
  void innerColumnsLineUpUnderTheHeader() throws IOException {
    open(films());
    int left = browser.find("th", "birth year").getRect().getX();
    assertThat(browser.driver().findElements(By.cssSelector("td.num")))
        .hasSize(5)
        .allMatch(cell -> Math.abs(cell.getRect().getX() - left) <= 1);
  }

  @Test
  void sortingAListKeepsItsRowsWithTheirOwner() throws IOException {
    open(films());
    WebElement year = browser.find("th button", "birth year");
    year.sendKeys(Keys.ENTER);
    assertThat(browser.texts("td.num")).containsExactly("1984", "1990", "1976", "1979", "1981");
    year.click();
    year.click();
    assertThat(browser.texts("td.num")).containsExactly("1990", "1984", "1976", "1981", "1979");
  }

  @Test
  void sortAndFilterReachRowsThatArePagedAway() throws IOException {
    open(column(IntStream.range(0, 450).mapToObj(Value::number).toList()));
    browser.find(".pager", "Showing 200 of 450 rows.");
    browser.find("th button").click();
    browser.find("th button").click();
    assertThat(browser.texts("td")).hasSize(200).startsWith("449", "448");
    browser.find("input").sendKeys("100");
    browser.find("output", "1 of 450 rows");
    assertThat(browser.texts("td")).containsExactly("100");
  }

  @Test
  void filterOpensTheFoldThatHidesAMatch() throws IOException {
    Content list = Content.list(IntStream.range(0, 20).mapToObj(i -> Value.text("é" + i)).toList());
    List<Field> fields = List.of(Field.tables("all", List.of(Field.of("one"))));
    open(new Table("", fields, List.of(row(list), row(Content.list(List.of())))));
    assertThat(browser.texts("li")).hasSize(5);
    browser.find("input").sendKeys("E17");
    browser.find("output", "1 of 2 rows");
    assertThat(browser.texts("li")).contains("é17");
  }

  @Test
  void everyRowShowsWithoutScripts() throws IOException {
    browser
        .driver()
        .executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    open(column(IntStream.range(0, 450).mapToObj(Value::number).toList()));
    browser
        .driver()
        .executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    assertThat(browser.texts("td")).hasSize(450);
    assertThat(browser.texts("input, button")).isEmpty();
  }

  @Test
  void choosingAVertexLightsWhatIsAboveAndBelow() throws IOException {
    open(SampleDocuments.cube(3));
    browser.find("[data-vertex='3'] .dot").click();
    assertThat(browser.texts(".chosen h3, .facts, .tags button, .names a"))
        .containsExactly("C3", "stability 0.5", "tag0", "tag1", "item3", "item7");
    assertThat(browser.texts(".vertex.above")).hasSize(4);
    assertThat(browser.texts(".vertex.below")).hasSize(2);
  }

  @Test
  void pickingTagsNarrowsToTheirVertex() throws IOException {
    open(SampleDocuments.cube(3));
    for (String tag : List.of("tag0", "tag2")) {
      browser.find(".inspector input").sendKeys(tag);
      browser.find(".found button", tag).click();
    }
    assertThat(browser.texts(".chosen h3")).containsExactly("C5");
  }

  @Test
  void aDiagramCanBeWalkedBeyondWhatIsDrawn() throws IOException {
    open(SampleDocuments.cube(8));
    for (int step = 0; step < 8; step++) {
      browser.find(".narrower button").sendKeys(Keys.ENTER);
    }
    assertThat(browser.texts(".chosen h3, .aside")).containsExactly("C255");
    assertThat(browser.texts(".nearby .centre .item")).containsExactly("item255");
    browser.find(".nearby .above:not(.centre) .count").click();
    assertThat(browser.texts(".nearby .below:not(.centre) .tag")).containsExactly("+ tag0");
    browser.find(".nearby button").click();
    assertThat(browser.texts(".chosen h3, .nearby")).containsExactly("C0");
  }

  @Test
  void outlineOpensByKeyboardAndLinksBack() throws IOException {
    open(SampleDocuments.outline());
    assertThat(browser.texts(".reference")).isEmpty();
    browser.find("summary", "Bob").sendKeys(Keys.ENTER);
    browser.find(".reference").click();
    assertThat(browser.texts(":target > summary")).containsExactly("Ann");
  }

  @Test
  void tooltipsFollowTheKeyboard() throws IOException {
    open(SampleDocuments.bars());
    browser.find(".canvas").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(browser.texts(".tip")).containsExactly("Lyonsize: 5");
  }

  @Test
  void longNumbersAreSetForReadingButKeepTheirText() throws IOException {
    List<String> given =
        List.of("1270284", "52116.864404181615e0", "0.000012345678901", "-99999.5");
    List<List<Content>> rows =
        given.stream()
            .map(
                text ->
                    SampleDocuments.row(
                        Value.of(NodeFactory.createLiteralDT(text, XSDDatatype.XSDdouble))))
            .toList();
    open(new Table("", List.of(Field.numbers("n")), rows));
    assertThat(browser.texts("td")).isEqualTo(given);
    assertThat(browser.texts(".tail")).containsExactly("4404181615e0", "5678901");
    browser.find("th button").click();
    assertThat(browser.texts("td"))
        .containsExactly(given.get(3), given.get(2), given.get(1), given.get(0));
    browser.find("input").sendKeys("70284");
    browser.find("output", "1 of 4");
  }

  @Test
  void aMapNamesThePlacesThatHaveRoom() throws IOException {
    Plot.Axis axis = new Plot.Axis("", Plot.Scale.NUMBER, List.of());
    List<Plot.Point> places =
        List.of(
            new Plot.Point(Value.text("Lisbon"), -9.1, 38.7, 0, ""),
            new Plot.Point(Value.text("Oslo"), 10.8, 59.9, 1, ""));
    open(new Plot("", Plot.Kind.MAP, axis, axis, List.of("south", "north"), places, films()));
    assertThat(browser.find(".place-names span", "Oslo").getRect().getY())
        .isCloseTo(
            browser.driver().findElement(By.cssSelector(".place.series-1")).getRect().getY(),
            within(15));
    browser.find(".key", "north").click();
    browser.await("one name", () -> browser.texts(".place-names span").equals(List.of("Lisbon")));
  }

  @Test
  void aMapOfOneTownShowsItsScale() throws IOException {
    Plot.Axis axis = new Plot.Axis("", Plot.Scale.NUMBER, List.of());
    double twoKilometres = 2 / 111.2;
    List<Plot.Point> places =
        List.of(
            new Plot.Point(Value.text("a"), 2, 48, 0, ""),
            new Plot.Point(Value.text("b"), 2, 48 + twoKilometres, 1, ""));
    open(new Plot("", Plot.Kind.MAP, axis, axis, List.of("a", "b"), places, films()));
    assertThat(browser.find(".scale", "2 km").getRect().getWidth())
        .isCloseTo(
            browser.driver().findElement(By.cssSelector(".place.series-0")).getRect().getY()
                - browser.driver().findElement(By.cssSelector(".place.series-1")).getRect().getY(),
            within(2));
  }

  /** 400 owners of 40 numbers each, and a last one with more. Most of it is deferred. */
  private static Table large() {
    List<List<Content>> rows = new ArrayList<>();
    for (int owner = 0; owner <= 400; owner++) {
      int first = owner * 1000;
      rows.add(
          row(
              Value.text("<owner> & '" + owner + "'\n</noscript>"),
              new Content.Nested(
                  IntStream.range(0, owner == 400 ? 41 : 40)
                      .mapToObj(i -> row(Value.text("n" + (first + i) + "x"), Value.number(i)))
                      .toList(),
                  0)));
    }
    Field parts = Field.tables("parts", List.of(Field.of("name"), Field.numbers("size")));
    return new Table("", List.of(Field.of("owner"), parts), rows);
  }

  private static long count(String selector) {
    return (Long)
        browser
            .driver()
            .executeScript("return document.querySelectorAll(arguments[0]).length", selector);
  }

  @Test
  void aLargeTableIsBuiltOnlyAsFarAsItIsReadButFiltersAndSortsWhole() throws IOException {
    open(large());
    assertThat(count("td.num")).isLessThan(6_000);
    browser.find("input").sendKeys("n190039x");
    browser.find("output", "1 of 401 rows");
    browser.find("td", "n190039x");
    browser.find("input").sendKeys(Keys.chord(Keys.CONTROL, "a"), "<owner> '333'");
    browser.find("td", "n333000x");
    browser.find("input").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
    browser.find(".pager", "200 of 401");
    browser.find("th button", "parts").click();
    browser.find("th button", "parts").click();
    browser.find("th button", "size").click();
    browser.find("th button", "size").click();
    assertThat(browser.texts(".box td")).startsWith("n400040x", "40", "n400039x");
  }

  @Test
  void aDeferredFoldOpensAndPrintingBuildsEverything() throws IOException {
    open(large());
    browser.find("tr:nth-child(199) summary").sendKeys(Keys.ENTER);
    browser.find(".box td", "n198039x");
    browser.driver().executeScript("dispatchEvent(new Event('beforeprint'))");
    assertThat(count("td.num")).isEqualTo(16_041);
    assertThat(count("details:not([open])")).isZero();
  }

  @Test
  void aLargeTableIsWholeWithoutScripts() throws IOException {
    browser
        .driver()
        .executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    open(large());
    browser
        .driver()
        .executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    assertThat(count("td.num")).isEqualTo(16_041);
    assertThat(count(".sheet > table > tbody > tr")).isEqualTo(401);
  }

  @Test
  void aValueThatRowsShareShowsOnceUntilTheyAreFiltered() throws IOException {
    Field port = new Field("port", "port", List.of(), false, false, true);
    List<List<Content>> rows =
        List.of(
            row(Value.text("Oslo"), Value.text("Gull")),
            row(Value.text("Oslo"), Value.text("Tern")));
    open(new Table("", List.of(port, Field.of("boat")), rows));
    assertThat(browser.find("td.same").getCssValue("color")).isEqualTo("rgba(0, 0, 0, 0)");
    browser.find("input").sendKeys("oslo tern");
    browser.find("output", "1 of 2");
    assertThat(browser.find("td.same").getCssValue("color")).isNotEqualTo("rgba(0, 0, 0, 0)");
  }

  @Test
  void facetsCountWhatEachTagWouldLeave() throws IOException {
    open(SampleDocuments.cube(3));
    browser.find(".narrower button", "tag1").click();
    assertThat(browser.texts(".narrower button")).containsExactlyInAnyOrder("tag02", "tag22");
    browser.find(".narrower button", "tag2").click();
    assertThat(browser.texts(".picked button, .chosen h3")).containsExactly("tag1", "tag2", "C6");
  }

  @Test
  void aCombinationWithoutAVertexIsDrawnFromTheItems() throws IOException {
    Diagram cube = SampleDocuments.cube(3);
    open(
        new Diagram(
            "",
            "tags",
            cube.tags(),
            "items",
            cube.items(),
            cube.vertices().subList(0, 1),
            cube.table()));
    browser.find(".narrower button", "tag0").click();
    browser.find(".narrower button", "tag1").click();
    assertThat(browser.texts(".nearby .tag, .nearby .item"))
        .containsExactlyInAnyOrder("− tag0", "− tag1", "+ tag2", "tag0, tag1", "item3, item7");
  }

  @Test
  void longLabelsDoNotCollideInTheOverviewOrAroundANode() throws IOException {
    Diagram cube = SampleDocuments.cube(7);
    List<Value> tags =
        IntStream.range(0, 7)
            .mapToObj(i -> Value.text("MAXIMUM_wwww_" + i + "=Commonwealth"))
            .toList();
    open(new Diagram("", "tags", tags, "items", cube.items(), cube.vertices(), cube.table()));
    assertThat(collidingLabels()).isEmpty();
    browser.find(".narrower button").click();
    browser.find(".nearby .centre");
    assertThat(collidingLabels()).isEmpty();
  }

  private static List<String> collidingLabels() {
    record Label(WebElement vertex, String text, Rectangle2D box) {}
    List<Label> labels = new ArrayList<>();
    String script =
        "return [...document.querySelectorAll('.vertex text')].filter(text => text.checkVisibility())"
            + ".map(text => [text.parentNode, text.textContent, text.getBoundingClientRect().toJSON()])";
    for (Object found : (List<?>) browser.driver().executeScript(script)) {
      List<?> parts = (List<?>) found;
      ToDoubleFunction<String> side =
          name -> ((Number) ((Map<?, ?>) parts.get(2)).get(name)).doubleValue();
      labels.add(
          new Label(
              (WebElement) parts.get(0),
              (String) parts.get(1),
              new Rectangle2D.Double(
                  side.applyAsDouble("x"),
                  side.applyAsDouble("y"),
                  side.applyAsDouble("width"),
                  side.applyAsDouble("height"))));
    }
    assertThat(labels).hasSizeGreaterThan(7);
    return labels.stream()
        .filter(
            one ->
                labels.stream()
                    .anyMatch(
                        other -> !other.vertex.equals(one.vertex) && other.box.intersects(one.box)))
        .map(Label::text)
        .toList();
  }

  @Test
  void tablesAfterADiagramAreTabs() throws IOException {
    Table rules = new Table("Rules", films().fields(), films().body());
    open(SampleDocuments.cube(2), rules);
    assertThat(browser.texts("td")).isEmpty();
    browser.find("[role=tab]").sendKeys(Keys.ARROW_RIGHT);
    browser.find("[aria-selected=true]", "Rules");
    browser.find("td", "Slumdog");
    assertThat(browser.texts(".diagram")).isEmpty();
  }
}
