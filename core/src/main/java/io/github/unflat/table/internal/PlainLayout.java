package io.github.unflat.table.internal;

import com.google.common.collect.Comparators;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/**
 * The same rows as a nested table, with lists only where they show structure. A list that does not
 * becomes plain columns, and its row becomes one row for each of the list's.
 */
public final class PlainLayout {
  /** Lists are not worth their boxes while no more than this share of rows has a long one. */
  private static final double RARE = 0.2;

  /** Nor may plain columns take many more lines than there are keys. */
  private static final double MOST_GROWTH = 1.5;

  /** The columns of one level, and how each of its rows is spread over the new ones. */
  private record Level(Schema schema, Function<Row, List<Row>> spread) {}

  private final Set<Var> poorKeys;
  private final List<Var> selectOrder;
  private final boolean whole;
  private final Set<Var> spanning = new HashSet<>();
  private final NestedTable table;
  private boolean spreadsOuterRows;

  public PlainLayout(NestedTable nested, LayoutHint layout) {
    Origin origin = nested.origin();
    poorKeys = layout.poorKeys();
    selectOrder =
        origin.query().flatMap(SelectQuery::syntax).map(Query::getProjectVars).orElse(List.of());
    whole =
        nested.omitted() == 0 && origin.hint(Unordered.class).map(Unordered::whole).orElse(true);
    Rows lines = layout.lines();
    if (lines != null) {
      spreadsOuterRows = true;
      table = laidOut(Schema.flat(lines.variables()), lines.asList(), 0, origin);
    } else {
      table =
          layout.fixed()
              ? nested
              : laidOut(nested.schema(), nested.rows(), nested.omitted(), origin);
    }
  }

  public NestedTable table() {
    return table;
  }

  /** The outer columns whose value should stand once for the neighbouring rows that share it. */
  public Set<Var> spanning() {
    return spanning;
  }

  /** Whether an outer row may have become several. */
  public boolean spreadsOuterRows() {
    return spreadsOuterRows;
  }

  private NestedTable laidOut(Schema schema, List<Row> rows, long omitted, Origin origin) {
    Level level = level(schema, rows, true);
    return new NestedTable(
        level.schema(), new Cell.Table(spread(level, schema, rows), omitted), origin);
  }

  private static List<Row> spread(Level level, Schema before, List<Row> rows) {
    return level.schema().equals(before)
        ? rows
        : rows.stream().flatMap(row -> level.spread().apply(row).stream()).toList();
  }

  /** Lays out the lists of a level first, since that decides how long they are. */
  private Level level(Schema schema, Iterable<Row> rows, boolean outer) {
    List<Column> columns = new ArrayList<>(schema.columns());
    Map<Integer, UnaryOperator<List<Row>>> changes = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      if (columns.get(i) instanceof Column.Table list) {
        Level inner =
            level(
                list.schema(),
                FluentIterable.from(rows).transformAndConcat(row -> row.table(column)),
                false);
        if (!inner.schema().equals(list.schema())) {
          columns.set(i, new Column.Table(list.name(), inner.schema(), list.alternative()));
          changes.put(i, some -> spread(inner, list.schema(), some));
        }
      }
    }
    Schema kept = new Schema(columns);
    UnaryOperator<Row> changed = row -> changes.isEmpty() ? row : withLists(row, changes);
    boolean plain = isBetterPlain(kept, Iterables.transform(rows, changed::apply), outer);
    spreadsOuterRows |= plain && outer;
    return inSelectOrder(
        plain
            ? new Level(Unnesting.schema(kept), row -> Unnesting.rows(kept, changed.apply(row)))
            : new Level(kept, row -> List.of(changed.apply(row))));
  }

  /** A row with some of its lists changed, each by the function at its position. */
  public static Row withLists(Row row, Map<Integer, UnaryOperator<List<Row>>> changes) {
    List<Cell> cells = new ArrayList<>(row.cells());
    changes.forEach(
        (column, change) -> {
          if (cells.get(column) instanceof Cell.Table list) {
            cells.set(column, new Cell.Table(change.apply(list.rows()), list.omitted()));
          }
        });
    return new Row(cells);
  }

  private boolean isBetterPlain(Schema schema, Iterable<Row> rows, boolean outer) {
    if (schema.depth() == 1) {
      return false;
    }
    Unnesting.Size size = Unnesting.size(schema, rows);
    if (size.keys() == 0 || !size.isSafe()) {
      return false;
    }
    Var key = schema.columns().get(0) instanceof Column.Term term ? term.variable() : null;
    if (key != null && poorKeys.contains(key)) {
      return size.lines() <= 2 * size.listed();
    }
    long lists = schema.columns().stream().filter(Column.Table.class::isInstance).count();
    boolean constant = outer && whole && size.keys() == 1 && lists == 1;
    boolean rare =
        size.longKeys() <= RARE * size.keys() && size.lines() <= MOST_GROWTH * size.keys();
    if (outer && key != null && (constant || rare)) {
      schema.columns().stream()
          .filter(Column.Term.class::isInstance)
          .forEach(column -> spanning.add(((Column.Term) column).variable()));
    }
    return constant || rare;
  }

  private Level inSelectOrder(Level level) {
    Schema schema = level.schema();
    if (!selectOrder.containsAll(schema.variables())) {
      return level;
    }
    List<Range<Integer>> runs = new ArrayList<>();
    for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
      runs.add(Range.closedOpen(start, schema.endOfRun(start)));
    }
    List<Integer> order =
        runs.stream()
            .sorted(
                Comparator.comparingInt(run -> place(schema.columns().get(run.lowerEndpoint()))))
            .flatMap(run -> IntStream.range(run.lowerEndpoint(), run.upperEndpoint()).boxed())
            .toList();
    if (Comparators.isInOrder(order, Comparator.<Integer>naturalOrder())) {
      return level;
    }
    return new Level(
        new Schema(Lists.transform(order, schema.columns()::get)),
        level
            .spread()
            .andThen(
                rows ->
                    Lists.transform(
                        rows, row -> new Row(Lists.transform(order, row.cells()::get)))));
  }

  private int place(Column column) {
    return new Schema(
            List.of(
                column instanceof Column.Table list ? new Column.Table("", list.schema()) : column))
        .variables().stream().mapToInt(selectOrder::indexOf).min().orElse(0);
  }
}
