package io.github.unflat.table;

import io.github.unflat.internal.Wording;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** A table whose cells may hold tables. What it means is given by {@link #flatten}. Immutable. */
public final class NestedTable {
  private final Schema schema;
  private final Cell.Table body;
  private final Origin origin;

  /** A table of rows that agree with the schema. */
  public NestedTable(Schema schema, Cell.Table body, Origin origin) {
    this.schema = schema;
    this.body = body;
    this.origin = origin;
  }

  public Schema schema() {
    return schema;
  }

  /** The outer rows. */
  public List<Row> rows() {
    return body.rows();
  }

  /** How many more outer rows a limit is known to have left out. */
  public long omitted() {
    return body.omitted();
  }

  public Origin origin() {
    return origin;
  }

  public NestedTable withOrigin(Origin other) {
    return new NestedTable(schema, body, other);
  }

  /**
   * The flat rows that this table stands for: each row is the product of its cells. They are made
   * when first read. A variable that occurs twice becomes {@code table_variable}.
   */
  public Rows flatten() {
    return Rows.standingFor(this);
  }

  /** The number of flat rows. It costs one pass over this table, and builds none of them. */
  public BigInteger flatRowCount() {
    return FlatSize.of(schema, rows()).rows();
  }

  /** The number of bound terms in the flat rows. */
  public BigInteger flatCellCount() {
    return FlatSize.of(schema, rows()).cells();
  }

  /** The number of bound terms in this table. */
  public long cellCount() {
    long[] count = {0};
    forEachTerm((variable, term) -> count[0]++);
    return count[0];
  }

  /** Visits every bound term at every depth, in reading order. */
  public void forEachTerm(BiConsumer<Var, Node> action) {
    forEachTerm(schema, rows(), action);
  }

  private static void forEachTerm(Schema schema, List<Row> rows, BiConsumer<Var, Node> action) {
    for (Row row : rows) {
      for (int i = 0; i < row.cells().size(); i++) {
        Column column = schema.columns().get(i);
        if (column instanceof Column.Table table) {
          forEachTerm(table.schema(), row.table(i), action);
        } else if (column instanceof Column.Term name
            && row.cells().get(i) instanceof Cell.Term term) {
          action.accept(name.variable(), term.node());
        }
      }
    }
  }

  @Override
  public String toString() {
    return schema + " (" + Wording.count(rows().size(), "row") + ")";
  }
}
