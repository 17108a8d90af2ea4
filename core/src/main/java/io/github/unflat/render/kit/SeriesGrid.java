package io.github.unflat.render.kit;

import io.github.unflat.document.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The points of a bar, line or scatter chart as other programs' charts take them: a row for each
 * place along x, and a column for each series. Points that would share a cell get a row each.
 *
 * @param series the name of each column; the heading of the y axis, if there is only one
 * @param rows in the order of x, but for a scatter chart, where they keep the points' order
 */
public record SeriesGrid(List<String> series, List<Row> rows) {
  /**
   * A place along x.
   *
   * @param name its category or else its label, and both where the category alone is ambiguous
   * @param ys the values, by the index of their series
   */
  public record Row(double x, String name, Map<Integer, Double> ys) {}

  private record Place(double x, String name) {}

  /** Arranges the points of a plot. */
  public static SeriesGrid of(Plot plot) {
    boolean scatter = plot.kind() == Plot.Kind.SCATTER;
    Map<Plot.Point, String> names = names(plot);
    Map<Place, Row> open = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (Plot.Point point : plot.points()) {
      String name = names.getOrDefault(point, "");
      Place place = new Place(point.x(), plot.kind() == Plot.Kind.LINE ? "" : name);
      Row row = open.get(place);
      if (row == null || row.ys().containsKey(point.series())) {
        row = new Row(point.x(), name, new TreeMap<>());
        rows.add(row);
        open.put(place, row);
      }
      row.ys().put(point.series(), point.y());
    }
    if (!scatter) {
      rows.sort(Comparator.comparingDouble(Row::x));
    }
    return new SeriesGrid(
        plot.series().isEmpty() ? List.of(plot.y().heading()) : plot.series(), List.copyOf(rows));
  }

  private static Map<Plot.Point, String> names(Plot plot) {
    boolean shared =
        plot.kind() == Plot.Kind.BAR
            && plot.points().stream()
                    .map(point -> List.of(point.x(), point.series()))
                    .distinct()
                    .count()
                < plot.points().size();
    Map<Plot.Point, String> names = new IdentityHashMap<>();
    for (Plot.Point point : plot.points()) {
      String label = point.label().fullText();
      String category =
          plot.x().scale() == Plot.Scale.CATEGORY
              ? plot.x().categories().get((int) point.x())
              : label;
      names.put(point, shared && !label.equals(category) ? category + ": " + label : category);
    }
    return names;
  }
}
