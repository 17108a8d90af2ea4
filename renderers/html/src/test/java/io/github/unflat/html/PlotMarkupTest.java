package io.github.unflat.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Plot;
import io.github.unflat.document.Value;
import io.github.unflat.testing.SampleDocuments;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class PlotMarkupTest {
  private static final Plot.Axis NUMBERS = new Plot.Axis("n", Plot.Scale.NUMBER, List.of());

  private static Element draw(
      Plot.Kind kind, Plot.Axis x, List<String> series, String sizeHeading, Plot.Point... points)
      throws IOException {
    return draw(
        new Plot(
            "", kind, x, NUMBERS, series, sizeHeading, List.of(points), SampleDocuments.films()));
  }

  private static Element draw(Plot plot) throws IOException {
    StringWriter out = new StringWriter();
    new PlotMarkup(plot, new Values(out, false), out).write();
    return Jsoup.parse(out.toString());
  }

  private static Plot.Point point(String name, double x, double y, double size, int series) {
    return new Plot.Point(Value.text(name), x, y, size, series, "");
  }

  @Test
  void areaFollowsSizeAndSmallDotsLieOnTop() throws IOException {
    Plot.Point[] points = {
      point("a", 1, 1, 25, 0), point("b", 2, 2, 100, 0), point("c", 3, 3, 0, 0)
    };
    Element map = draw(Plot.Kind.MAP, NUMBERS, List.of(), "<i>people", points);
    assertThat(map.select(".place").eachAttr("stroke-width"))
        .containsExactly("1.2em", "0.6em", "0.15em");
    assertThat(map.select("figcaption").text())
        .isEqualTo("The area of a dot shows <i>people, up to 100.");
    assertThat(
            draw(Plot.Kind.SCATTER, NUMBERS, List.of(), "people", points)
                .select("circle")
                .eachAttr("r"))
        .containsExactly("12.0", "6.0", "1.5");
  }

  @Test
  void linesAreNamedAtTheirEndsWhereThereIsRoom() throws IOException {
    Element chart =
        draw(
            Plot.Kind.LINE,
            NUMBERS,
            List.of("low", "high", "crowded"),
            "",
            point("", 0, 100, 0, 0),
            point("", 1, 1, 0, 0),
            point("", 1, 90, 0, 1),
            point("", 1, 89.9, 0, 2));
    assertThat(chart.select(".name").eachText()).containsExactly("high", "low");
  }

  @Test
  void barsOfDifferentThingsInOneCategoryAreEachNamed() throws IOException {
    Plot.Axis countries =
        new Plot.Axis("country", Plot.Scale.CATEGORY, List.of("Belgium", "France"));
    Element chart =
        draw(
            Plot.Kind.BAR,
            countries,
            List.of(),
            "",
            point("Dutch", 0, 60, 0, 0),
            point("French", 0, 40, 0, 0),
            point("French", 1, 100, 0, 0));
    assertThat(chart.select(".category").eachText())
        .containsExactly("Belgium", "Dutch", "French", "France", "French");
    assertThat(chart.select(".group")).hasSize(2);
  }

  @Test
  void anEventThatLastsIsABarWithItsNameAfterIt() throws IOException {
    double year = 365 * 86_400_000.0;
    Plot.Axis time = new Plot.Axis("time", Plot.Scale.TIME, List.of());
    List<Plot.Point> events = List.of(point("a", 0, year, 0, 0), point("b", 0, 2 * year, 0, 0));
    Element chart =
        draw(
            new Plot(
                "", Plot.Kind.TIMELINE, time, time, List.of(), events, SampleDocuments.films()));
    assertThat(chart.select(".span").eachAttr("x2")).containsExactly("50.0%", "100.0%");
    assertThat(chart.select(".span").eachAttr("y1")).doesNotHaveDuplicates();
    assertThat(chart.select(".mark text").eachAttr("x")).containsExactly("50.0%", "100.0%");
  }

  /** A map of places on the equator, where a unit is a hundredth of a degree. */
  private static Element map(double... longitudes) throws IOException {
    Plot.Point[] points =
        DoubleStream.of(longitudes).mapToObj(x -> point("", x, 0, 0, 0)).toArray(Plot.Point[]::new);
    return draw(Plot.Kind.MAP, NUMBERS, List.of(), "", points);
  }

  private static List<Integer> ringStarts(Element map) {
    return Pattern.compile("M(-?\\d+)")
        .matcher(map.select(".countries").html())
        .results()
        .map(start -> Integer.parseInt(start.group(1)))
        .toList();
  }

  @Test
  void placesOnBothSidesOfTheDateLineLieTogether() throws IOException {
    Element map = map(178, -172, 168);
    assertThat(map.select(".place").eachAttr("d"))
        .containsExactly("M17800.0 0.0h0", "M18800.0 0.0h0", "M16800.0 0.0h0");
    assertThat(map.select(".canvas").attr("viewBox")).startsWith("16650.0 ").contains(" 2300.0 ");
  }

  @Test
  void landGoesOnBeyondTheDateLine() throws IOException {
    // Samoa lies at 172 degrees west, and Fiji's main island at 178 east.
    assertThat(ringStarts(map(178, -172))).anyMatch(x -> x > 18_700 && x < 18_900);
    assertThat(ringStarts(map(-175))).anyMatch(x -> x > -18_300 && x < -18_100);
  }

  @Test
  void placesAllAroundTheGlobeKeepGreenwichInTheMiddle() throws IOException {
    Element map = map(-172, -118, -74, 0, 77, 140, 178);
    assertThat(map.select(".place").eachAttr("d")).contains("M-17200.0 0.0h0");
    assertThat(ringStarts(map)).allMatch(x -> Math.abs(x) <= 18_000);
  }
}
