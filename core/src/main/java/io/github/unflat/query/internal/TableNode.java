package io.github.unflat.query.internal;

import java.util.List;
import org.apache.jena.graph.Node_Ext;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * The value of a table aggregate, as a node that Jena carries through projections and joins. It
 * passes for a blank node, since Jena breaks ties in a sort, and TDB2 looks up what it joins, only
 * for the kinds of RDF.
 */
public final class TableNode extends Node_Ext<List<Binding>> {
  private static final long serialVersionUID = 1L;

  private final long leftOut;

  TableNode(List<Binding> rows, long leftOut) {
    super(List.copyOf(rows));
    this.leftOut = leftOut;
  }

  /** How many rows the aggregate's own LIMIT and OFFSET removed. */
  public long leftOut() {
    return leftOut;
  }

  @Override
  public boolean isBlank() {
    return true;
  }

  @Override
  public String getBlankNodeLabel() {
    return "table " + hashCode();
  }

  @Override
  public String toString() {
    return get().toString();
  }

  @Override
  public String toString(PrefixMapping prefixes) {
    return toString();
  }
}
