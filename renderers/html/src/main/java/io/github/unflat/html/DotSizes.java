package io.github.unflat.html;

import io.github.unflat.document.Plot;
import java.util.Comparator;
import java.util.List;

/** Gives each point of a plot a dot whose area follows its size. */
record DotSizes(double largest, int widest) {
  private static final double LEAST = 3;

  static DotSizes of(Plot plot) {
    return new DotSizes(
        plot.points().stream().mapToDouble(Plot.Point::size).max().orElse(0),
        plot.points().size() > 300 ? 30 : plot.points().size() > 30 ? 36 : 24);
  }

  boolean differ() {
    return largest > 0;
  }

  /** In pixels. */
  double diameter(Plot.Point point) {
    return Axis.round(Math.max(LEAST, widest * Math.sqrt(point.size() / largest)));
  }

  /** Small dots come last, so that none lies hidden under a large one. */
  static List<Plot.Point> largestFirst(List<Plot.Point> points) {
    return points.stream().sorted(Comparator.comparingDouble(Plot.Point::size).reversed()).toList();
  }
}
