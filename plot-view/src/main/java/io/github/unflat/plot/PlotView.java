package io.github.unflat.plot;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.document.Names;
import io.github.unflat.document.Plot;
import io.github.unflat.nest.Tally;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/**
 * Shows rows as a chart, a map, a timeline or a calendar. The kind and the columns are inferred
 * from the values, unless options give them.
 *
 * <pre>{@code
 * Options options = Options.none().with("kind", "map");
 * Document map = new PlotView().present(Input.of(rows), options).document();
 * }</pre>
 */
public final class PlotView implements View {
  private static final String AUTO = "auto";

  /** {@code kind}: what to draw; auto infers it from the values. */
  public static final Option KIND =
      Option.choice(
          "kind",
          List.of(AUTO, "bar", "line", "scatter", "map", "timeline", "calendar"),
          "What to draw; auto infers it from the values.");

  /** {@code x}: the categories, numbers or dates; on a map, the points or longitudes. */
  public static final Option X =
      Option.variable("x", "The categories, numbers or dates; on a map, the points or longitudes.");

  /** {@code y}: the numbers, a series each; on a map, the latitudes; on a timeline, the ends. */
  public static final Option Y =
      Option.variable(
              "y", "The numbers, a series each; on a map, the latitudes; on a timeline, the ends.")
          .repeated();

  /** {@code series}: the column that colours the points. */
  public static final Option SERIES =
      Option.variable("series", "The column that colours the points.");

  /** {@code size}: the numbers that size the dots of a map or a scatter chart. */
  public static final Option SIZE =
      Option.variable("size", "The numbers that size the dots of a map or a scatter chart.");

  @Override
  public String name() {
    return "plot";
  }

  @Override
  public String description() {
    return "Draws a result as a chart, a map, a timeline or a calendar.";
  }

  @Override
  public boolean draws() {
    return true;
  }

  @Override
  public List<Option> options() {
    return List.of(KIND, X, Y, SERIES, SIZE, TableOptions.FACTORISE, TableOptions.NO_FACTORISE);
  }

  @Override
  public List<Option> mainOptions() {
    return List.of(KIND, X, Y, SERIES, SIZE);
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  private Presentation compute(Input input, Options options) {
    String kind = options.choice(KIND);
    Rows rows = DataColumns.cover(input);
    Names names = Names.of(rows).forPeople();
    Set<Var> amounts =
        Stream.concat(options.all(Y).stream(), options.all(SIZE).stream())
            .map(input::variable)
            .collect(toSet());
    boolean bars = kind.equals(AUTO) || kind.equals("bar");
    List<DataColumn> all =
        DataColumns.of(input, rows, names, variable -> !bars || amounts.contains(variable));
    Function<String, DataColumn> named = name -> all.get(rows.column(name));
    Encoding.Wishes wishes =
        new Encoding.Wishes(
            kind.equals(AUTO) ? null : Plot.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
            options.text(X).map(named).orElse(null),
            options.all(Y).stream().map(named).distinct().toList(),
            options.text(SERIES).map(named).orElse(null),
            options.text(SIZE).map(named).orElse(null));
    List<DataColumn> columns =
        all.stream().filter(column -> !names.isFolded(column.variable)).toList();
    List<DataColumn> bound = columns.stream().filter(column -> column.distinct() > 0).toList();
    if (bound.isEmpty()) {
      return undrawn(input, "There is nothing to plot.", Map.of());
    }
    Encoding encoding = Encoding.infer(bound, wishes);
    if (wishes.kind() == null && wishes.x() == null && encoding.countsNothing()) {
      return undrawn(
          input,
          "There is nothing to plot: no column holds numbers, dates or places, and every count would be 1.",
          Map.of("kind", "bar"));
    }
    Tally tally = input.tally(Lists.transform(encoding.columns(), column -> column.variable));
    Document document = new Plotting(tally, names, encoding.over(tally.rows())).document(columns);
    Plot plot = (Plot) document.blocks().get(0);
    String drawn = plot.kind().name().toLowerCase(Locale.ROOT);
    return new Drawn(
        document,
        ImmutableMap.of(
            "kind", drawn, "rows", count(tally.total()), "points", plot.points().size()));
  }

  private static Presentation undrawn(Input input, String reason, Map<String, Object> kind) {
    Rows rows = input.rows();
    return new Drawn(
        Document.of(rows).withNotes(List.of(Note.info(reason))),
        ImmutableMap.<String, Object>builder()
            .putAll(kind)
            .put("rows", rows.size())
            .put("points", 0)
            .buildOrThrow());
  }

  /** Programs get an int wherever one holds the count. */
  private static Object count(long count) {
    return count <= Integer.MAX_VALUE ? (Object) (int) count : (Object) count;
  }

  /** A plot shows only some columns, so it cannot be measured against views of them all. */
  @Override
  public Map<String, Options> variants(Input input) {
    return Map.of();
  }

  private record Drawn(Document document, Map<String, Object> stats) implements Presentation {}
}
