package io.github.unflat.xlsx;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.SeriesGrid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.NodeFactory;

/** The numbers of a plot as Excel's charts need them: x in the first column, then each series. */
final class ChartNumbers {
  private static final int MOST_BARS = 300;
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_SERIES = 30;

  /** Excel's calendar is wrong before March 1900, and ends with 9999. */
  private static final Range<Integer> YEARS_WITH_DATES = Range.closed(1901, 9999);

  private final Plot plot;
  private final Table table;
  private final int drawn;

  ChartNumbers(Plot plot, int mostRows) {
    this.plot = plot;
    SeriesGrid grid = SeriesGrid.of(plot);
    int most = Math.min(mostRows, plot.kind() == Plot.Kind.BAR ? MOST_BARS : MOST_POINTS);
    int series = Math.min(MOST_SERIES, grid.series().size());
    List<SeriesGrid.Row> rows =
        grid.rows().stream()
            .filter(row -> Collections.min(row.ys().keySet()) < series)
            .limit(most)
            .toList();
    drawn =
        (int)
            rows.stream()
                .flatMap(row -> row.ys().keySet().stream())
                .filter(index -> index < series)
                .count();
    List<Field> fields =
        new ArrayList<>(
            List.of(
                hasCategories()
                    ? Field.of(plot.x().heading())
                    : Field.numbers(plot.x().heading())));
    grid.series().subList(0, series).forEach(name -> fields.add(Field.numbers(name)));
    Function<SeriesGrid.Row, Value> across = across(rows);
    table =
        new Table(
            "",
            fields,
            Lists.transform(
                rows,
                row -> {
                  List<Content> cells = new ArrayList<>(List.of(across.apply(row)));
                  for (int index = 0; index < series; index++) {
                    Double y = row.ys().get(index);
                    cells.add(y == null ? Content.EMPTY : number(y));
                  }
                  return cells;
                }));
  }

  boolean hasCategories() {
    return plot.kind() == Plot.Kind.BAR || plot.x().scale() == Plot.Scale.CATEGORY;
  }

  private Function<SeriesGrid.Row, Value> across(List<SeriesGrid.Row> rows) {
    if (hasCategories()) {
      return row -> Value.text(row.name());
    } else if (plot.x().scale() == Plot.Scale.NUMBER) {
      return row -> number(row.x());
    }
    List<LocalDateTime> times = rows.stream().map(ChartNumbers::time).toList();
    boolean days = times.stream().allMatch(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT));
    if ((days && times.stream().allMatch(time -> time.getDayOfYear() == 1))
        || !times.stream().allMatch(time -> YEARS_WITH_DATES.contains(time.getYear()))) {
      return row ->
          number(
              time(row).getYear()
                  + Math.round(
                          1000.0
                              * (time(row).getDayOfYear() - 1)
                              / time(row).toLocalDate().lengthOfYear())
                      / 1000.0);
    }
    return row -> Value.text((days ? time(row).toLocalDate() : time(row)).toString());
  }

  private static LocalDateTime time(SeriesGrid.Row row) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) row.x()), ZoneOffset.UTC);
  }

  private static Value number(double number) {
    BigDecimal rounded =
        BigDecimal.valueOf(number).round(new MathContext(Limits.DIGITS)).stripTrailingZeros();
    return rounded.precision() - rounded.scale() > Limits.DIGITS
        ? Value.of(NodeFactory.createLiteralDT(rounded.toString(), XSDDatatype.XSDdouble))
        : Value.number(rounded);
  }

  Table table() {
    return table;
  }

  /** How many of the plot's points are among these numbers. */
  int drawn() {
    return drawn;
  }

  /** For each column here, the one of the plot's own table that holds the same, if all have one. */
  Optional<List<Integer>> columnsInOwnTable() {
    Table own = plot.table();
    int rows = table.body().rows().size();
    if (own.body().rows().size() < rows || own.fields().stream().anyMatch(Field::isNested)) {
      return Optional.empty();
    }
    List<Integer> found = new ArrayList<>();
    for (int wanted = 0; wanted < table.fields().size(); wanted++) {
      int column = wanted;
      OptionalInt same =
          IntStream.range(0, own.fields().size())
              .filter(other -> !found.contains(other))
              .filter(
                  other ->
                      IntStream.range(0, rows)
                          .allMatch(
                              row ->
                                  holdsTheSame(
                                      table.body().rows().get(row).get(column),
                                      own.body().rows().get(row).get(other))))
              .findFirst();
      if (same.isEmpty()) {
        return Optional.empty();
      }
      found.add(same.getAsInt());
    }
    return Optional.of(found);
  }

  private static boolean holdsTheSame(Content wanted, Content cell) {
    if (!(wanted instanceof Value one && cell instanceof Value other)) {
      return wanted.equals(cell);
    }
    Optional<Double> number = ExcelNumber.of(one).map(ExcelNumber::number);
    return number.isPresent()
        ? number.equals(ExcelNumber.of(other).map(ExcelNumber::number))
        : one.fullText().equals(other.fullText());
  }
}
