package io.github.unflat.tabulator.internal.graph;

import com.google.common.collect.ImmutableSet;
import io.github.unflat.Progress;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.PlainGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Collects the edges of a graphset, repeats allowed. */
public final class GraphsetBuilder {
  private final Map<Node, List<PlainEdge>> edges = new LinkedHashMap<>();
  private long triples;

  public List<PlainEdge> edgesOf(Node name) {
    return edges.computeIfAbsent(name, unused -> new ArrayList<>(4));
  }

  /** Adds a triple at both its ends. */
  public void add(Triple triple) {
    edgesOf(triple.getSubject()).add(PlainEdge.outgoing(triple.getPredicate(), triple.getObject()));
    edgesOf(triple.getPredicate());
    if (PlainGraphs.canName(triple.getObject())) {
      edgesOf(triple.getObject())
          .add(PlainEdge.incoming(triple.getPredicate(), triple.getSubject()));
    }
    if (++triples % 16_384 == 0) {
      Progress.report("triples", triples);
    }
  }

  /** Adds a triple at the one end from which it has this direction. */
  public void add(Triple triple, Direction direction) {
    boolean outgoing = direction == Direction.OUTGOING;
    edgesOf(outgoing ? triple.getSubject() : triple.getObject())
        .add(
            new PlainEdge(
                triple.getPredicate(),
                direction,
                outgoing ? triple.getObject() : triple.getSubject()));
  }

  public Graphset build() {
    return Graphset.of(graphs());
  }

  public List<PlainGraph> graphs() {
    List<PlainGraph> graphs = new ArrayList<>(edges.size());
    edges.forEach((name, list) -> graphs.add(new PlainGraph(name, ImmutableSet.copyOf(list))));
    return graphs;
  }
}
