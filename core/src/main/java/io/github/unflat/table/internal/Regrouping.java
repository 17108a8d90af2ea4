package io.github.unflat.table.internal;

import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Tells whether a nested table, read from top to bottom, still follows the query's ORDER BY. */
final class Regrouping {
  private final Ordering ordering;
  private final List<Integer> path;
  private final int[] depths;
  private final Cell[] current;
  private Cell @Nullable [] previous;

  /** The outermost level at which a row has started since the line before. */
  private int started;

  private Regrouping(List<SortCondition> conditions, List<Integer> path) {
    this.ordering = new Ordering(conditions);
    this.path = path;
    this.depths = new int[conditions.size()];
    this.current = new Cell[conditions.size()];
  }

  static boolean overrides(List<SortCondition> order, NestedTable table, @Nullable Rows given) {
    List<SortCondition> checked = new ArrayList<>();
    List<Integer> deepest = List.of();
    for (SortCondition condition : order) {
      if (!Ordering.supports(List.of(condition), table.schema().variables())) {
        break;
      }
      List<Integer> path = pathTo(new Ordering(List.of(condition)).variable(0), table.schema());
      int shared = Math.min(path.size(), deepest.size());
      // Lists that stand side by side have no order in common.
      if (!path.subList(0, shared).equals(deepest.subList(0, shared))) {
        break;
      }
      deepest = path.size() > shared ? path : deepest;
      checked.add(condition);
    }
    if (checked.isEmpty()) {
      return !order.isEmpty() && given != null && isScattered(table.schema(), given);
    }
    return !deepest.isEmpty()
        && new Regrouping(checked, deepest).goesBack(table.schema(), table.rows(), 0);
  }

  /** Where the order cannot be recomputed, a key that comes back tells that rows have moved. */
  private static boolean isScattered(Schema schema, Rows given) {
    int[] keys = given.ids(given.variables().indexOf(schema.variables().get(0)));
    BitSet seen = new BitSet();
    for (int row = 0; row < keys.length; row++) {
      if (seen.get(keys[row]) && keys[row] != keys[row - 1]) {
        return true;
      }
      seen.set(keys[row]);
    }
    return false;
  }

  /** The positions of the lists that lead to a variable. */
  private static List<Integer> pathTo(Var variable, Schema schema) {
    List<Integer> path = new ArrayList<>();
    for (int i = 0; i < schema.columns().size(); i++) {
      if (schema.columns().get(i) instanceof Column.Table list
          && list.schema().variables().contains(variable)) {
        path.add(i);
        path.addAll(pathTo(variable, list.schema()));
      }
    }
    return path;
  }

  private boolean goesBack(Schema schema, List<Row> rows, int depth) {
    int[] columns = new int[current.length];
    Arrays.setAll(columns, i -> schema.columns().indexOf(new Column.Term(ordering.variable(i))));
    for (Row row : rows) {
      started = Math.min(started, depth);
      for (int i = 0; i < columns.length; i++) {
        if (columns[i] >= 0) {
          current[i] = row.cells().get(columns[i]);
          depths[i] = depth;
        }
      }
      if (depth == path.size()
          ? lineGoesBack()
          : schema.columns().get(path.get(depth)) instanceof Column.Table list
              && goesBack(list.schema(), row.table(path.get(depth)), depth + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Engines collate text in their own ways, so only a step into another group is judged. */
  private boolean lineGoesBack() {
    Cell[] before = previous;
    int boundary = started;
    previous = current.clone();
    started = Integer.MAX_VALUE;
    for (int i = 0; before != null && i < current.length; i++) {
      int order = ordering.comparator(i).compare(before[i], current[i]);
      if (order != 0) {
        return order > 0 && depths[i] > boundary;
      }
    }
    return false;
  }
}
