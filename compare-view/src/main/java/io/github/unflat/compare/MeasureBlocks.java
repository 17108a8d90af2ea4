package io.github.unflat.compare;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The measures for people: a chart, and the table behind it. */
final class MeasureBlocks {
  private static final List<String> SERIES = List.of("cells shown", "repeated values");
  private static final List<String> HEADINGS =
      List.of("cells shown", "repeated values", "depth", "rows invented", "rows lost", "time (ms)");

  private MeasureBlocks() {}

  static Plot chart(List<Measures> measures) {
    List<Measures> made = measures.stream().filter(row -> row.cells() != null).toList();
    List<Plot.Point> points = new ArrayList<>();
    for (int i = 0; i < made.size(); i++) {
      List<Long> counts =
          List.of(requireNonNull(made.get(i).cells()), requireNonNull(made.get(i).repeated()));
      for (int series = 0; series < counts.size(); series++) {
        points.add(
            new Plot.Point(
                Value.text(made.get(i).title()),
                i,
                counts.get(series).doubleValue(),
                series,
                Wording.number(counts.get(series)) + " " + SERIES.get(series)));
      }
    }
    return new Plot(
        "",
        Plot.Kind.BAR,
        new Plot.Axis("view", Plot.Scale.CATEGORY, Lists.transform(made, Measures::title)),
        new Plot.Axis("values", Plot.Scale.NUMBER, List.of()),
        SERIES,
        points,
        table(measures));
  }

  private static Table table(List<Measures> measures) {
    int columns =
        HEADINGS.size() - (measures.stream().allMatch(row -> row.millis() == null) ? 1 : 0);
    List<Field> fields =
        Stream.concat(
                Stream.of(Field.of("view")), HEADINGS.stream().limit(columns).map(Field::numbers))
            .toList();
    return new Table(
        "",
        fields,
        measures.stream()
            .map(
                row ->
                    Stream.<Content>concat(
                            Stream.of(Value.text(row.title())),
                            row.numbers().values().stream().limit(columns).map(MeasureBlocks::cell))
                        .toList())
            .toList());
  }

  private static Content cell(@Nullable Number measure) {
    return measure == null ? Content.EMPTY : Value.number(new BigDecimal(measure.toString()));
  }
}
