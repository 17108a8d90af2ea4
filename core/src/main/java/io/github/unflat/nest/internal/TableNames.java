package io.github.unflat.nest.internal;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Column;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Headings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.core.Var;

/** Names the table columns that have no name, after their keys. */
final class TableNames {
  private final Headings headings;
  private final Set<Var> taken = new HashSet<>();

  private TableNames(Headings headings) {
    this.headings = headings;
  }

  static Schema fill(Schema schema, Optional<SelectQuery> query) {
    TableNames names = new TableNames(Headings.forSchemas(query));
    names.reserve(schema);
    return names.name(schema);
  }

  private void reserve(Schema schema) {
    for (Column column : schema.columns()) {
      if (!column.name().isEmpty() && !taken.add(Var.alloc(column.name()))) {
        throw new UnflatException(
            "the schema uses the name "
                + Wording.quote(column.name())
                + " twice. Give each column a name of its own.");
      }
      if (column instanceof Column.Table table) {
        reserve(table.schema());
      }
    }
  }

  private Schema name(Schema schema) {
    List<Column> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      columns.add(
          column instanceof Column.Table table
              ? new Column.Table(
                  table.name().isEmpty() ? fresh(table) : table.name(),
                  name(table.schema()),
                  table.alternative())
              : column);
    }
    return new Schema(columns);
  }

  private String fresh(Column.Table table) {
    Var plural = Var.alloc(headings.tableName(table.schema().variables().get(0)));
    Var name =
        taken.contains(plural) ? Patterns.fresh(plural.getVarName() + "List", taken) : plural;
    taken.add(name);
    return name.getVarName();
  }
}
