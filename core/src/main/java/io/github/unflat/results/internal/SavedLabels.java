package io.github.unflat.results.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import io.github.unflat.table.Labels;
import io.github.unflat.table.internal.DataFacts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The labels of a saved result, the languages of the foreign ones, and the classes of blank nodes.
 */
final class SavedLabels implements DataFacts {
  private final Map<String, String> labels = new TreeMap<>();
  private final Map<String, String> languages = new TreeMap<>();
  private final Map<String, String> classes = new TreeMap<>();

  /** Looks up what is known about some resources. */
  static SavedLabels of(Labels source, Collection<Node> terms) {
    DataFacts facts = DataFacts.of(source);
    SavedLabels saved = new SavedLabels();
    // The terms are collected on demand, which a result without any labels never makes.
    List<Node> types = new ArrayList<>();
    for (Node term : source instanceof DataFacts ? terms : List.<Node>of()) {
      Optional<Node> type = term.isBlank() ? facts.type(term) : Optional.empty();
      type.ifPresent(types::add);
      type.ifPresent(known -> saved.classes.put(key(term), known.getURI()));
    }
    facts
        .of(types.isEmpty() ? terms : ImmutableList.copyOf(Iterables.concat(terms, types)))
        .forEach(
            (term, label) -> {
              saved.labels.put(key(term), label);
              facts.foreignLanguage(term).ifPresent(tag -> saved.languages.put(key(term), tag));
            });
    return saved;
  }

  /** The texts of each member of the file, to be written or filled. */
  Map<String, Map<String, String>> members() {
    return ImmutableMap.of("languages", languages, "classes", classes, "labels", labels);
  }

  boolean isEmpty() {
    return labels.isEmpty() && classes.isEmpty();
  }

  private static String key(Node term) {
    return term.isBlank() ? "_:" + term.getBlankNodeLabel() : term.isURI() ? term.getURI() : "";
  }

  @Override
  public Map<Node, String> of(Collection<Node> terms) {
    Map<Node, String> found = new HashMap<>();
    terms.forEach(
        term ->
            Optional.ofNullable(labels.get(key(term))).ifPresent(label -> found.put(term, label)));
    return found;
  }

  @Override
  public Optional<String> foreignLanguage(Node term) {
    return Optional.ofNullable(languages.get(key(term)));
  }

  @Override
  public Optional<Node> type(Node blank) {
    return Optional.ofNullable(classes.get(key(blank))).map(NodeFactory::createURI);
  }
}
