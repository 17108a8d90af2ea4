package io.github.unflat.table;

import org.apache.jena.sparql.core.Var;

/** A column of a nested table: every cell holds a term, or every cell holds a table. */
public sealed interface Column {
  /** The variable's name, or the table's. */
  String name();

  /** A column of terms. */
  record Term(Var variable) implements Column {
    @Override
    public String name() {
      return variable.getVarName();
    }
  }

  /**
   * A column of tables.
   *
   * @param name empty until nesting gives it one
   * @param alternative whether {@code |} joins it to the table column before it
   */
  record Table(String name, Schema schema, boolean alternative) implements Column {
    public Table(String name, Schema schema) {
      this(name, schema, false);
    }
  }
}
