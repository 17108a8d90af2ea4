package io.github.unflat.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.html.testing.Chromium;
import io.github.unflat.render.Renderers;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.testing.SampleDocuments;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.print.PrintOptions;

/** Prints pages to PDF, and reads the text of each sheet. */
class PrintingTest {
  @TempDir private static Path folder;
  private static Chromium browser;

  @BeforeAll
  static void start() {
    Prerequisites.program("pdftotext");
    browser = new Chromium(folder);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static List<String> sheets(Block block) throws Exception {
    Path page = Files.createTempFile(folder, "page", ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      Renderers.named("html").render(SampleDocuments.of(block), out);
    }
    browser.driver().get(page.toUri().toString());
    Path pdf =
        Files.write(
            folder.resolve("page.pdf"),
            Base64.getDecoder().decode(browser.driver().print(new PrintOptions()).getContent()));
    Process reader = new ProcessBuilder("pdftotext", "-layout", pdf.toString(), "-").start();
    return List.of(
        new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .stripTrailing()
            .split("\f", -1));
  }

  @Test
  void everySheetOfANestedTableHasTheHeader() throws Exception {
    Content list =
        Content.list(IntStream.range(0, 70).mapToObj(i -> Value.text("item" + i + "x")).toList());
    List<Field> fields =
        List.of(Field.of("owner"), Field.tables("things", List.of(Field.of("thing"))));
    List<String> sheets =
        sheets(
            new Table(
                "", fields, Collections.nCopies(2, SampleDocuments.row(Value.text("key"), list))));

    assertThat(sheets)
        .hasSizeBetween(3, 6)
        .allSatisfy(sheet -> assertThat(sheet).containsSubsequence("owner", "things", "item"));
    assertThat(String.join("", sheets).split("item69x", -1)).hasSize(3);
  }

  @Test
  void tallBarChartStartsOnTheFirstSheetAndBreaksBetweenBars() throws Exception {
    Plot bars =
        SampleDocuments.chart(
            Plot.Kind.BAR, List.of(), DoubleStream.generate(() -> 7).limit(120).toArray());
    List<String> sheets = sheets(withoutRows(bars, bars.points()));

    assertThat(sheets).hasSizeBetween(3, 5);
    assertThat(sheets.get(0)).contains("p0", "p20");
    // A name that a page break cuts would stand on both sheets.
    assertThat(
            Pattern.compile("p\\d+")
                .matcher(String.join("", sheets))
                .results()
                .map(MatchResult::group))
        .containsExactlyElementsOf(bars.x().categories());
  }

  @Test
  void calendarOfManyYearsListsItsBusyDays() throws Exception {
    List<Plot.Point> events =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    new Plot.Point(Value.text("event" + i + "x"), i * 100 * 86_400_000.0, 0, 0, ""))
            .toList();
    List<String> sheets =
        sheets(withoutRows(SampleDocuments.chart(Plot.Kind.CALENDAR, List.of(), 1), events));

    assertThat(sheets).hasSizeLessThanOrEqualTo(3);
    assertThat(String.join("", sheets))
        .contains(events.stream().map(event -> event.label().text()).toList());
  }

  private static Plot withoutRows(Plot plot, List<Plot.Point> points) {
    return plot.with(points, new Table("", plot.table().fields(), List.of()));
  }
}
