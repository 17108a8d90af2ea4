package io.github.unflat.plot;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Names;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Plot.Kind;
import io.github.unflat.document.Plot.Scale;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Tally;
import io.github.unflat.plot.DataColumn.Role;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Turns rows into the points of a plot, and accounts for every row that gives none. */
final class Plotting {
  private static final String NO_SERIES = "(none)";

  private final Tally tally;
  private final Rows rows;
  private final Names names;
  private final Encoding encoding;
  private final DataColumn x;
  private final List<DataColumn> ys;
  private final Scale scale;
  private final boolean counting;
  private final @Nullable DataColumn sizes;
  private final @Nullable DataColumn ends;
  private final Map<DataColumn, Map<Node, Value>> values = new HashMap<>();
  private final Map<String, Integer> series = new LinkedHashMap<>();
  private final Map<String, Integer> categories = new LinkedHashMap<>();

  /** One row for each different thing and place. */
  private final List<Integer> kept = new ArrayList<>();

  private final Map<Integer, Long> counts = new HashMap<>();
  private long unplottable;
  private int gaps;
  private int unsized;
  private int endless;

  /** The tally holds a row for each combination of the encoding's columns. */
  Plotting(Tally tally, Names names, Encoding encoding) {
    this.tally = tally;
    this.rows = tally.rows();
    this.names = names;
    this.encoding = encoding;
    x = encoding.x();
    ys = encoding.ys();
    ends = encoding.kind() == Kind.TIMELINE ? encoding.extent() : null;
    sizes = ends == null ? encoding.extent() : null;
    counting = encoding.kind() == Kind.BAR && ys.isEmpty();
    scale =
        switch (encoding.kind()) {
          case BAR -> Scale.CATEGORY;
          case MAP -> Scale.NUMBER;
          case TIMELINE, CALENDAR -> Scale.TIME;
          case LINE, SCATTER ->
              x.isTemporal() ? Scale.TIME : x.isNumeric() ? Scale.NUMBER : Scale.CATEGORY;
        };
    keepRows();
    for (DataColumn column : encoding.columns()) {
      List<Node> terms =
          kept.stream()
              .map(row -> column.ids[row])
              .filter(id -> id != Rows.UNBOUND)
              .map(rows::term)
              .toList();
      values.put(column, names.values(terms));
    }
    if (encoding.kind() == Kind.BAR) {
      orderBars();
    }
  }

  private void keepRows() {

    Map<List<Integer>, Integer> bars = new HashMap<>();

    List<DataColumn> barKey = Stream.of(x, encoding.series()).filter(Objects::nonNull).toList();
    DataColumn thing = encoding.thing();
    for (int row = 0; row < rows.size(); row++) {
      if (!isPlottable(row)) {
        unplottable += tally.count(row);
      } else if (counting) {
        int first = row;
        int bar = bars.computeIfAbsent(ids(barKey, row), key -> first);
        if (bar == row) {
          kept.add(row);
        }
        long more = thing == null ? tally.count(row) : thing.ids[row] == Rows.UNBOUND ? 0 : 1;
        counts.merge(bar, more, Long::sum);
      } else {
        kept.add(row);
      }
      if (row % 8192 == 0) {
        Progress.report("rows plotted", row);
      }
    }
  }

  private static List<Integer> ids(List<DataColumn> columns, int row) {
    return columns.stream().map(column -> column.ids[row]).toList();
  }

  private boolean isPlottable(int row) {
    if (!ys.isEmpty() && ys.stream().noneMatch(y -> isNumber(y, row))) {
      return false;
    }
    if (encoding.kind() == Kind.MAP) {
      return place(row).type() == Coordinate.Type.POINT;
    }
    Coordinate.Type time = x.reading(row).asTime().type();
    return switch (scale) {
      case CATEGORY -> x.ids[row] != Rows.UNBOUND;
      case NUMBER -> isNumber(x, row);
      case TIME ->
          encoding.kind() == Kind.CALENDAR
              ? time == Coordinate.Type.DAY
              : time != Coordinate.Type.NONE;
    };
  }

  private static boolean isNumber(DataColumn column, int row) {
    return column.reading(row).type() == Coordinate.Type.NUMBER;
  }

  private Coordinate place(int row) {
    if (ys.isEmpty()) {
      return x.reading(row);
    }
    return isNumber(x, row)
        ? Coordinate.place(x.reading(row).first(), ys.get(0).reading(row).first())
        : Coordinate.NONE;
  }

  /** An order that the query or the saved file chose is kept. */
  private void orderBars() {
    boolean ordered =
        rows.origin().query().flatMap(SelectQuery::syntax).map(Query::hasOrderBy).orElse(true);
    if (!ordered) {
      kept.sort(
          Comparator.comparingDouble(
              row -> x.role == Role.NAME && !x.ordinal ? -length(row) : x.reading(row).first()));
    }
  }

  private double length(int row) {
    return counting ? (double) counts.getOrDefault(row, 0L) : ys.get(0).reading(row).first();
  }

  Document document(List<DataColumn> all) {
    if (kept.isEmpty() && rows.size() > 0) {
      throw new UnflatException(
          "none of the %s has %s. Choose other columns with --x and --y, or another --kind."
              .formatted(Wording.count(tally.total(), "row"), needs()));
    }
    List<Plot.Point> points = new ArrayList<>();
    kept.forEach(row -> addPoints(row, points));
    Plot plot =
        new Plot(
            "",
            encoding.kind(),
            new Plot.Axis(x.heading, scale, List.copyOf(categories.keySet())),
            ends == null
                ? new Plot.Axis(yHeading(), Scale.NUMBER, List.of())
                : new Plot.Axis(ends.heading, Scale.TIME, List.of()),
            List.copyOf(series.keySet()),
            sizes == null ? "" : sizes.heading,
            points,
            table());
    List<Block> blocks = new ArrayList<>(List.of(plot));
    notes(all, points.size()).forEach(note -> blocks.add(new NoteBlock(note)));
    return new Document(title(), blocks).withNotes(names.notes());
  }

  private void addPoints(int row, List<Plot.Point> points) {
    DataColumn thing = encoding.thing();
    Value label =
        value(counting || thing == null || thing.ids[row] == Rows.UNBOUND ? x : thing, row);
    String detail = label.equals(value(x, row)) ? "" : detail(x, row) + "\n";

    double size = 0;
    if (sizes != null && isNumber(sizes, row)) {
      size = sizes.reading(row).first();
      detail = detail(sizes, row) + "\n" + detail;
    } else if (sizes != null) {
      unsized++;
    }
    if (encoding.kind() == Kind.MAP) {
      String both = detail + (ys.isEmpty() ? "" : detail(ys.get(0), row));
      points.add(
          new Plot.Point(
              label, place(row).first(), place(row).second(), size, series(row, ""), both.strip()));
      return;
    }
    double across =
        switch (scale) {
          case CATEGORY -> index(categories, value(x, row).fullText());
          case NUMBER -> x.reading(row).first();
          case TIME -> x.reading(row).asTime().first();
        };
    if (ends != null) {
      boolean lasts = ends.time(row) >= across;
      endless += lasts ? 0 : 1;
      String text = detail + (ends.ids[row] == Rows.UNBOUND ? "" : detail(ends, row));
      points.add(
          new Plot.Point(
              label, across, lasts ? ends.time(row) : across, series(row, ""), text.strip()));
    } else if (ys.isEmpty()) {
      long count = counts.getOrDefault(row, 0L);
      String text =
          counting ? yHeading() + ": " + Value.number(count).groupedText() : detail.strip();
      points.add(new Plot.Point(label, across, (double) count, series(row, ""), text));
    }
    for (DataColumn y : ys) {
      if (isNumber(y, row)) {
        int line = series(row, ys.size() > 1 ? y.heading : "");
        points.add(
            new Plot.Point(
                label, across, y.reading(row).first(), size, line, detail + detail(y, row)));
      } else {
        gaps++;
      }
    }
  }

  private int series(int row, String measure) {
    DataColumn column = encoding.series();
    if (column == null) {
      return measure.isEmpty() ? 0 : index(series, measure);
    }
    String name = column.ids[row] == Rows.UNBOUND ? NO_SERIES : value(column, row).fullText();
    return index(series, measure.isEmpty() ? name : name + ": " + measure);
  }

  private static int index(Map<String, Integer> known, String name) {
    return known.computeIfAbsent(name, unused -> known.size());
  }

  private Value value(DataColumn column, int row) {
    return requireNonNull(requireNonNull(values.get(column)).get(rows.term(column.ids[row])));
  }

  private String detail(DataColumn column, int row) {
    return column.heading
        + ": "
        + (column.isNumeric() ? value(column, row).groupedText() : value(column, row).fullText());
  }

  private String yHeading() {
    DataColumn thing = encoding.thing();
    return counting
        ? "number of " + (thing == null ? "rows" : Wording.headingPlural(thing.heading))
        : Wording.list(ys.stream().map(y -> y.heading).toList());
  }

  private String title() {
    DataColumn thing = encoding.thing();
    if (ys.isEmpty() && !counting || encoding.kind() == Kind.MAP) {
      return names.title((thing == null ? x : thing).variable);
    }
    String title = yHeading() + " by " + x.heading;
    return rows.origin()
        .query()
        .flatMap(SelectQuery::title)
        .orElse(title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1));
  }

  private Table table() {
    List<DataColumn> columns =
        encoding.columns().stream()
            .filter(column -> !counting || column != encoding.thing())
            .toList();
    List<Field> fields = new ArrayList<>();
    columns.forEach(
        column ->
            fields.add(
                new Field(
                    column.variable.getVarName(),
                    column.heading,
                    List.of(),
                    column.isNumeric(),
                    false)));
    if (counting) {
      fields.add(Field.numbers(yHeading()));
    }
    return new Table("", fields, Lists.transform(kept, row -> cells(columns, row)));
  }

  private List<Content> cells(List<DataColumn> columns, int row) {
    List<Content> cells = new ArrayList<>();
    columns.forEach(
        column -> cells.add(column.ids[row] == Rows.UNBOUND ? Content.EMPTY : value(column, row)));
    if (counting) {
      cells.add(Value.number(counts.getOrDefault(row, 0L)));
    }
    return cells;
  }

  private List<Note> notes(List<DataColumn> all, int points) {
    List<Note> notes = new ArrayList<>();
    if (unplottable > 0) {
      notes.add(
          Note.warning(
              "%s of %s could not be plotted, for want of %s."
                  .formatted(
                      Wording.number(unplottable), Wording.count(tally.total(), "row"), needs())));
    }
    if (gaps > 0) {
      notes.add(
          Note.warning(
              "For want of a number, the series lack " + Wording.count(gaps, "point") + "."));
    }
    if (unsized > 0) {
      notes.add(
          Note.info(
              "For want of a number in %s, the least dot stands for %s."
                  .formatted(sizes, Wording.count(unsized, "point"))));
    }
    if (endless > 0) {
      notes.add(
          Note.info(
              "For want of a later time in %s, only the start is drawn of %s."
                  .formatted(ends, Wording.count(endless, "event"))));
    }
    long plotted = tally.total() - unplottable;
    if (!counting && plotted > kept.size()) {
      notes.add(
          Note.info(
              "%s give %s, since what they repeat is plotted once."
                  .formatted(Wording.count(plotted, "row"), Wording.count(points, "point"))));
    }
    List<Var> used = Lists.transform(encoding.columns(), column -> column.variable);
    List<DataColumn> unused =
        all.stream().filter(column -> !used.contains(column.variable)).toList();
    if (!unused.isEmpty()) {
      notes.add(
          Note.info(
              "The "
                  + Encoding.name(encoding.kind())
                  + " does not show "
                  + Wording.list(unused)
                  + "."));
    }
    return notes;
  }

  private String needs() {
    if (encoding.kind() == Kind.MAP) {
      return "a place on Earth in " + x + (ys.isEmpty() ? "" : " and " + ys.get(0));
    }
    String across =
        switch (scale) {
          case CATEGORY -> "a value";
          case NUMBER -> "a number";
          case TIME -> encoding.kind() == Kind.CALENDAR ? "a full date" : "a date or year";
        };
    return across
        + " in "
        + x
        + (ys.isEmpty() ? "" : " and a number in " + Joiner.on(" or ").join(ys));
  }
}
