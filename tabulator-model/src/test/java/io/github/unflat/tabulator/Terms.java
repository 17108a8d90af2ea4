package io.github.unflat.tabulator;

import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;

/** Short ways to write the terms and graphs of tests. */
final class Terms {
  static final String NS = "http://example.org/";
  static final Map<String, String> PREFIXES = Map.of("", NS);

  private Terms() {}

  static Node iri(String name) {
    return NodeFactory.createURI(NS + name);
  }

  static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  static Graph turtle(String triples) {
    return RDFParser.fromString("PREFIX : <" + NS + "> " + triples, Lang.TURTLE).toGraph();
  }

  static NestedGraphPattern pattern(String text) {
    return NestedGraphPattern.parse(text, PREFIXES);
  }
}
