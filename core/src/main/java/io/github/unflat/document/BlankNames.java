package io.github.unflat.document;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/** Gives each blank node of a result one name: its class, numbered where there are several. */
final class BlankNames {
  private static final int LONGEST_LABEL = 12;

  private final Function<Node, Optional<String>> classes;
  private final Map<Node, String> names = new HashMap<>();
  private final Multiset<String> counts = HashMultiset.create();

  BlankNames(Function<Node, Optional<String>> classes) {
    this.classes = classes;
  }

  /** Names some together, so that the only one of its class needs no number. */
  void meet(Collection<Node> blanks) {
    ListMultimap<String, Node> byClass = LinkedListMultimap.create();
    blanks.stream()
        .distinct()
        .filter(blank -> !names.containsKey(blank))
        .forEach(blank -> byClass.put(classes.apply(blank).orElse(""), blank));
    byClass.forEach(
        (type, blank) -> names.put(blank, next(blank, type, byClass.get(type).size() == 1)));
  }

  String of(Node blank) {
    if (!names.containsKey(blank)) {
      meet(List.of(blank));
    }
    return requireNonNull(names.get(blank));
  }

  private String next(Node blank, String type, boolean alone) {
    if (type.isEmpty() && blank.getBlankNodeLabel().length() <= LONGEST_LABEL) {
      return TermText.of(blank);
    }
    int number = counts.add(type, 1) + 1;
    return type.isEmpty()
        ? "_:n" + number
        : "[" + type + (alone && number == 1 ? "" : " " + number) + "]";
  }
}
