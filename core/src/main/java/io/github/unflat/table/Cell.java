package io.github.unflat.table;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A cell of a nested table. */
public sealed interface Cell {
  /** The cell of a variable without a value. */
  Cell UNBOUND = new Unbound();

  /** No value. */
  record Unbound() implements Cell {}

  /** An RDF term. */
  record Term(Node node) implements Cell {}

  /**
   * An inner table.
   *
   * @param omitted how many more rows a limit left out
   */
  record Table(List<Row> rows, long omitted) implements Cell {
    public Table {
      rows = List.copyOf(rows);
    }
  }

  /** The cell of a term, or of none. */
  static Cell of(@Nullable Node term) {
    return term == null ? UNBOUND : new Term(term);
  }
}
