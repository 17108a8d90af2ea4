package io.github.unflat.builder.internal.sparql;

import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorBase;
import org.apache.jena.sparql.serializer.SerializationContext;

/**
 * Writes {@code {SELECT DISTINCT ?x}}, the table aggregate of one column. Queries run from their
 * text, where the core reads it back as a real aggregate.
 */
@SuppressWarnings("checkstyle:EqualsHashCode") // The base class has equals(Object).
final class ListSyntax extends AggregatorBase {
  ListSyntax(Expr column) {
    super("LIST", true, column);
  }

  @Override
  public String asSparqlExpr(SerializationContext context) {
    return "{SELECT DISTINCT " + getExpr().asVar() + "}";
  }

  @Override
  public Aggregator copy(ExprList arguments) {
    return new ListSyntax(arguments.get(0));
  }

  @Override
  public Accumulator createAccumulator() {
    throw new IllegalStateException("A list is evaluated from the query's text.");
  }

  @Override
  public Node getValueEmpty() {
    throw new IllegalStateException("A list is evaluated from the query's text.");
  }

  @Override
  public int hashCode() {
    return getExpr().hashCode();
  }

  @Override
  public boolean equals(Aggregator other, boolean bySyntax) {
    return other instanceof ListSyntax list && getExpr().equals(list.getExpr(), bySyntax);
  }
}
