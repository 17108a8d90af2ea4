package io.github.unflat.table;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** Tells whether flat rows are among those that a nested table stands for. */
final class Membership {
  private final NestedTable table;
  private final Rows rows;
  private final Map<List<Row>, ListMultimap<List<Cell>, Row>> indexes = new IdentityHashMap<>();

  Membership(NestedTable table, Rows rows) {
    this.table = table;
    this.rows = rows;
  }

  boolean contains(int row) {
    return contains(table.schema(), table.rows(), row);
  }

  private boolean contains(Schema schema, List<Row> candidates, int row) {
    if (candidates.isEmpty()) {
      return false;
    }
    List<Cell> key =
        schema.columns().stream()
            .filter(Column.Term.class::isInstance)
            .map(column -> cell(Var.alloc(column.name()), row))
            .toList();
    return indexes
        .computeIfAbsent(candidates, all -> Multimaps.index(all, Membership::key))
        .get(key)
        .stream()
        .anyMatch(candidate -> matches(schema, candidate, row));
  }

  private static List<Cell> key(Row row) {
    return row.cells().stream().filter(cell -> !(cell instanceof Cell.Table)).toList();
  }

  private boolean matches(Schema schema, Row candidate, int row) {
    for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
      if (schema.columns().get(start) instanceof Column.Table) {
        int[] run = IntStream.range(start, schema.endOfRun(start)).toArray();
        int[] bound =
            Arrays.stream(run)
                .filter(
                    i ->
                        inner(schema, i).variables().stream()
                            .anyMatch(variable -> cell(variable, row) instanceof Cell.Term))
                .toArray();
        boolean empty =
            bound.length == 0 && Arrays.stream(run).allMatch(i -> candidate.table(i).isEmpty());
        if (bound.length > 1
            || (!empty
                && Arrays.stream(bound.length == 0 ? run : bound)
                    .noneMatch(i -> contains(inner(schema, i), candidate.table(i), row)))) {
          return false;
        }
      }
    }
    return true;
  }

  private static Schema inner(Schema schema, int column) {
    return ((Column.Table) schema.columns().get(column)).schema();
  }

  private Cell cell(Var variable, int row) {
    int column = rows.variables().indexOf(variable);
    return Cell.of(column < 0 ? null : rows.get(row, column));
  }
}
