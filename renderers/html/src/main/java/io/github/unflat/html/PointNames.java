package io.github.unflat.html;

import io.github.unflat.document.Plot;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Names the points of a chart or a map that have room for it beside them. */
final class PointNames {
  static final Stencil NAME =
      Stencil.of("plot::pointName", "classes", "x", "y", "side", "shift", "text");
  static final int HEIGHT = 12;

  /** A letter's share of the narrowest chart, in percent. */
  static final double LETTER = 0.95;

  private static final int MOST_NAMED = 300;

  private record Stretch(double from, double to, double down) {
    boolean meets(Stretch other) {
      return from < other.to && other.from < to && Math.abs(down - other.down) < HEIGHT;
    }
  }

  private PointNames() {}

  static String shortened(Plot.Point point, int letters) {
    return DisplayWidth.shorten(Printable.line(point.label().fullText()), letters);
  }

  static void write(
      List<Plot.Point> points,
      Function<Plot.Point, Surface.Spot> spots,
      ToDoubleFunction<Plot.Point> radii,
      Surface surface,
      Writer out)
      throws IOException {
    if (points.size() > MOST_NAMED) {
      return;
    }
    List<Stretch> taken = new ArrayList<>();
    points.stream()
        .map(spots)
        .forEach(
            spot -> taken.add(new Stretch(spot.across() - 0.4, spot.across() + 0.4, spot.down())));
    for (Plot.Point point : points) {
      String text = shortened(point, 24);
      double at = spots.apply(point).across();
      double shift = radii.applyAsDouble(point) + 3.5;
      double length = (DisplayWidth.of(text) + shift / 8) * LETTER * 0.85;
      for (int side : new int[] {1, -1}) {
        double from = side > 0 ? at + 0.5 : at - 0.5 - length;
        Stretch name = new Stretch(from, from + length, spots.apply(point).down());
        if (point.label().kind() != Value.Kind.NUMBER
            && from > 0
            && name.to < 103
            && taken.stream().noneMatch(name::meets)) {
          taken.add(name);
          NAME.fill(
              out,
              PlotMarkup.classes(point.series()),
              surface.across(at),
              name.down,
              side > 0 ? "start" : "end",
              shift * side,
              text);
          break;
        }
      }
    }
  }
}
