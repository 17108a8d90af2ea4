package io.github.unflat.tabulator;

import org.apache.jena.graph.Node;

/** An end of an edge in a nested graph: a term, or a nested graph in its turn. */
public sealed interface GraphNode permits GraphNode.Primitive, NestedGraph {
  /** The term itself, or the name of the graph. */
  Node name();

  /** A term that is not opened. */
  record Primitive(Node name) implements GraphNode {}
}
