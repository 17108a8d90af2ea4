package io.github.unflat.workbench.internal.browse;

import static java.util.Objects.requireNonNull;

import io.github.unflat.query.Prefixes;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** What the query editor completes. An endpoint is not asked, since that may take it minutes. */
public final class Vocabulary {
  private Vocabulary() {}

  /** The prefixes, and the IRIs of the classes and of the properties, the most used first. */
  public static Map<String, Object> of(Source source, Map<String, String> declared) {
    Map<String, String> prefixes = new TreeMap<>(Prefixes.wellKnown());
    prefixes.putAll(declared);
    List<String> classes = iris(source, "used-classes");
    List<String> properties = iris(source, "used-properties");
    return Map.of(
        "prefixes", prefixes,
        "terms", Stream.concat(classes.stream(), properties.stream()).distinct().sorted().toList(),
        "classes", classes,
        "properties", properties,
        "propertiesAfter", source.isLocal() ? propertiesAfter(source) : Map.of());
  }

  private static List<String> iris(Source source, String query) {
    return source.isLocal()
        ? ResourceLookup.column(select(source, query)).stream().map(Node::getURI).toList()
        : List.of();
  }

  /** For a class, the properties of its members; for a property, those of its values. */
  private static Map<String, List<String>> propertiesAfter(Source source) {
    Rows rows = select(source, "properties-after");
    Map<String, List<String>> after = new TreeMap<>();
    for (int row = 0; row < rows.size(); row++) {
      after
          .computeIfAbsent(requireNonNull(rows.get(row, 0)).getURI(), clue -> new ArrayList<>())
          .add(requireNonNull(rows.get(row, 1)).getURI());
    }
    return after;
  }

  private static Rows select(Source source, String query) {
    return new ResourceLookup(source).select(query, Map.of());
  }
}
