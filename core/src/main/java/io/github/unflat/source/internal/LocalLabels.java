package io.github.unflat.source.internal;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.github.unflat.source.Source;
import io.github.unflat.table.Labels;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;

/** The labels in local data. */
record LocalLabels(Source source, LabelPreference preference) implements Labels {
  private static final int SAMPLE = 200;

  @Override
  public Map<Node, String> of(Collection<Node> terms) {
    return source.read(
        data -> {
          Map<Node, String> labels = new HashMap<>();
          for (Node term : terms) {
            if (term.isURI() || term.isBlank()) {
              preference
                  .best(
                      Iter.asStream(data.find(Node.ANY, term, Node.ANY, Node.ANY))
                          .map(Quad::asTriple))
                  .ifPresent(label -> labels.put(term, label));
            }
          }
          return labels;
        });
  }

  @Override
  public Optional<Node> domain(Node property) {
    return source.read(
        data ->
            Iter.asStream(data.find(Node.ANY, Node.ANY, property, Node.ANY))
                .limit(SAMPLE)
                .map(
                    use ->
                        Iter.asStream(
                                data.find(Node.ANY, use.getSubject(), RDF.Nodes.type, Node.ANY))
                            .map(Quad::getObject)
                            .filter(Node::isURI)
                            .collect(toSet()))
                .reduce((one, other) -> Set.copyOf(Sets.intersection(one, other)))
                .filter(shared -> shared.size() == 1)
                .map(Iterables::getOnlyElement));
  }
}
