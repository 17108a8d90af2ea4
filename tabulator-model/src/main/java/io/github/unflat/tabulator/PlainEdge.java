package io.github.unflat.tabulator;

import static com.google.common.base.Preconditions.checkArgument;

import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;

/** An edge between terms. The property is an IRI, and no edge comes in from a literal. */
public record PlainEdge(Node property, Direction direction, Node value) {
  public PlainEdge {
    check(property, direction, value);
  }

  static void check(Node property, Direction direction, Node value) {
    checkArgument(property.isURI(), "A property must be an IRI, not %s.", property);
    checkArgument(
        direction == Direction.OUTGOING || !value.isLiteral(),
        "No edge can come in from the literal %s.",
        value);
  }

  public static PlainEdge outgoing(Node property, Node value) {
    return new PlainEdge(property, Direction.OUTGOING, value);
  }

  public static PlainEdge incoming(Node property, Node value) {
    return new PlainEdge(property, Direction.INCOMING, value);
  }

  /** The triple that this edge stands for in the graph of this name. */
  public Triple asTriple(Node name) {
    return PlainGraphs.triple(direction, name, property, value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlainEdge edge
        && direction == edge.direction
        && value.equals(edge.value)
        && property.equals(edge.property);
  }

  @Override
  public int hashCode() {
    return (property.hashCode() * 92_821 + value.hashCode()) * 2 + direction.ordinal();
  }

  @Override
  public String toString() {
    return NodeFmtLib.strTTL(property) + " " + direction.sign() + " " + NodeFmtLib.strTTL(value);
  }
}
