package io.github.unflat.nest.internal;

import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** The rows of one table column under all its parents, held by column until they are complete. */
final class Level {
  private static final Cell.Table EMPTY = new Cell.Table(List.of(), 0);

  private final int[] starts;
  private final List<Column> columns = new ArrayList<>();
  private final List<Cell[]> cells = new ArrayList<>();

  /** A level with no columns yet, given the first row of each parent and then the count. */
  Level(int[] starts) {
    this.starts = starts;
  }

  int size() {
    return starts[starts.length - 1];
  }

  Schema schema() {
    return new Schema(columns);
  }

  void addTerms(Var variable, int[] ids, IntFunction<Cell> terms) {
    columns.add(new Column.Term(variable));
    cells.add(Arrays.stream(ids).mapToObj(terms).toArray(Cell[]::new));
  }

  /** Adds a column of tables, whose parents are the rows of this level. */
  void addTables(Level inner, String name, boolean alternative) {
    columns.add(new Column.Table(name, inner.schema(), alternative));
    Cell[] tables = new Cell[size()];
    for (int row = 0; row < tables.length; row++) {
      List<Row> rows = inner.rows(row);
      tables[row] =
          rows.isEmpty() || (rows.size() == 1 && rows.get(0).isBlank())
              ? EMPTY
              : new Cell.Table(rows, 0);
    }
    cells.add(tables);
  }

  /** Adds the columns of a level that has at most one row for each row of this one. */
  void inline(Level inner) {
    for (int column = 0; column < inner.columns.size(); column++) {
      Cell none = inner.columns.get(column) instanceof Column.Table ? EMPTY : Cell.UNBOUND;
      Cell[] from = inner.cells.get(column);
      Cell[] moved = new Cell[size()];
      Arrays.setAll(
          moved, row -> inner.starts[row] < inner.starts[row + 1] ? from[inner.starts[row]] : none);
      columns.add(inner.columns.get(column));
      cells.add(moved);
    }
  }

  /** The most rows that one parent has. */
  int longest() {
    return IntStream.range(0, starts.length - 1)
        .map(parent -> starts[parent + 1] - starts[parent])
        .max()
        .orElse(0);
  }

  List<Row> rows(int parent) {
    Row[] rows = new Row[starts[parent + 1] - starts[parent]];
    Cell[] row = new Cell[columns.size()];
    for (int i = 0; i < rows.length; i++) {
      for (int column = 0; column < row.length; column++) {
        row[column] = cells.get(column)[starts[parent] + i];
      }
      rows[i] = new Row(List.of(row));
    }
    return List.of(rows);
  }

  /** The cell of each term id, each made once. */
  static IntFunction<Cell> cellsOf(IntFunction<Node> terms) {
    List<Cell> made = new ArrayList<>(List.of(Cell.UNBOUND));
    return id -> {
      while (made.size() <= id) {
        made.add(Cell.of(terms.apply(made.size())));
      }
      return made.get(id);
    };
  }
}
