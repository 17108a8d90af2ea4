package io.github.unflat.markdown;

import io.github.unflat.document.Plot;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.SeriesGrid;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plot as Mermaid's XY chart. That has no legend, spaces its places evenly and starts its bars at
 * the edge, so only some plots can be drawn truly.
 */
final class MermaidChart {
  private static final int MOST_BARS = 60;
  private static final int MOST_PLACES_ON_A_LINE = 20;
  private static final int BAR_HEIGHT = 24;
  private static final String COLOUR = "#148a94";
  private static final Pattern HARMLESS = Pattern.compile("#(45|39|47|43|95|63|33);");

  private MermaidChart() {}

  /** Writes the chart, if the plot is one that fits. */
  static void write(Plot plot, LineWriter lines) {
    boolean bars = plot.kind() == Plot.Kind.BAR;
    if (!(bars || plot.kind() == Plot.Kind.LINE)
        || plot.series().size() > 1
        || plot.points().size() < 2) {
      return;
    }
    List<SeriesGrid.Row> rows = SeriesGrid.of(plot).rows();
    List<Double> ys = rows.stream().flatMap(row -> row.ys().values().stream()).toList();
    Optional<String> places =
        bars
            ? categories(rows.stream().map(SeriesGrid.Row::name).toList(), MOST_BARS)
            : places(plot, rows);
    double low = bars ? 0 : Collections.min(ys);
    double high = Collections.max(ys);
    if (places.isEmpty() || Collections.min(ys) < low || low == high) {
      return;
    }
    lines.gap().add("```mermaid");
    lines.add(bars ? "xychart-beta horizontal" : "xychart-beta");
    lines.add("  x-axis " + (bars ? "" : quote(plot.x().heading()) + " ") + places.get());
    lines.add("  y-axis " + quote(plot.y().heading()) + " " + number(low) + " --> " + number(high));
    lines.add(
        ys.stream()
            .map(MermaidChart::number)
            .collect(Collectors.joining(", ", bars ? "  bar [" : "  line [", "]")));
    lines.add(
        "%%%%{init: {\"xyChart\": {\"width\": 900, \"height\": %s, \"yAxis\": {\"labelFontSize\": 11}}, \"themeVariables\": {\"xyChart\": {\"plotColorPalette\": \"%s\"}}}}%%%%"
            .formatted(bars ? 80 + BAR_HEIGHT * rows.size() : 400, COLOUR));
    lines.add("```");
  }

  /** The x axis of a line, if its places are evenly spaced. */
  private static Optional<String> places(Plot plot, List<SeriesGrid.Row> rows) {
    if (plot.x().scale() == Plot.Scale.CATEGORY) {
      return categories(rows.stream().map(SeriesGrid.Row::name).toList(), MOST_PLACES_ON_A_LINE);
    }
    double[] xs = rows.stream().mapToDouble(SeriesGrid.Row::x).toArray();
    double step = (xs[xs.length - 1] - xs[0]) / (xs.length - 1);
    // Months and years differ a little in length.
    if (step == 0
        || IntStream.range(0, xs.length)
            .anyMatch(i -> Math.abs(xs[i] - xs[0] - i * step) > step / 8)) {
      return Optional.empty();
    }
    if (plot.x().scale() == Plot.Scale.NUMBER) {
      return categories(
              Arrays.stream(xs).mapToObj(MermaidChart::number).toList(), MOST_PLACES_ON_A_LINE / 2)
          .or(() -> Optional.of(number(xs[0]) + " --> " + number(xs[xs.length - 1])));
    }
    List<LocalDate> days =
        Arrays.stream(xs)
            .mapToObj(
                millis -> LocalDate.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC))
            .toList();
    if (days.stream().allMatch(day -> day.getDayOfYear() == 1)
        && !days.get(0).equals(days.get(1))) {
      return categories(
              days.stream().map(day -> Integer.toString(day.getYear())).toList(),
              MOST_PLACES_ON_A_LINE * 3 / 4)
          .or(
              () ->
                  Optional.of(
                      days.get(0).getYear() + " --> " + days.get(days.size() - 1).getYear()));
    }
    boolean months = days.stream().allMatch(day -> day.getDayOfMonth() == 1);
    return categories(
        days.stream().map(day -> (months ? YearMonth.from(day) : day).toString()).toList(),
        months ? 12 : 8);
  }

  /** Mermaid draws places of one name on top of each other. */
  private static Optional<String> categories(List<String> names, int most) {
    List<String> quoted = names.stream().map(MermaidChart::quote).distinct().toList();
    return quoted.size() < names.size() || names.size() > most
        ? Optional.empty()
        : Optional.of("[" + String.join(", ", quoted) + "]");
  }

  private static String quote(String text) {
    String escaped =
        Mermaid.escape(
            DisplayWidth.shorten(Printable.line(text).isBlank() ? "–" : Printable.line(text), 32));
    return '"'
        + HARMLESS
            .matcher(escaped)
            .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))))
        + '"';
  }

  private static String number(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
