package io.github.unflat.tabulator;

/** An edge of a nested graph. Its property may be a nested graph too. */
public record Edge(GraphNode property, Direction direction, GraphNode value) {
  /** The same edge with names in the place of graphs. */
  public PlainEdge flat() {
    return new PlainEdge(property.name(), direction, value.name());
  }
}
