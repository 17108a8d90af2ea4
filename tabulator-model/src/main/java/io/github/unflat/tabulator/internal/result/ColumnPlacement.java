package io.github.unflat.tabulator.internal.result;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import io.github.unflat.internal.Partition;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/**
 * What the values of one column belong to: the fewest columns before it that tell which values it
 * has. A count per city and year belongs to those two, though its row also names the country.
 */
final class ColumnPlacement {
  private final Var column;
  private final Rows rows;
  private final List<Var> owners;

  /** Of columns that tell as much, the earliest is kept. */
  ColumnPlacement(ProvenTriples evidence, List<Var> before, Var column) {
    this.column = column;
    List<Var> variables = Stream.concat(before.stream(), Stream.of(column)).distinct().toList();
    Rows.Builder read = Rows.builder(variables);
    Consumer<Map<Var, Node>> add =
        bound -> read.add(variables.stream().mapToInt(one -> read.id(bound.get(one))).toArray());
    evidence.rows().forEach(row -> descend(evidence.schema(), row, Map.of(), add));
    rows = read.build(Origin.unknown());
    owners = new ArrayList<>(before);
    for (Var candidate : Lists.reverse(before)) {
      if (tellsNothing(candidate)) {
        owners.remove(candidate);
      }
    }
  }

  private void descend(Schema schema, Row row, Map<Var, Node> above, Consumer<Map<Var, Node>> add) {
    Map<Var, Node> bound = new HashMap<>(above);
    int holder = -1;
    for (int at = 0; at < row.cells().size(); at++) {
      Column here = schema.columns().get(at);
      if (here instanceof Column.Term term && row.cells().get(at) instanceof Cell.Term cell) {
        bound.putIfAbsent(term.variable(), cell.node());
      } else if (holder < 0
          && here instanceof Column.Table table
          && table.schema().variables().contains(column)) {
        holder = at;
      }
    }
    if (holder < 0 || bound.containsKey(column) || row.table(holder).isEmpty()) {
      add.accept(bound);
    } else {
      Schema inner = ((Column.Table) schema.columns().get(holder)).schema();
      row.table(holder).forEach(below -> descend(inner, below, bound, add));
    }
  }

  /** Whether, given the other owners, each value of this one comes with all of the column's. */
  private boolean tellsNothing(Var owner) {
    Partition others =
        Partition.of(
            size(), owners.stream().filter(one -> !one.equals(owner)).map(this::ids).toList());
    Partition byOwner = Partition.refine(others.classes(), others.count(), ids(owner));
    Partition byValue = Partition.refine(others.classes(), others.count(), ids(column));
    return Partition.isProduct(byOwner, byValue, byOwner.refinedBy(byValue.classes()));
  }

  private int[] ids(Var variable) {
    return rows.ids(rows.variables().indexOf(variable));
  }

  /** In the order of the columns; none if all rows have the same values. */
  List<Var> owners() {
    return owners;
  }

  int size() {
    return rows.size();
  }

  /** A value of the column or of one before it, which is ANY if there is none. */
  Node term(int row, Var variable) {
    return requireNonNullElse(rows.get(row, rows.variables().indexOf(variable)), Node.ANY);
  }
}
