package io.github.unflat.workbench.internal.browse;

import com.google.common.base.Splitter;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.tabulator.NestedGraphPattern;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** The fields that were marked in the outliner, as a tree from its root: a query by example. */
final class MarkedFields {
  private static final int DEEPEST = 24;

  private final Map<DirectedProperty, MarkedFields> fields = new LinkedHashMap<>();
  private final Set<Node> values = new LinkedHashSet<>();
  private String mode = "";

  /**
   * Reads marks. Each is words parted by spaces: {@code required}, {@code optional} or {@code is},
   * then the links from the root, and after {@code is} a {@code =} and the value.
   */
  static MarkedFields parse(List<String> marks) {
    MarkedFields root = new MarkedFields();
    for (String mark : marks) {
      String[] halves = mark.split(" = ", 2);
      List<String> words = Splitter.on(' ').splitToList(halves[0]);
      boolean fixed = words.get(0).equals("is") && halves.length == 2;
      if (words.size() < 2
          || words.size() > DEEPEST
          || !(fixed || words.get(0).matches("required|optional"))) {
        throw new UsageException(
            Wording.quote(mark) + " is not a mark. Clear the marks, and set them again.");
      }
      MarkedFields field = root;
      for (String link : words.subList(1, words.size())) {
        field =
            field.fields.computeIfAbsent(
                DirectedProperty.parse(link), unused -> new MarkedFields());
      }
      if (fixed) {
        field.values.add(DirectedProperty.term(halves[1]));
      } else {
        field.mode = words.get(0);
      }
    }
    return root;
  }

  /** A field that only leads to marked ones is required if one of those is. */
  private boolean isRequired() {
    return !mode.equals("optional")
        && (mode.equals("required")
            || !values.isEmpty()
            || fields.values().stream().anyMatch(MarkedFields::isRequired));
  }

  NestedGraphPattern pattern(Function<Node, String> names) {
    if (!isRequired()) {
      throw new UsageException(
          "mark at least one field as required, so that there is something to look for.");
    }
    String rootName =
        Stream.ofNullable(fields.get(DirectedProperty.TYPE))
            .flatMap(type -> type.values.stream())
            .findFirst()
            .map(names)
            .orElse("thing");
    Set<String> taken = new HashSet<>();
    return pattern(fresh(rootName, taken), names, taken);
  }

  private NestedGraphPattern pattern(
      Var variable, Function<Node, String> names, Set<String> taken) {
    NestedGraphPattern pattern = NestedGraphPattern.of(variable);
    for (Map.Entry<DirectedProperty, MarkedFields> entry : fields.entrySet()) {
      DirectedProperty link = entry.getKey();
      MarkedFields field = entry.getValue();
      for (Node value : field.values) {
        pattern = pattern.edge(link.property(), link.direction(), NestedGraphPattern.of(value));
      }
      if (!field.mode.isEmpty() || !field.fields.isEmpty()) {
        String name = names.apply(link.property()) + (link.incoming() ? " of" : "");
        NestedGraphPattern inner = field.pattern(fresh(name, taken), names, taken);
        pattern =
            field.isRequired()
                ? pattern.edge(link.property(), link.direction(), inner)
                : pattern.optional(link.property(), link.direction(), inner);
      }
    }
    return pattern;
  }

  private static Var fresh(String words, Set<String> taken) {
    String stem =
        Wording.words(words).replaceAll("[^\\p{L}\\p{Nd}]+", " ").strip().replace(' ', '_');
    String name = stem.isEmpty() ? "value" : stem;
    for (int copy = 2; !taken.add(name); copy++) {
      name = (stem.isEmpty() ? "value" : stem) + copy;
    }
    return Var.alloc(name);
  }
}
