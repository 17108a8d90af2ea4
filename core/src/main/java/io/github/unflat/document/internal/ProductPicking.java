package io.github.unflat.document.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import io.github.unflat.internal.Capacity;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Wishes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Filters and sorts the flat rows of a nested table, and makes only those that are wanted. */
public final class ProductPicking {
  private final Schema schema;
  private final List<Var> columns;
  private final List<RowOrder.Criterion> criteria;
  private final Rows.Builder picked;
  private final int count;

  private ProductPicking(
      Schema schema, List<Var> columns, List<RowOrder.Criterion> criteria, int count) {
    this.schema = schema;
    this.columns = columns;
    this.criteria = criteria;
    this.picked = Rows.builder(columns);
    this.count = count;
  }

  /** The first flat rows that pass the filter, in order, with the origin's columns and notes. */
  public static Rows first(
      NestedTable table, List<Var> columns, Origin given, Wishes wishes, int count) {
    Origin origin = given.withHint(wishes);
    ShownValues values = ShownValues.of(table.withOrigin(origin));
    List<Row> rows = table.rows();
    for (BiPredicate<Var, Node> term : RowFilter.terms(values, origin)) {
      rows = RowSplit.of(table.schema(), rows, term).passed();
    }
    BigInteger kept =
        new NestedTable(table.schema(), new Cell.Table(rows, 0), origin).flatRowCount();
    Capacity.check(kept.min(BigInteger.valueOf(count)), columns.size());
    Schema flat = Schema.flat(columns);
    ProductPicking picking =
        new ProductPicking(
            table.schema(),
            columns,
            RowOrder.forPrograms(values, origin).criteria(flat, flat),
            count);
    picking.take(rows, 0);
    return picking.picked.build(Picking.done(origin, kept, table.flatRowCount()));
  }

  /** Takes the rows of one value after another, until there are enough. */
  private void take(List<Row> rows, int criterion) {
    NestedTable table = new NestedTable(schema, new Cell.Table(rows, 0), Origin.unknown());
    if (criterion == criteria.size()) {
      Rows flat = table.flatten().head(count - picked.size());
      int[] positions = columns.stream().mapToInt(flat.variables()::indexOf).toArray();
      flat.asList()
          .forEach(row -> picked.add(Arrays.stream(positions).mapToObj(row::term).toList()));
      return;
    }
    RowOrder.Criterion by = criteria.get(criterion);
    Var variable = columns.get(by.column());
    TreeMap<NameKey, Set<Node>> values = new TreeMap<>();
    table.forEachTerm(
        (column, term) -> {
          if (column.equals(variable)) {
            values
                .computeIfAbsent(
                    requireNonNull(by.key().apply(Cell.of(term))), key -> new HashSet<>())
                .add(term);
          }
        });
    takeInTurn(
        rows, List.copyOf((by.descending() ? values.descendingMap() : values).values()), criterion);
  }

  /** Halving the values keeps the work near the number of rows, however many values there are. */
  private void takeInTurn(List<Row> rows, List<Set<Node>> values, int criterion) {
    if (rows.isEmpty() || picked.size() == count) {
      return;
    }
    if (values.isEmpty()) {
      take(rows, criterion + 1);
      return;
    }
    Var variable = columns.get(criteria.get(criterion).column());
    List<Set<Node>> earlier = values.subList(0, (values.size() + 1) / 2);
    Set<Node> wanted = ImmutableSet.copyOf(Iterables.concat(earlier));
    RowSplit split =
        RowSplit.of(
            schema, rows, (column, term) -> column.equals(variable) && wanted.contains(term));
    takeInTurn(split.passed(), earlier.size() == 1 ? List.of() : earlier, criterion);
    takeInTurn(split.failed(), values.subList(earlier.size(), values.size()), criterion);
  }
}
