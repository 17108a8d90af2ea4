package io.github.unflat.html;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Plots with axes. Places across are percentages, so a chart follows the width of the page while
 * its text keeps its size.
 */
final class Charts {
  private static final Stencil DOT = Stencil.of("plot::dot", "classes", "x", "y", "radius", "tip");
  private static final Stencil TRACE = Stencil.of("plot::trace", "classes", "points");
  private static final Stencil BAR =
      Stencil.of(
          "plot::bar", "classes", "x", "y", "width", "height", "end", "middle", "text", "tip");
  private static final Stencil CATEGORY = Stencil.of("plot::category", "y", "text");
  private static final Stencil GROUP = Stencil.of("plot::group", "y", "text");
  private static final Stencil EVENT =
      Stencil.of(
          "plot::event", "classes", "x", "end", "y", "anchor", "side", "shift", "text", "tip");

  private static final Stencil NAME =
      Stencil.of("plot::pointName", "classes", "x", "y", "side", "shift", "text");
  private static final int HEIGHT = 420;
  private static final int MOST_NAMED = 300;
  private static final int NAME_HEIGHT = 12;
  private static final int LANE = 22;
  private static final int MOST_LANES = 24;

  /** A dot cannot show how long an event lasts, so those that do get more room. */
  private static final int MOST_SPAN_LANES = 150;

  private static final int STACKS = 110;

  /** A letter's share of the narrowest timeline, in percent. */
  private static final double LETTER = 0.95;

  private final Plot plot;
  private final Writer out;

  Charts(Plot plot, Writer out) {
    this.plot = plot;
    this.out = out;
  }

  /** Bars lie on their sides, so that their names can be read. */
  void bars() throws IOException {
    Axis ruler =
        Axis.of(plot.y(), DoubleStream.concat(DoubleStream.of(0), coordinates(Plot.Point::y)));
    Map<Double, List<Plot.Point>> groups =
        plot.points().stream()
            .collect(Collectors.groupingBy(Plot.Point::x, TreeMap::new, Collectors.toList()));
    // Bars of different things in one category are each named, under a line that names it.
    boolean named =
        groups.values().stream()
            .anyMatch(group -> group.stream().map(Plot.Point::label).distinct().count() > 1);
    int pitch = named || groups.size() == plot.points().size() ? 18 : 14;
    int gap = pitch == 18 ? 6 : 14;
    int heading = named ? pitch + gap : 0;
    Stencil.Markup marks =
        () -> {
          int y = gap;
          for (List<Plot.Point> group : groups.values()) {
            String category = DisplayWidth.shorten(category(group.get(0)), named ? 24 : 26);
            if (named) {
              GROUP.fill(out, y + gap + pitch / 2, category);
            } else {
              CATEGORY.fill(out, y + pitch * group.size() / 2, category);
            }
            y += heading;
            for (Plot.Point point : group) {
              if (named) {
                CATEGORY.fill(out, y + pitch / 2 - 1, name(point, 26));
              }
              bar(point, ruler, y, pitch);
              y += pitch;
            }
            y += gap;
          }
        };
    int height = plot.points().size() * pitch + groups.size() * (heading + gap) + gap;
    frame(ruler, plot.y().heading(), List.of(), plot.x().heading(), height, marks);
  }

  private static String name(Plot.Point point, int letters) {
    return DisplayWidth.shorten(Printable.line(point.label().fullText()), letters);
  }

  private String category(Plot.Point point) {
    return Printable.line(
        plot.x().scale() == Plot.Scale.CATEGORY
            ? plot.x().categories().get((int) point.x())
            : point.label().fullText());
  }

  private void bar(Plot.Point point, Axis ruler, int y, int pitch) throws IOException {
    double start = ruler.at(Math.min(0, point.y()));
    double end = ruler.at(Math.max(0, point.y()));

    BAR.fill(
        out,
        classes(point),
        start,
        y,
        Axis.round(end - start),
        pitch - 2,
        end,
        y + pitch / 2 - 1,
        Axis.rounded(point.y()),
        PlotMarkup.tip(plot, point));
  }

  void points() throws IOException {
    boolean line = plot.kind() == Plot.Kind.LINE;
    Axis x = ruler(plot.x(), Plot.Point::x);
    Axis y = ruler(plot.y(), Plot.Point::y);
    double radius = plot.points().size() > (line ? 100 : 500) ? 2.5 : line ? 3.5 : 4.5;
    DotSizes sizes = DotSizes.of(plot);
    ToDoubleFunction<Plot.Point> radii =
        point -> sizes.differ() ? sizes.diameter(point) / 2 : radius;
    List<Plot.Point> points = line ? byX() : DotSizes.largestFirst(byX());
    Stencil.Markup marks =
        () -> {
          if (line) {
            traces(points, x, y);
          }
          for (Plot.Point point : points) {
            DOT.fill(
                out,
                classes(point),
                x.at(point.x()),
                down(point, y),
                radii.applyAsDouble(point),
                PlotMarkup.tip(plot, point));
          }
          if (line) {
            lineNames(points, x, y);
          } else if (points.size() <= MOST_NAMED) {
            names(points, x, y, radii);
          }
        };
    frame(x, x.heading(plot.x()), y.ticks(), y.heading(plot.y()), HEIGHT, marks);
  }

  private Axis ruler(Plot.Axis axis, ToDoubleFunction<Plot.Point> coordinate) {
    return plot.kind() == Plot.Kind.SCATTER
        ? Axis.spreading(axis, coordinates(coordinate).toArray())
        : Axis.of(axis, coordinates(coordinate));
  }

  private static double down(Plot.Point point, Axis y) {
    return Axis.round(HEIGHT * (1 - y.at(point.y()) / 100));
  }

  /** Names the points that have room for it beside them. */
  private void names(List<Plot.Point> points, Axis x, Axis y, ToDoubleFunction<Plot.Point> radii)
      throws IOException {
    record Stretch(double from, double to, double down) {
      boolean meets(Stretch other) {
        return from < other.to && other.from < to && Math.abs(down - other.down) < NAME_HEIGHT;
      }
    }
    List<Stretch> taken = new ArrayList<>();
    points.forEach(
        point ->
            taken.add(new Stretch(x.at(point.x()) - 0.4, x.at(point.x()) + 0.4, down(point, y))));
    for (Plot.Point point : points) {
      String text = name(point, 24);
      double at = x.at(point.x());
      double shift = radii.applyAsDouble(point) + 3.5;
      double length = (DisplayWidth.of(text) + shift / 8) * LETTER * 0.85;
      for (int side : new int[] {1, -1}) {
        double from = side > 0 ? at + 0.5 : at - 0.5 - length;
        Stretch name = new Stretch(from, from + length, down(point, y));
        if (point.label().kind() != Value.Kind.NUMBER
            && from > 0
            && name.to < 103
            && taken.stream().noneMatch(name::meets)) {
          taken.add(name);
          NAME.fill(
              out, classes(point), at, name.down, side > 0 ? "start" : "end", shift * side, text);
          break;
        }
      }
    }
  }

  /** Names each line at its end, from the top down where there is room, since colours run out. */
  private void lineNames(List<Plot.Point> points, Axis x, Axis y) throws IOException {
    if (plot.series().size() < 2) {
      return;
    }
    Map<Integer, Plot.Point> ends = new TreeMap<>();
    points.forEach(point -> ends.put(point.series(), point));
    double free = Double.NEGATIVE_INFINITY;
    for (Plot.Point end :
        ends.values().stream().sorted(Comparator.comparingDouble(point -> -point.y())).toList()) {
      // A name may slip a little below its line, to clear the one above.
      double down = Math.max(down(end, y), free);
      if (down - down(end, y) <= NAME_HEIGHT * 0.9) {
        String text = DisplayWidth.shorten(Printable.line(plot.series().get(end.series())), 18);
        NAME.fill(out, classes(end), x.at(end.x()), Axis.round(down), "start", 8, text);
        free = down + NAME_HEIGHT;
      }
    }
  }

  private void traces(List<Plot.Point> points, Axis x, Axis y) throws IOException {
    Map<Integer, StringJoiner> traces = new TreeMap<>();
    for (Plot.Point point : points) {
      traces
          .computeIfAbsent(point.series(), series -> new StringJoiner(" "))
          .add(x.at(point.x()) + "," + Axis.round(100 - y.at(point.y())));
    }
    for (Map.Entry<Integer, StringJoiner> trace : traces.entrySet()) {
      TRACE.fill(out, PlotMarkup.classes(trace.getKey()), trace.getValue());
    }
  }

  /** Names each event where there is room for that, and otherwise stacks them as dots. */
  void timeline() throws IOException {
    boolean spans = plot.y().scale() == Plot.Scale.TIME;
    ToDoubleFunction<Plot.Point> ending = spans ? Plot.Point::y : Plot.Point::x;
    Axis ruler =
        Axis.of(plot.x(), DoubleStream.concat(coordinates(Plot.Point::x), coordinates(ending)));
    List<Plot.Point> points = byX();
    List<Double> laneEnds = new ArrayList<>();
    List<Stencil.Markup> events = new ArrayList<>();
    for (Plot.Point point : points) {
      String text = name(point, 32);
      double at = ruler.at(point.x());
      double until = ruler.at(ending.applyAsDouble(point));
      double length = (DisplayWidth.of(text) + 3) * LETTER;
      // A name stands after its event, or else before it, or else on it.
      boolean after = until + length <= 104;
      boolean before = !after && at - length >= -4;
      double start = (before ? at - length : at) - 2 * LETTER;
      int lane = Iterables.indexOf(laneEnds, end -> end <= start);
      if (lane < 0) {
        lane = laneEnds.size();
        laneEnds.add(0.0);
      }
      if (lane == (spans ? MOST_SPAN_LANES : MOST_LANES)) {
        stacks(points, Axis.of(plot.x(), coordinates(Plot.Point::x)));
        return;
      }
      laneEnds.set(lane, after ? until + length : until);
      int y = LANE * (lane + 1);
      events.add(
          () ->
              EVENT.fill(
                  out,
                  classes(point),
                  at,
                  until,
                  y,
                  after ? until : at,
                  before ? "end" : "start",
                  before ? -9 : 9,
                  text,
                  PlotMarkup.tip(plot, point)));
    }
    Stencil.Markup marks =
        () -> {
          for (Stencil.Markup event : events) {
            event.write();
          }
        };
    String heading = plot.x().heading() + (spans ? " to " + plot.y().heading() : "");
    frame(ruler, heading, List.of(), "", LANE * (laneEnds.size() + 1), marks);
  }

  private void stacks(List<Plot.Point> points, Axis ruler) throws IOException {
    int[] heights = new int[STACKS + 1];
    int[] levels = new int[points.size()];
    Arrays.setAll(levels, i -> heights[stack(ruler, points.get(i))]++);
    int tallest = Ints.max(heights);
    double pitch = Math.min(9, HEIGHT / (double) tallest);
    int height = (int) (tallest * pitch) + 16;
    Stencil.Markup marks =
        () -> {
          for (int i = 0; i < levels.length; i++) {
            Plot.Point point = points.get(i);
            double x = Axis.round((stack(ruler, point) + 0.5) * 100 / STACKS);
            DOT.fill(
                out,
                classes(point),
                x,
                Axis.round(height - 6 - levels[i] * pitch),
                3.5,
                PlotMarkup.tip(plot, point));
          }
        };
    frame(
        ruler,
        plot.x().heading(),
        List.of(),
        "One dot for each of " + Remarks.count(points.size(), "event"),
        height,
        marks);
  }

  private static int stack(Axis ruler, Plot.Point point) {
    return (int) (ruler.at(point.x()) * STACKS / 100);
  }

  private void frame(
      Axis across,
      String acrossHeading,
      List<Axis.Tick> up,
      String upHeading,
      int height,
      Stencil.Markup marks)
      throws IOException {
    Map<String, Object> variables = Map.of("across", across.ticks(), "up", up, "height", height);
    Stencil.of("plot::axes", variables, "acrossHeading", "upHeading", "marks")
        .fill(out, acrossHeading, upHeading, marks);
  }

  private DoubleStream coordinates(ToDoubleFunction<Plot.Point> coordinate) {
    return plot.points().stream().mapToDouble(coordinate);
  }

  private List<Plot.Point> byX() {
    return plot.points().stream().sorted(Comparator.comparingDouble(Plot.Point::x)).toList();
  }

  private static String classes(Plot.Point point) {
    return PlotMarkup.classes(point.series());
  }
}
