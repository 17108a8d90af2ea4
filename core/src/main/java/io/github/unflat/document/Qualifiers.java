package io.github.unflat.document;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.github.unflat.query.Prefixes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.XSD;

/** Tells apart terms that would be shown with the same text. */
final class Qualifiers {
  private Qualifiers() {}

  /** The same values in the same order, each with a different qualifier. */
  static List<Value> add(List<Value> alike) {
    Multiset<String> hints = HashMultiset.create();
    alike.forEach(value -> hints.addAll(Set.copyOf(hints(value))));
    List<Optional<String>> chosen = alike.stream().map(value -> bestHint(value, hints)).toList();
    Multiset<Optional<String>> uses = HashMultiset.create(chosen);
    List<Value> distinct = new ArrayList<>();
    for (int at = 0; at < alike.size(); at++) {
      Value value = alike.get(at);
      Optional<String> hint = chosen.get(at);
      String qualifier =
          hint.filter(any -> uses.count(hint) == 1).orElseGet(() -> inFull(value.term()));
      distinct.add(new Value(value.text(), value.kind(), value.term(), qualifier));
    }
    return distinct;
  }

  /** A hint that no other value has, or else the end of an IRI that the others may continue. */
  private static Optional<String> bestHint(Value value, Multiset<String> all) {
    List<String> telling =
        Lists.reverse(hints(value)).stream()
            .filter(hint -> !hint.equalsIgnoreCase(value.text()))
            .toList();
    return telling.stream()
        .filter(hint -> all.count(hint) == 1)
        .findFirst()
        .or(() -> value.term().isURI() ? telling.stream().findFirst() : Optional.empty());
  }

  private static String inFull(Node term) {
    return term.isURI()
        ? term.getURI()
        : term.isLiteral() ? term.getLiteralDatatypeURI() : term.toString();
  }

  /** What might tell a value from the others, the best last. */
  private static List<String> hints(Value value) {
    Node term = value.term();
    if (term.isURI()) {
      List<String> hints = new ArrayList<>(TermText.segments(term.getURI()));
      String namespace = term.getURI().replaceFirst("[^/#]*$", "");
      Prefixes.wellKnown().entrySet().stream()
          .filter(prefix -> prefix.getValue().equals(namespace))
          .findFirst()
          .ifPresent(prefix -> hints.add(hints.size() - 1, prefix.getKey()));
      return hints;
    }
    if (!term.isLiteral()) {
      return List.of(TermText.of(term));
    }
    if (!value.language().isEmpty()) {
      return List.of(
          value.language()
              + (term.getLiteralBaseDirection() == null
                  ? ""
                  : "--" + term.getLiteralBaseDirection().direction()));
    }
    return XSD.xstring.getURI().equals(term.getLiteralDatatypeURI())
        ? List.of("")
        : TermText.segments(term.getLiteralDatatypeURI());
  }
}
