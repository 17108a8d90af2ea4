package io.github.unflat.table;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** The columns of a nested table, written {@code f composers[mc] actors[a y]}. */
public record Schema(List<Column> columns) {
  public Schema {
    columns = List.copyOf(columns);
    for (int i = 0; i < columns.size(); i++) {
      boolean alternative = columns.get(i) instanceof Column.Table table && table.alternative();
      checkArgument(
          !alternative || (i > 0 && columns.get(i - 1) instanceof Column.Table),
          "An alternative must follow a table column.");
    }
  }

  /**
   * Reads the notation. Table names are optional, and {@code |} joins alternatives.
   *
   * @throws io.github.unflat.UnflatException with the place of a mistake
   */
  public static Schema parse(String notation) {
    return new SchemaNotation(notation).parse();
  }

  /** One column of terms for each variable. */
  public static Schema flat(List<Var> variables) {
    return new Schema(variables.stream().<Column>map(Column.Term::new).toList());
  }

  /** The variables at every depth, from left to right. */
  public List<Var> variables() {
    List<Var> variables = new ArrayList<>();
    for (Column column : columns) {
      if (column instanceof Column.Table table) {
        variables.addAll(table.schema().variables());
      } else if (column instanceof Column.Term term) {
        variables.add(term.variable());
      }
    }
    return variables;
  }

  /** The number of levels: 1 for a flat table. */
  public int depth() {
    return 1
        + columns.stream()
            .mapToInt(column -> column instanceof Column.Table table ? table.schema().depth() : 0)
            .max()
            .orElse(0);
  }

  /** The index just past the run of alternatives that starts at {@code column}. */
  public int endOfRun(int column) {
    int end = column + 1;
    while (end < columns.size()
        && columns.get(end) instanceof Column.Table table
        && table.alternative()) {
      end++;
    }
    return end;
  }

  /** The same schema with no table names: {@code f [mc] [a y]}. */
  public Schema withoutNames() {
    return new Schema(
        columns.stream()
            .map(
                column ->
                    column instanceof Column.Table table
                        ? new Column.Table("", table.schema().withoutNames(), table.alternative())
                        : column)
            .toList());
  }

  /** The notation. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Column column : columns) {
      if (column instanceof Column.Table table) {
        text.append(table.alternative() ? "|" : " ")
            .append(table.name())
            .append('[')
            .append(table.schema())
            .append(']');
      } else {
        text.append(' ').append(column.name());
      }
    }
    return text.toString().strip();
  }
}
