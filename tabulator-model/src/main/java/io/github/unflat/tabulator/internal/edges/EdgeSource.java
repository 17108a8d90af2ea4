package io.github.unflat.tabulator.internal.edges;

import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.source.Source;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.util.NodeCmp;

/** Where the edges of resources come from. It is asked about many at once, to save requests. */
public interface EdgeSource {
  /** The order of pages. */
  Comparator<PlainEdge> ORDER =
      Comparator.comparing(PlainEdge::direction)
          .thenComparing(edge -> edge.property().getURI())
          .thenComparing(PlainEdge::value, NodeCmp::compareRDFTerms);

  static EdgeSource of(Source source) {
    return source.isLocal() ? new LocalEdges(source) : new EndpointEdges(source);
  }

  /** The edges of a graphset, in its own order. */
  static EdgeSource of(Graphset graphset) {
    return new EdgeSource() {
      @Override
      public Map<Node, Long> count(List<Node> resources) {
        return Maps.toMap(
            resources, resource -> (long) PlainGraphs.edgesOf(graphset, resource).size());
      }

      @Override
      public List<PlainEdge> page(Node resource, int offset, int limit) {
        return PlainGraphs.edgesOf(graphset, resource).stream().skip(offset).limit(limit).toList();
      }
    };
  }

  /** How many edges each resource has. One with none may be missing. */
  Map<Node, Long> count(List<Node> resources);

  List<PlainEdge> page(Node resource, int offset, int limit);

  /** All edges of some resources, each given with its count. */
  default Map<Node, List<PlainEdge>> all(Map<Node, Long> counted) {
    return Maps.toMap(counted.keySet(), resource -> page(resource, 0, Integer.MAX_VALUE));
  }

  default List<Note> notes() {
    return List.of();
  }
}
