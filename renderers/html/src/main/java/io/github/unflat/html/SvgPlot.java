package io.github.unflat.html;

import io.github.unflat.document.Plot;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plot at a fixed size. All its places are pixels, which every program that opens SVG knows. */
final class SvgPlot implements Surface {
  private static final Stencil RULE = Stencil.of("svg::rule", "kind", "x1", "y1", "x2", "y2");
  private static final Stencil SWATCH = Stencil.of("svg::swatch", "classes", "x", "y");
  private static final Stencil TRACE = Stencil.of("svg::trace", "classes", "points");
  private static final Stencil PLACE =
      Stencil.of("plot::dot", "classes", "x", "y", "radius", "tip");
  private static final int WIDTH = 760;
  private static final int LINE = 20;

  private final Plot plot;
  private final SvgSheet sheet;
  private final Writer out;

  SvgPlot(Plot plot, SvgSheet sheet, Writer out) {
    this.plot = plot;
    this.sheet = sheet;
    this.out = out;
  }

  void add() throws IOException {
    legend();
    Charts charts = new Charts(plot, this, out);
    switch (plot.kind()) {
      case BAR -> charts.bars();
      case LINE, SCATTER -> charts.points();
      // A calendar is pages of months, and a picture has room only for its days on a line.
      case TIMELINE, CALENDAR -> charts.timeline();
      case MAP -> map();
    }
    DotSizes sizes = DotSizes.of(plot);
    if (sizes.differ()) {
      sheet.words(
          "remark",
          12,
          "The area of a dot shows %s, up to %s."
              .formatted(plot.sizeHeading(), Axis.rounded(sizes.largest())));
    }
  }

  private void legend() {
    List<Stencil.Markup> keys = new ArrayList<>();
    int right = 0;
    int top = 0;
    for (int series = 0; series < plot.series().size(); series++) {
      String name = DisplayWidth.shorten(Printable.line(plot.series().get(series)), 60);
      int length = DisplayWidth.of(name) * SvgSheet.LETTER + 28;
      if (right + length > WIDTH) {
        right = 0;
        top += LINE;
      }
      int x = right;
      int y = top + LINE / 2;
      String classes = PlotMarkup.classes(series);
      keys.add(
          () -> {
            SWATCH.fill(out, classes, x + 6, y);
            SvgSheet.WORDS.fill(out, "key", x + 16, y + 4, name);
          });
      right += length;
    }
    if (!keys.isEmpty()) {
      sheet.add(
          WIDTH,
          top + LINE + 6,
          () -> {
            for (Stencil.Markup key : keys) {
              key.write();
            }
          });
    }
  }

  private void map() {
    WorldMap world = new WorldMap(plot, out);
    int height = (int) Math.round(WIDTH / WorldMap.ASPECT);
    DotSizes sizes = DotSizes.of(plot);
    ToDoubleFunction<Plot.Point> radii =
        point ->
            sizes.differ() ? sizes.diameter(point) / 2 : plot.points().size() > 300 ? 2.5 : 4.5;
    List<Plot.Point> points = DotSizes.largestFirst(plot.points());
    Stencil.Markup places =
        () -> {
          for (Plot.Point point : points) {
            Spot spot = world.spot(point, height);
            PLACE.fill(
                out,
                PlotMarkup.classes(point.series()) + " crowd",
                across(spot.across()),
                spot.down(),
                radii.applyAsDouble(point),
                PlotMarkup.tip(plot, point));
          }
          PointNames.write(points, point -> world.spot(point, height), radii, this, out);
        };
    Map<String, Object> variables =
        Map.of(
            "id",
            sheet.nextId(),
            "width",
            WIDTH,
            "height",
            height,
            "transform",
            world.transform(height),
            "stroke",
            0.7 / world.scale(height));
    sheet.add(
        WIDTH,
        height + 4,
        () ->
            Stencil.of("svg::world", variables, "countries", "places")
                .fill(out, Stencil.markup(world::countries), places));
    sheet.words("remark", 12, "Outlines: Natural Earth");
  }

  @Override
  public String across(double percent) {
    return Double.toString(Axis.round(percent * WIDTH / 100));
  }

  @Override
  public void trace(String classes, List<Spot> spots, int height) throws IOException {
    TRACE.fill(
        out,
        classes,
        spots.stream()
            .map(spot -> across(spot.across()) + "," + spot.down())
            .collect(Collectors.joining(" ")));
  }

  @Override
  public void frame(
      List<Axis.Tick> across,
      String acrossHeading,
      List<Axis.Tick> up,
      String upHeading,
      List<Strip> strips) {
    int height = strips.stream().mapToInt(Strip::height).sum();
    Stencil.Markup chart =
        () -> {
          for (Axis.Tick tick : across) {
            RULE.fill(out, "grid", across(tick.at()), 0, across(tick.at()), height);
            SvgSheet.WORDS.fill(out, "across", across(tick.at()), height + LINE, tick.text());
          }
          for (Axis.Tick tick : up) {
            double y = Axis.round(height * (1 - tick.at() / 100));
            RULE.fill(out, "grid", 0, y, WIDTH, y);
            SvgSheet.WORDS.fill(out, "upward", -8, Axis.round(y + 4), tick.text());
          }
          RULE.fill(out, "base", 0, height, WIDTH, height);
          SvgSheet.WORDS.fill(
              out,
              "along",
              WIDTH / 2,
              height + 2 * LINE,
              DisplayWidth.shorten(Printable.line(acrossHeading), SvgSheet.LETTERS_IN_A_LINE));
          int top = 0;
          for (Strip strip : strips) {
            SvgSheet.MOVED.fill(out, 0, top, strip.marks());
            top += strip.height();
          }
        };
    int left = leftMargin(up);
    int right = plot.kind() == Plot.Kind.LINE && plot.series().size() > 1 ? 130 : 50;
    sheet.words("up", 12, upHeading);
    sheet.add(
        left + WIDTH + right, height + 3 * LINE, () -> SvgSheet.MOVED.fill(out, left, 10, chart));
  }

  private int leftMargin(List<Axis.Tick> up) {
    Stream<String> names =
        plot.kind() == Plot.Kind.BAR
            ? Stream.concat(
                plot.x().categories().stream(),
                plot.points().stream().map(point -> point.label().fullText()))
            : up.stream().map(Axis.Tick::text);
    return 16 + SvgSheet.LETTER * Math.min(26, names.mapToInt(DisplayWidth::of).max().orElse(3));
  }
}
