package io.github.unflat.html;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import io.github.unflat.document.Plot;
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
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The marks of plots with axes. */
final class Charts {
  private static final Stencil DOT = Stencil.of("plot::dot", "classes", "x", "y", "radius", "tip");

  private static final Stencil BAR =
      Stencil.of(
          "plot::bar", "classes", "x", "y", "width", "height", "end", "middle", "text", "tip");
  private static final Stencil CATEGORY = Stencil.of("plot::category", "y", "text");
  private static final Stencil GROUP = Stencil.of("plot::group", "y", "text");
  private static final Stencil EVENT =
      Stencil.of(
          "plot::event", "classes", "x", "end", "y", "anchor", "side", "shift", "text", "tip");

  private static final int HEIGHT = 420;
  private static final int STRIP_HEIGHT = 120;
  private static final int LANE = 22;
  private static final int MOST_LANES = 24;

  /**
   * A dot cannot show how long an event lasts, so those that do get more room. So do few events.
   */
  private static final int MOST_SPAN_LANES = 150;

  private static final int STACKS = 110;

  private final Plot plot;
  private final Surface surface;
  private final Writer out;

  Charts(Plot plot, Surface surface, Writer out) {
    this.plot = plot;
    this.surface = surface;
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
    List<Band> bands = new ArrayList<>();
    for (List<Plot.Point> group : groups.values()) {
      String category = DisplayWidth.shorten(category(group.get(0)), named ? 24 : 26);
      if (named) {
        bands.add(
            new Band(
                2 * gap + pitch, true, y -> GROUP.fill(out, y + 2 * gap + pitch / 2, category)));
        for (Plot.Point point : group) {
          bands.add(
              new Band(
                  pitch,
                  false,
                  y -> {
                    CATEGORY.fill(out, y + pitch / 2 - 1, PointNames.shortened(point, 26));
                    bar(point, ruler, y, pitch);
                  }));
        }
      } else {
        bands.add(
            new Band(
                gap + pitch * group.size(),
                false,
                y -> {
                  CATEGORY.fill(out, y + gap / 2 + pitch * group.size() / 2, category);
                  for (int i = 0; i < group.size(); i++) {
                    bar(group.get(i), ruler, y + gap / 2 + 1 + i * pitch, pitch);
                  }
                }));
      }
    }
    surface.frame(ruler.ticks(), plot.y().heading(), List.of(), plot.x().heading(), strips(bands));
  }

  /** Draws what starts at a distance from the top of its strip. */
  @FunctionalInterface
  private interface Drawing {
    void at(int y) throws IOException;
  }

  /** A row of a tall chart. One that heads others stays with the next. */
  private record Band(int height, boolean heads, Drawing drawing) {}

  private static List<Surface.Strip> strips(List<Band> bands) {
    List<Surface.Strip> strips = new ArrayList<>();
    int from = 0;
    int height = 0;
    for (int to = 1; to <= bands.size(); to++) {
      Band last = bands.get(to - 1);
      height += last.height();
      if (to == bands.size() || (height >= STRIP_HEIGHT && !last.heads())) {
        List<Band> some = bands.subList(from, to);
        strips.add(
            new Surface.Strip(
                height,
                () -> {
                  int y = 0;
                  for (Band band : some) {
                    band.drawing().at(y);
                    y += band.height();
                  }
                }));
        from = to;
        height = 0;
      }
    }
    return strips;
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
        surface.across(start),
        y,
        surface.across(Axis.round(end - start)),
        pitch - 2,
        surface.across(end),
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
                surface.across(x.at(point.x())),
                down(point, y),
                radii.applyAsDouble(point),
                PlotMarkup.tip(plot, point));
          }
          if (line) {
            lineNames(points, x, y);
          } else {
            PointNames.write(points, point -> spot(point, x, y), radii, surface, out);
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

  private static Surface.Spot spot(Plot.Point point, Axis x, Axis y) {
    return new Surface.Spot(x.at(point.x()), down(point, y));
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
      if (down - down(end, y) <= PointNames.HEIGHT * 0.9) {
        String text = DisplayWidth.shorten(Printable.line(plot.series().get(end.series())), 18);
        PointNames.NAME.fill(
            out, classes(end), surface.across(x.at(end.x())), Axis.round(down), "start", 8, text);
        free = down + PointNames.HEIGHT;
      }
    }
  }

  private void traces(List<Plot.Point> points, Axis x, Axis y) throws IOException {
    Map<Integer, List<Surface.Spot>> traces = new TreeMap<>();
    for (Plot.Point point : points) {
      traces.computeIfAbsent(point.series(), series -> new ArrayList<>()).add(spot(point, x, y));
    }
    for (Map.Entry<Integer, List<Surface.Spot>> trace : traces.entrySet()) {
      surface.trace(PlotMarkup.classes(trace.getKey()), trace.getValue(), HEIGHT);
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
    ListMultimap<Integer, Drawing> events = ArrayListMultimap.create();
    for (Plot.Point point : points) {
      String text = PointNames.shortened(point, 32);
      double at = ruler.at(point.x());
      double until = ruler.at(ending.applyAsDouble(point));
      double length = (DisplayWidth.of(text) + 3) * PointNames.LETTER;
      // A name stands after its event, or else before it, or else on it.
      boolean after = until + length <= 104;
      boolean before = !after && at - length >= -4;
      double start = (before ? at - length : at) - 2 * PointNames.LETTER;
      int lane = Iterables.indexOf(laneEnds, end -> end <= start);
      if (lane < 0) {
        lane = laneEnds.size();
        laneEnds.add(0.0);
      }
      if (lane == (spans || points.size() <= MOST_SPAN_LANES ? MOST_SPAN_LANES : MOST_LANES)) {
        stacks(points, Axis.of(plot.x(), coordinates(Plot.Point::x)));
        return;
      }
      laneEnds.set(lane, after ? until + length : until);
      events.put(
          lane,
          y ->
              EVENT.fill(
                  out,
                  classes(point),
                  surface.across(at),
                  surface.across(until),
                  y + LANE / 2,
                  surface.across(after ? until : at),
                  before ? "end" : "start",
                  before ? -9 : 9,
                  text,
                  PlotMarkup.tip(plot, point)));
    }
    List<Band> lanes = new ArrayList<>();
    for (int lane = 0; lane < laneEnds.size(); lane++) {
      List<Drawing> inLane = events.get(lane);
      lanes.add(
          new Band(
              LANE,
              false,
              y -> {
                for (Drawing event : inLane) {
                  event.at(y);
                }
              }));
    }
    String heading = plot.x().heading() + (spans ? " to " + plot.y().heading() : "");
    surface.frame(ruler.ticks(), heading, List.of(), "", strips(lanes));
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
                surface.across(x),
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
    surface.frame(
        across.ticks(), acrossHeading, up, upHeading, List.of(new Surface.Strip(height, marks)));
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
