package io.github.unflat.document.internal;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.PlainLayout;
import io.github.unflat.table.internal.Wishes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Sorts each level of a table as the user asked, and then by name where its order means nothing.
 */
public final class RowOrder {
  /** One column to sort by. Rows without a value in it come last, in either direction. */
  record Criterion(int column, Function<Cell, @Nullable NameKey> key, boolean descending) {}

  /** A row's place in the order, and among its equals. */
  public static final class Place implements Comparable<Place> {
    private final List<Criterion> criteria;
    private final @Nullable NameKey[] keys;
    private final long index;

    private Place(List<Criterion> criteria, Row row, long index) {
      this.criteria = criteria;
      this.keys = new NameKey[criteria.size()];
      this.index = index;
      Arrays.setAll(
          keys, i -> criteria.get(i).key().apply(row.cells().get(criteria.get(i).column())));
    }

    @Override
    public int compareTo(Place other) {
      for (int i = 0; i < keys.length; i++) {
        NameKey own = keys[i];
        NameKey theirs = other.keys[i];
        int order =
            own == null || theirs == null
                ? Boolean.compare(own == null, theirs == null)
                : criteria.get(i).descending() ? theirs.compareTo(own) : own.compareTo(theirs);
        if (order != 0) {
          return order;
        }
      }
      return Long.compare(index, other.index);
    }
  }

  private final ShownValues values;
  private final List<String> asked;
  private final OpenOrder open;
  private final boolean forPeople;

  private RowOrder(ShownValues values, Origin origin, boolean forPeople) {
    this.values = values;
    this.asked = Wishes.of(origin).sort();
    this.open = new OpenOrder(origin);
    this.forPeople = forPeople;
  }

  /** Sorts every level, so that a result reads the same from any source. */
  public static RowOrder forPeople(ShownValues values, Origin origin) {
    return new RowOrder(values, origin, true);
  }

  /** Sorts only the levels that the user named. */
  public static RowOrder forPrograms(ShownValues values, Origin origin) {
    return new RowOrder(values, origin, false);
  }

  /** Outer rows in order, with their lists in order. Flat rows are not copied. */
  public List<Row> sort(Schema schema, List<Row> rows) {
    return level(schema, schema).apply(rows);
  }

  /** Gives flat rows their places, so that those of several parts of a result can be compared. */
  public BiFunction<Row, Long, Place> places(Schema schema) {
    List<Criterion> criteria = criteria(schema, schema);
    return (row, index) -> new Place(criteria, row, index);
  }

  private UnaryOperator<List<Row>> level(Schema schema, Schema whole) {
    List<Criterion> criteria = criteria(schema, whole);
    Map<Integer, UnaryOperator<List<Row>>> inner = new HashMap<>();
    for (int i = 0; i < schema.columns().size(); i++) {
      if (schema.columns().get(i) instanceof Column.Table list) {
        inner.put(i, level(list.schema(), whole));
      }
    }
    return rows -> {
      List<Row> sorted = sorted(rows, criteria);
      return inner.isEmpty()
          ? sorted
          : sorted.stream().map(row -> PlainLayout.withLists(row, inner)).toList();
    };
  }

  private static List<Row> sorted(List<Row> rows, List<Criterion> criteria) {
    if (criteria.isEmpty() || rows.size() < 2) {
      return rows;
    }
    int[] order =
        IntStream.range(0, rows.size())
            .mapToObj(index -> new Place(criteria, rows.get(index), index))
            .sorted()
            .mapToInt(place -> (int) place.index)
            .toArray();
    return Lists.transform(Ints.asList(order), rows::get);
  }

  List<Criterion> criteria(Schema schema, Schema whole) {
    List<Criterion> criteria = new ArrayList<>();
    List<String> names = Lists.transform(schema.columns(), Column::name);
    for (String sort : asked) {
      int column = names.indexOf(Wishes.column(sort));
      if (column >= 0) {
        criteria.add(
            new Criterion(column, key(schema, column), Ascii.toLowerCase(sort).endsWith(":desc")));
      }
    }
    if ((forPeople || !criteria.isEmpty()) && open.at(schema, whole)) {
      IntStream.range(0, names.size())
          .filter(column -> schema.columns().get(column) instanceof Column.Term)
          .forEach(column -> criteria.add(new Criterion(column, key(schema, column), false)));
    }
    return criteria;
  }

  private Function<Cell, @Nullable NameKey> key(Schema schema, int column) {
    if (!(schema.columns().get(column) instanceof Column.Term term)) {
      return list -> NameKey.of(RowFilter.length(list));
    }
    Map<Node, NameKey> keys = new HashMap<>();
    return any ->
        any instanceof Cell.Term cell
            ? keys.computeIfAbsent(
                cell.node(), node -> NameKey.of(values.of(term.variable(), node)))
            : null;
  }
}
