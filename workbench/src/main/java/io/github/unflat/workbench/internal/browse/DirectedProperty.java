package io.github.unflat.workbench.internal.browse;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.tabulator.Direction;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.apache.jena.vocabulary.RDF;

/**
 * A property, followed forwards or backwards. Pages write it as {@code +} or {@code -} and an IRI.
 */
record DirectedProperty(Node property, Direction direction) {
  static final DirectedProperty TYPE = new DirectedProperty(RDF.Nodes.type, Direction.OUTGOING);

  static DirectedProperty parse(String text) {
    if (!text.startsWith("+") && !text.startsWith("-")) {
      throw new UsageException(
          Wording.quote(text) + " is not a property. Start again from a search.");
    }
    return new DirectedProperty(
        iri(text.substring(1)), text.startsWith("+") ? Direction.OUTGOING : Direction.INCOMING);
  }

  /** Reads a term as {@link #write} gives it. */
  static Node term(String text) {
    if (text.startsWith("_:")) {
      return NodeFactory.createBlankNode(text.substring(2));
    }
    if (!text.startsWith("\"")) {
      return iri(text);
    }
    try {
      Node literal = NodeFactoryExtra.parseNode(text);
      iri(literal.getLiteralDatatypeURI());
      return literal;
    } catch (JenaException e) {
      throw new UsageException(Wording.quote(text) + " is not a value. Start again from a search.");
    }
  }

  static String write(Node term) {
    return term.isURI()
        ? term.getURI()
        : term.isBlank() ? "_:" + term.getBlankNodeLabel() : NodeFmtLib.strNT(term);
  }

  private static Node iri(String text) {
    if (!text.contains(":") || !Parameters.isWritable(text)) {
      throw new UsageException(
          Wording.quote(text) + " is not an IRI that a query can hold. Start again from a search.");
    }
    return NodeFactory.createURI(text);
  }

  boolean incoming() {
    return direction == Direction.INCOMING;
  }

  Triple triple(Node from, Node to) {
    return incoming() ? Triple.create(to, property, from) : Triple.create(from, property, to);
  }

  @Override
  public String toString() {
    return direction.sign() + property.getURI();
  }
}
