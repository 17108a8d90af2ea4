package io.github.unflat.document;

import java.util.List;

/**
 * Points to draw.
 *
 * @param series the names in the legend; empty where there is one unnamed series
 * @param table the same content, for formats that cannot draw
 */
public record Plot(
    String title, Kind kind, Axis x, Axis y, List<String> series, List<Point> points, Table table)
    implements Block {
  public Plot {
    series = List.copyOf(series);
    points = List.copyOf(points);
  }

  /** How the points are drawn. On a map, x is the longitude and y the latitude. */
  public enum Kind {
    BAR,
    LINE,
    SCATTER,
    MAP,
    TIMELINE,
    CALENDAR
  }

  /** What a coordinate means. */
  public enum Scale {
    /** The number itself. */
    NUMBER,
    /** Milliseconds since 1970, in UTC. */
    TIME,
    /** An index into the axis's categories. */
    CATEGORY
  }

  /** An axis, with its categories if it has any. */
  public record Axis(String heading, Scale scale, List<String> categories) {
    public Axis {
      categories = List.copyOf(categories);
    }
  }

  /**
   * A point.
   *
   * @param series an index into the plot's series, or 0
   * @param detail the coordinates as people read them
   */
  public record Point(Value label, double x, double y, int series, String detail) {}
}
