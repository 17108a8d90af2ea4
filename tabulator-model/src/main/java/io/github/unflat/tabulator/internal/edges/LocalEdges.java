package io.github.unflat.tabulator.internal.edges;

import com.google.common.collect.Maps;
import io.github.unflat.source.Source;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.internal.graph.GraphsetBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;

/** The edges of data in this process, read from its indexes, across all its graphs. */
public record LocalEdges(Source source) implements EdgeSource {
  /** All of the data. */
  public static Graphset whole(Source source) {
    return source.read(
        data -> {
          GraphsetBuilder builder = new GraphsetBuilder();
          data.find().forEachRemaining(quad -> builder.add(quad.asTriple()));
          return builder.build();
        });
  }

  @Override
  public Map<Node, Long> count(List<Node> resources) {
    return source.read(data -> Maps.toMap(resources, one -> (long) edges(data, one).size()));
  }

  @Override
  public List<PlainEdge> page(Node resource, int offset, int limit) {
    return source.read(data -> edges(data, resource)).stream()
        .sorted(ORDER)
        .skip(offset)
        .limit(limit)
        .toList();
  }

  private static Set<PlainEdge> edges(DatasetGraph data, Node resource) {
    Set<PlainEdge> edges = new HashSet<>();
    data.find(Node.ANY, resource, Node.ANY, Node.ANY)
        .forEachRemaining(
            quad -> edges.add(PlainEdge.outgoing(quad.getPredicate(), quad.getObject())));
    data.find(Node.ANY, Node.ANY, Node.ANY, resource)
        .forEachRemaining(
            quad -> edges.add(PlainEdge.incoming(quad.getPredicate(), quad.getSubject())));
    return edges;
  }
}
