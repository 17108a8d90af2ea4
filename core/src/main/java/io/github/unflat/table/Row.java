package io.github.unflat.table;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A row of a nested table, with one cell for each column of its schema. */
public record Row(List<Cell> cells) {
  public Row {
    cells = List.copyOf(cells);
  }

  /** The term in a column, or null if there is none. */
  public @Nullable Node term(int column) {
    return cells.get(column) instanceof Cell.Term term ? term.node() : null;
  }

  /** The rows of the table in a column; none if the cell holds no table. */
  public List<Row> table(int column) {
    return cells.get(column) instanceof Cell.Table table ? table.rows() : List.of();
  }

  /** Whether the row binds nothing, at any depth. */
  public boolean isBlank() {
    for (Cell cell : cells) {
      if (cell instanceof Cell.Term
          || (cell instanceof Cell.Table table && !table.rows().isEmpty())) {
        return false;
      }
    }
    return true;
  }
}
