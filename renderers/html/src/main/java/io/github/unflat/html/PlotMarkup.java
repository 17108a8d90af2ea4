package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;

import io.github.unflat.Note;
import io.github.unflat.document.Plot;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Draws a plot: the frame and legend here, the marks in a class for each family. */
final class PlotMarkup {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_BARS = 300;

  private final Plot whole;
  private final Plot drawn;
  private final Values values;
  private final Writer out;

  PlotMarkup(Plot plot, Values values, Writer out) {
    this.whole = plot;
    this.drawn = drawnPart(plot);
    this.values = values;
    this.out = out;
  }

  /** The plot with as many of its points as a picture has room for. */
  static Plot drawnPart(Plot plot) {
    int limit = plot.kind() == Plot.Kind.BAR ? MOST_BARS : MOST_POINTS;
    return plot.with(plot.points().subList(0, Math.min(limit, plot.points().size())), plot.table());
  }

  static Optional<Note> warning(Plot whole, Plot drawn, String wayOut) {
    return drawn.points().size() == whole.points().size()
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                "The plot draws only the first %s of its %s. %s"
                    .formatted(
                        Remarks.number(drawn.points().size()),
                        Remarks.count(whole.points().size(), "point"),
                        wayOut)));
  }

  Optional<Note> warning() {
    return warning(whole, drawn, "The table below it has them all.");
  }

  /** A point's name on the first line, and then its series and coordinates. */
  static String tip(Plot plot, Plot.Point point) {
    String label = point.label().fullText();
    String series = plot.series().isEmpty() ? label : plot.series().get(point.series());
    return label + (series.equals(label) ? "" : "\n" + series) + "\n" + point.detail();
  }

  /** The classes that give a series its colour, and let the legend switch it off. */
  static String classes(int series) {
    return "c" + series % 10 + " series-" + series;
  }

  void write() throws IOException {
    if (drawn.points().isEmpty()) {
      return;
    }
    Charts charts = new Charts(drawn, new PageSurface(out), out);
    Stencil.Markup marks =
        switch (drawn.kind()) {
          case BAR -> charts::bars;
          case LINE, SCATTER -> charts::points;
          case TIMELINE -> charts::timeline;
          case MAP -> new WorldMap(drawn, out)::write;
          case CALENDAR -> new MonthGrids(drawn, values, out)::write;
        };
    Stencil key = Stencil.of("plot::key", "classes", "series", "name");
    Stencil.Markup legend =
        () -> {
          for (int series = 0; series < drawn.series().size(); series++) {
            key.fill(out, classes(series), series, drawn.series().get(series));
          }
        };
    DotSizes sizes = DotSizes.of(drawn);
    Map<String, Object> variables =
        Map.of(
            "kind",
            drawn.kind().name().toLowerCase(Locale.ROOT),
            "hasSeries",
            !drawn.series().isEmpty(),
            "sized",
            sizes.differ(),
            "largest",
            Axis.rounded(sizes.largest()));
    Stencil.of("plot::whole", variables, "legend", "marks", "sizeHeading")
        .fill(out, legend, markup(marks), drawn.sizeHeading());
  }
}
