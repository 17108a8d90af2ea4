package io.github.unflat.document;

import java.util.List;

/**
 * Points to draw.
 *
 * @param series the names in the legend; empty where there is one unnamed series
 * @param sizeHeading what the sizes of the points measure; empty where all are drawn alike
 * @param table the same content, for formats that cannot draw
 */
public record Plot(
    String title,
    Kind kind,
    Axis x,
    Axis y,
    List<String> series,
    String sizeHeading,
    List<Point> points,
    Table table)
    implements Block {
  public Plot {
    series = List.copyOf(series);
    points = List.copyOf(points);
  }

  /** A plot whose points are all of one size. */
  public Plot(
      String title,
      Kind kind,
      Axis x,
      Axis y,
      List<String> series,
      List<Point> points,
      Table table) {
    this(title, kind, x, y, series, "", points, table);
  }

  /** The same plot, with other points and another table. */
  public Plot with(List<Point> otherPoints, Table otherTable) {
    return new Plot(title, kind, x, y, series, sizeHeading, otherPoints, otherTable);
  }

  /**
   * How the points are drawn. On a map, x is the longitude and y the latitude. On a timeline whose
   * y axis is one of time, y is where an event ends.
   */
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
   * @param size the amount that its area shows on a map or a scatter chart; 0 gives the least dot
   * @param series an index into the plot's series, or 0
   * @param detail the coordinates as people read them
   */
  public record Point(Value label, double x, double y, double size, int series, String detail) {
    /** A point without a size. */
    public Point(Value label, double x, double y, int series, String detail) {
      this(label, x, y, 0, series, detail);
    }
  }
}
