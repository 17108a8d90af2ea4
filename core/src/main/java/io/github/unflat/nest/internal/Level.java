package io.github.unflat.nest.internal;

import com.google.common.primitives.Ints;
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

  // The ids in the first column, and for each the first row that has it, counted from 1.
  private int[] keys = {};
  private int[] firstWithKey = {};
  private Row[] sharedRows = {};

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
    if (columns.isEmpty() && starts.length > 2) {
      keys = ids;
    }
    Cell[] column = new Cell[ids.length];
    Arrays.setAll(column, row -> terms.apply(ids[row]));
    columns.add(new Column.Term(variable));
    cells.add(column);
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
    for (int i = 0; i < rows.length; i++) {
      rows[i] = row(starts[parent] + i);
    }
    return List.of(rows);
  }

  /** An actor and her year are one row, however many films list her. */
  private Row row(int index) {
    if (keys.length == 0) {
      return newRow(index);
    }
    if (sharedRows.length == 0) {
      sharedRows = new Row[Ints.max(keys) + 1];
      firstWithKey = new int[sharedRows.length];
    }
    int earlier = firstWithKey[keys[index]] - 1;
    if (earlier < 0) {
      firstWithKey[keys[index]] = index + 1;
      sharedRows[keys[index]] = newRow(index);
    }
    return earlier < 0 || haveSameCells(earlier, index) ? sharedRows[keys[index]] : newRow(index);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Each term has one cell, and tables are not worth comparing.
  private boolean haveSameCells(int one, int other) {
    for (int column = 1; column < cells.size(); column++) {
      if (cells.get(column)[one] != cells.get(column)[other]) {
        return false;
      }
    }
    return true;
  }

  private Row newRow(int index) {
    Cell[] row = new Cell[cells.size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = cells.get(column)[index];
    }
    return new Row(List.of(row));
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
