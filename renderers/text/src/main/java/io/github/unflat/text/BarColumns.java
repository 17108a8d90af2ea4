package io.github.unflat.text;

import com.google.common.collect.Lists;
import io.github.unflat.Scalar;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a bar beside each plotted number in the table of a chart. All bars have one scale. */
final class BarColumns {
  private static final int LONGEST = 40;
  private static final int SHORTEST = 6;
  private static final int GUTTER = 3;
  private static final String EIGHTHS = " ▏▎▍▌▋▊▉";

  private final double low;
  private final double high;
  private final int length;

  private BarColumns(Set<Double> amounts, int length) {
    low = Math.min(0, Collections.min(amounts));
    high = Math.max(0, Collections.max(amounts));
    this.length = length;
  }

  /** The plot's table, with bars if they suit the plot and fit the width. */
  static Table table(Plot plot, int width) {
    Table table = plot.table();
    String title = table.title().isEmpty() ? plot.title() : table.title();
    Set<Double> amounts = plot.points().stream().map(Plot.Point::y).collect(Collectors.toSet());
    List<Integer> measures =
        IntStream.range(0, table.fields().size())
            .filter(column -> isMeasure(plot, column, amounts))
            .boxed()
            .toList();
    int length =
        measures.isEmpty()
            ? 0
            : Math.min(
                Math.max(LONGEST / measures.size(), 2 * SHORTEST),
                (width - BoxTable.naturalWidth(table)) / measures.size() - GUTTER);
    if (length < SHORTEST) {
      return new Table(title, table.fields(), table.body());
    }
    BarColumns bars = new BarColumns(amounts, length);
    List<Field> fields = new ArrayList<>(table.fields());
    Lists.reverse(measures).forEach(column -> fields.add(column + 1, Field.of("")));
    List<List<Content>> rows =
        Lists.transform(
            table.body().rows(),
            row -> {
              List<Content> cells = new ArrayList<>(row);
              Lists.reverse(measures)
                  .forEach(
                      column ->
                          cells.add(
                              column + 1,
                              amount(row.get(column))
                                  .<Content>map(amount -> Value.text(bars.bar(amount)))
                                  .orElse(Content.EMPTY)));
              return cells;
            });
    return new Table(title, fields, new Content.Nested(rows, table.body().omitted()));
  }

  private static boolean isMeasure(Plot plot, int column, Set<Double> amounts) {
    Field field = plot.table().fields().get(column);
    return (plot.kind() == Plot.Kind.BAR || plot.kind() == Plot.Kind.LINE)
        && !amounts.isEmpty()
        && field.numeric()
        && !field.heading().equals(plot.x().heading())
        && plot.table().body().rows().stream()
            .flatMap(row -> amount(row.get(column)).stream())
            .allMatch(amounts::contains);
  }

  private static Optional<Double> amount(Content cell) {
    return cell instanceof Value value
        ? Scalar.of(value.text())
            .filter(scalar -> scalar.kind() == Scalar.Kind.NUMBER)
            .map(number -> number.amount().doubleValue())
        : Optional.empty();
  }

  /** Below zero, bars grow leftwards from an axis. No amount but zero has no bar at all. */
  private String bar(double amount) {
    int room = low < 0 ? length - 2 : length;
    // Halves, so that the span of two huge numbers stays finite.
    double span = high / 2 - low / 2;
    int eighths =
        amount == 0 ? 0 : (int) Math.max(1, Math.round(Math.abs(amount) / 2 / span * room * 8));
    int left = low < 0 ? (int) Math.ceil(-low / 2 / span * room) : 0;
    String axis = low < 0 ? "┊" : "";
    if (amount < 0) {
      String bar =
          (eighths % 8 == 0 ? "" : eighths % 8 < 3 ? "▕" : eighths % 8 < 7 ? "▐" : "█")
              + "█".repeat(eighths / 8);
      return " ".repeat(Math.max(0, left - bar.length())) + bar + axis;
    }
    return " ".repeat(left)
        + axis
        + ("█".repeat(eighths / 8) + EIGHTHS.charAt(eighths % 8)).stripTrailing();
  }
}
