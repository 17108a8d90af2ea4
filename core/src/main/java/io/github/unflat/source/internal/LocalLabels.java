package io.github.unflat.source.internal;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import io.github.unflat.source.Source;
import io.github.unflat.table.internal.DataFacts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;

/** The labels in local data. */
final class LocalLabels implements DataFacts {
  private static final int MOST_USES = 20_000;

  private final Source source;
  private final LabelPreference preference;
  private final Map<Node, String> foreign = new ConcurrentHashMap<>();

  LocalLabels(Source source, LabelPreference preference) {
    this.source = source;
    this.preference = preference;
  }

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
                  .ifPresent(
                      label -> {
                        labels.put(term, label.getLiteralLexicalForm());
                        preference.foreignLanguage(label).ifPresent(tag -> foreign.put(term, tag));
                      });
            }
          }
          return labels;
        });
  }

  @Override
  public Optional<Node> domain(Node property) {
    return source.read(
        data -> {
          Set<Node> shared = null;
          Iterator<Quad> uses = data.find(Node.ANY, Node.ANY, property, Node.ANY);
          for (int seen = 0; uses.hasNext() && (shared == null || !shared.isEmpty()); seen++) {
            if (seen == MOST_USES) {
              // The subjects not yet seen may be of another class.
              return Optional.empty();
            }
            Set<Node> own = types(data, uses.next().getSubject()).collect(toSet());
            shared = shared == null ? own : Set.copyOf(Sets.intersection(shared, own));
          }
          return shared == null || shared.size() != 1
              ? Optional.empty()
              : shared.stream().findFirst();
        });
  }

  @Override
  public Optional<String> foreignLanguage(Node term) {
    return Optional.ofNullable(foreign.get(term));
  }

  @Override
  public Optional<Node> type(Node blank) {
    return source.read(data -> types(data, blank).min(Comparator.comparing(Node::getURI)));
  }

  private static Stream<Node> types(DatasetGraph data, Node thing) {
    return Iter.asStream(data.find(Node.ANY, thing, RDF.Nodes.type, Node.ANY))
        .map(Quad::getObject)
        .filter(Node::isURI);
  }

  @Override
  public Optional<Boolean> isShared(Node property, Node value) {
    long subjects =
        source.read(
            data ->
                Iter.asStream(data.find(Node.ANY, Node.ANY, property, value))
                    .map(Quad::getSubject)
                    .distinct()
                    .limit(2)
                    .count());
    return subjects == 0 ? Optional.empty() : Optional.of(subjects > 1);
  }
}
