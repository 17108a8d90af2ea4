package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import io.github.unflat.document.Plot;
import java.io.IOException;
import java.io.Writer;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points on the outlines of countries, in an equirectangular projection true at their middle. */
final class WorldMap {
  private static final Stencil COUNTRY = Stencil.of("plot::country", "path");
  private static final Stencil PLACE =
      Stencil.of("plot::place", "classes", "x", "y", "width", "tip");

  /** Coordinates are hundredths of a degree, as in the outlines. */
  private static final int UNITS = 100;

  private static final int TURN = 360 * UNITS;
  private static final double LEAST_SPAN = 0.2 * UNITS;
  static final double ASPECT = 1.7;

  /** Dots are sized in em, which the style makes this many pixels, and fewer on a phone. */
  private static final double EM = 20;

  private final Plot plot;
  private final Writer out;
  private final double westmost;
  private final double squeeze;
  private final double middleX;
  private final double middleY;
  private final double height;
  private final boolean reachesDateLine;

  WorldMap(Plot plot, Writer out) {
    this.plot = plot;
    this.out = out;
    westmost = westmost(plot.points().stream().mapToDouble(Plot.Point::x).sorted().toArray());
    DoubleSummaryStatistics east =
        plot.points().stream().mapToDouble(this::longitude).summaryStatistics();
    DoubleSummaryStatistics north =
        plot.points().stream().mapToDouble(Plot.Point::y).summaryStatistics();
    double latitude = (north.getMin() + north.getMax()) / 2;
    squeeze = Math.max(0.4, Math.cos(Math.toRadians(latitude)));
    middleX = (east.getMin() + east.getMax()) / 2 * UNITS * squeeze;
    middleY = -latitude * UNITS;
    double spread =
        Math.max(
            north.getMax() - north.getMin(), (east.getMax() - east.getMin()) * squeeze / ASPECT);
    // One place alone needs its surroundings, to be recognised.
    height = spread == 0 ? 12 * UNITS : Math.max(LEAST_SPAN, spread * UNITS * 1.15);
    double width = height * ASPECT / squeeze;
    reachesDateLine =
        east.getMax() > 180 || (width < TURN && 2 * Math.abs(middleX / squeeze) + width > TURN);
  }

  /** The longitude at which the points begin, going east. They may go on across the date line. */
  private static double westmost(double[] sorted) {
    double westmost = sorted[0];
    // Points all around the globe keep the familiar map, so crossing has to save much.
    double span = (sorted[sorted.length - 1] - sorted[0]) * 2 / 3;
    for (int i = 1; i < sorted.length; i++) {
      double across = 360 - (sorted[i] - sorted[i - 1]);
      if (across < span) {
        span = across;
        westmost = sorted[i];
      }
    }
    return westmost;
  }

  /** Beyond the date line, longitudes count on from 180. */
  private double longitude(Plot.Point point) {
    return point.x() < westmost ? point.x() + 360 : point.x();
  }

  void write() throws IOException {
    String box =
        DoubleStream.of(
                middleX - height * ASPECT / 2, middleY - height / 2, height * ASPECT, height)
            .mapToObj(number -> Double.toString(Axis.round(number)))
            .collect(joining(" "));
    Map<String, Object> variables = Map.of("box", box, "squeeze", squeeze);
    Stencil.of("plot::world", variables, "countries", "places")
        .fill(out, markup(this::countries), markup(this::places));
  }

  /** How many pixels a unit of the outlines takes from north to south, on a map of this height. */
  double scale(int pixels) {
    return pixels / height;
  }

  /** The transform that lays the outlines on a map of this height. */
  String transform(int pixels) {
    double scale = scale(pixels);
    return "matrix(%s 0 0 %s %s %s)"
        .formatted(
            scale * squeeze,
            scale,
            pixels * ASPECT / 2 - middleX * scale,
            pixels / 2.0 - middleY * scale);
  }

  /** Where a point lies on a map of this height. */
  Surface.Spot spot(Plot.Point point, int pixels) {
    return new Surface.Spot(
        50 + 100 * (longitude(point) * UNITS * squeeze - middleX) / (height * ASPECT),
        Axis.round(pixels / 2.0 + (-point.y() * UNITS - middleY) * scale(pixels)));
  }

  private void places() throws IOException {
    DotSizes sizes = DotSizes.of(plot);
    double plain = plot.points().size() > 300 ? 6 : 10;
    for (Plot.Point point : DotSizes.largestFirst(plot.points())) {
      PLACE.fill(
          out,
          PlotMarkup.classes(point.series()),
          Axis.round(longitude(point) * UNITS * squeeze),
          Axis.round(-point.y() * UNITS),
          Axis.round((sizes.differ() ? sizes.diameter(point) : plain) / EM),
          PlotMarkup.tip(plot, point));
    }
  }

  void countries() throws IOException {
    for (String country : Stencil.resource("countries.txt").lines().toList()) {
      if (!country.startsWith("#")) {
        String path = Splitter.on(';').splitToStream(country).map(this::rings).collect(joining());
        if (!path.isEmpty()) {
          COUNTRY.fill(out, path);
        }
      }
    }
  }

  /** A region that reaches the date line has the world laid out around it, and not Greenwich. */
  private String rings(String steps) {
    int[] deltas = Splitter.on(' ').splitToStream(steps).mapToInt(Integer::parseInt).toArray();
    double middle = middleX / squeeze;
    if (!reachesDateLine) {
      return ring(deltas, 0);
    }
    IntSummaryStatistics east = new IntSummaryStatistics();
    for (int i = 0, x = 0; i < deltas.length; i += 2) {
      x += deltas[i];
      east.accept(x);
    }
    return IntStream.of(-TURN, 0, TURN)
        .filter(shift -> east.getMax() + shift > middle - TURN / 2.0)
        .filter(shift -> east.getMin() + shift < middle + TURN / 2.0)
        .mapToObj(shift -> ring(deltas, shift))
        .collect(joining());
  }

  /** Keeps the corners that can be seen: many near the points, and few far from them. */
  private String ring(int[] deltas, int shift) {
    int x = deltas[0] + shift;
    int y = -deltas[1];
    StringBuilder path = new StringBuilder("M" + x + " " + y + "l");
    int corners = 1;
    int dx = 0;
    int dy = 0;
    for (int i = 2; i < deltas.length; i += 2) {
      dx += deltas[i];
      dy -= deltas[i + 1];
      boolean near =
          Math.hypot((x + dx) * squeeze - middleX, y + dy - middleY)
              < Math.max(height * 1.5, 10 * UNITS);
      if (Math.hypot(dx, dy) >= (near ? height / 700 : 60)) {
        path.append(dx < 0 || corners == 1 ? "" : " ")
            .append(dx)
            .append(dy < 0 ? "" : " ")
            .append(dy);
        x += dx;
        y += dy;
        dx = 0;
        dy = 0;
        corners++;
      }
    }
    return corners < 3 ? "" : path + "z";
  }
}
