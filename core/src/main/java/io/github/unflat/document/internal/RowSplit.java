package io.github.unflat.document.internal;

import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/**
 * Some nested rows, parted by a test of single values: those of their flat rows in which a value
 * passes, and the others. Both stay nested, so a row may become a few.
 */
record RowSplit(List<Row> passed, List<Row> failed) {
  static RowSplit of(Schema schema, List<Row> rows, BiPredicate<Var, Node> test) {
    RowSplit split = new RowSplit(new ArrayList<>(), new ArrayList<>());
    rows.forEach(row -> split.add(schema, row, test));
    return split;
  }

  /** A flat row is counted with the first of its lists in which a value passes. */
  private void add(Schema schema, Row row, BiPredicate<Var, Node> test) {
    for (int i = 0; i < row.cells().size(); i++) {
      if (schema.columns().get(i) instanceof Column.Term column
          && row.cells().get(i) instanceof Cell.Term cell
          && test.test(column.variable(), cell.node())) {
        passed.add(row);
        return;
      }
    }
    List<Cell> failing = new ArrayList<>(row.cells());
    for (int start = 0; start < failing.size(); start = schema.endOfRun(start)) {
      List<Cell> passing = new ArrayList<>(failing);
      boolean somePass = false;
      boolean someFail = false;
      for (int i = start; i < schema.endOfRun(start); i++) {
        if (schema.columns().get(i) instanceof Column.Table list) {
          RowSplit inner = of(list.schema(), row.table(i), test);
          passing.set(i, new Cell.Table(inner.passed, 0));
          failing.set(i, new Cell.Table(inner.failed, 0));
          somePass |= !inner.passed.isEmpty();
          someFail |= !inner.failed.isEmpty();
        }
      }
      if (somePass) {
        passed.add(new Row(passing));
        // An empty list would stand for a row without values.
        if (!someFail) {
          return;
        }
      }
    }
    failed.add(new Row(failing));
  }
}
