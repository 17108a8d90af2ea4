package io.github.unflat.internal;

import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Looks inside triple terms. */
public final class TripleTerms {
  private TripleTerms() {}

  /** The IRIs, blank nodes and literals of a triple term at any depth, or else the term itself. */
  public static Stream<Node> parts(Node term) {
    if (!term.isTripleTerm()) {
      return Stream.of(term);
    }
    Triple triple = term.getTriple();
    return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
        .flatMap(TripleTerms::parts);
  }
}
