package io.github.unflat.diff;

import static java.util.Objects.requireNonNull;

import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Some rows with the schema that their side of a difference gave them. */
record Listing(Schema schema, List<Row> rows) {
  /** What stands for every blank node, since their labels differ from one reading to the next. */
  static final Node BLANK = NodeFactory.createBlankNode("blank");

  /** A lone row that binds nothing means the same as no row. */
  Listing {
    rows = rows.size() == 1 && rows.get(0).isBlank() ? List.of() : rows;
  }

  static @Nullable Node comparable(@Nullable Node term) {
    if (term != null && term.isTripleTerm()) {
      Triple triple = term.getTriple();
      return NodeFactory.createTripleTerm(
          requireNonNull(comparable(triple.getSubject())),
          triple.getPredicate(),
          requireNonNull(comparable(triple.getObject())));
    }
    return term != null && term.isBlank() ? BLANK : term;
  }

  /** The index of a variable among the outer columns, or -1. */
  int column(@Nullable Var variable) {
    return variable == null ? -1 : schema.columns().indexOf(new Column.Term(variable));
  }

  /** The rows by the value of a key, which is empty where it is unbound or there is none. */
  Map<Optional<Node>, Row> byKey(@Nullable Var key) {
    int column = column(key);
    Map<Optional<Node>, Row> found = new LinkedHashMap<>();
    rows.forEach(
        row ->
            found.put(Optional.ofNullable(column < 0 ? null : comparable(row.term(column))), row));
    return found;
  }

  /** Whether each row has a value of its own for the key. */
  boolean isKeyedBy(@Nullable Var key) {
    return rows.isEmpty()
        || ((key == null || column(key) >= 0) && byKey(key).size() == rows.size());
  }

  /** The different flat rows that these stand for, each with the terms of these variables. */
  Set<List<@Nullable Node>> tuples(List<Var> variables) {
    Listing flat = this;
    if (schema.depth() > 1 && !rows.isEmpty()) {
      Rows all = new NestedTable(schema, new Cell.Table(rows, 0), Origin.unknown()).flatten();
      flat = new Listing(Schema.flat(all.variables()), all.asList());
    }
    int[] columns = variables.stream().mapToInt(flat::column).toArray();
    Set<List<@Nullable Node>> tuples = new LinkedHashSet<>();
    for (Row row : flat.rows) {
      List<@Nullable Node> tuple = new ArrayList<>(columns.length);
      for (int column : columns) {
        tuple.add(comparable(row.term(column)));
      }
      tuples.add(tuple);
    }
    return tuples;
  }
}
