package io.github.unflat.document;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.unflat.Note;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Headings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Names that people can read, for the terms and variables of one result. A term shows its {@code
 * ?xLabel}, else its label in the data, else its decoded local name. Not thread-safe.
 */
public final class Names {
  private static final int LONGEST_BLANK_LABEL = 12;

  private final Origin origin;
  private final List<Var> variables;
  private final LabelColumns labelColumns;
  private final Headings headings;
  private final Map<Node, String> labels;
  private final Set<Node> asked = new HashSet<>();
  private final Map<Node, String> blanks = new HashMap<>();

  private Names(Origin origin, List<Var> variables, LabelColumns labelColumns) {
    this.origin = origin;
    this.variables = variables;
    this.labelColumns = labelColumns;
    this.headings = new Headings(origin.query());
    this.labels = labelColumns.all();
  }

  public static Names of(Rows rows) {
    return new Names(rows.origin(), rows.variables(), LabelColumns.of(rows));
  }

  public static Names of(NestedTable table) {
    return new Names(table.origin(), table.schema().variables(), LabelColumns.of(table));
  }

  /** Names for terms that come from no table, and so have no label columns. */
  public static Names of(Origin origin) {
    return new Names(origin, List.of(), LabelColumns.none());
  }

  /** Looks up the labels of many terms at once, so that later calls need no request. */
  public void prefetch(Collection<Node> terms) {
    List<Node> wanted =
        Stream.concat(
                terms.stream(),
                variables.stream().flatMap(variable -> headings.source(variable).stream()))
            .filter(term -> !term.isLiteral() && !labels.containsKey(term) && asked.add(term))
            .toList();
    if (!wanted.isEmpty()) {
      labels.putAll(origin.labels().of(wanted));
    }
  }

  /** The value of each term, in order. Those that would look the same get a qualifier. */
  public Map<Node, Value> values(Collection<Node> terms) {
    return values(terms, Map.of());
  }

  Map<Node, Value> values(Var column, Collection<Node> terms) {
    return values(terms, labelColumns.of(column));
  }

  private Map<Node, Value> values(Collection<Node> terms, Map<Node, String> preferred) {
    prefetch(terms);
    Map<Node, Value> values = new LinkedHashMap<>();
    Map<String, Value> firstWithText = new HashMap<>();
    ListMultimap<String, Value> alike = ArrayListMultimap.create();
    for (Node term : terms) {
      if (!values.containsKey(term)) {
        Value value = value(term, preferred.getOrDefault(term, labels.get(term)));
        values.put(term, value);
        Value first = firstWithText.putIfAbsent(value.text(), value);
        if (first != null) {
          alike.putAll(
              value.text(),
              alike.containsKey(value.text()) ? List.of(value) : List.of(first, value));
        }
      }
    }
    alike
        .keySet()
        .forEach(
            text ->
                Qualifiers.add(alike.get(text)).forEach(value -> values.put(value.term(), value)));
    return values;
  }

  private Value value(Node term, @Nullable String label) {
    if (label != null && !label.isBlank()) {
      return new Value(label, TermText.kind(term), term, "");
    }
    if (term.isBlank() && term.getBlankNodeLabel().length() > LONGEST_BLANK_LABEL) {
      return new Value(
          blanks.computeIfAbsent(term, unused -> "_:n" + (blanks.size() + 1)),
          Value.Kind.BLANK,
          term,
          "");
    }
    return Value.of(term);
  }

  /** The heading of a column. A cryptic variable takes it from its property or class. */
  public String heading(Var variable) {
    prefetch(List.of());
    String heading =
        headings
            .given(variable, origin)
            .or(() -> headings.source(variable).map(labels::get))
            .orElseGet(() -> headings.heading(variable));
    boolean besideItsOwner =
        Variables.owner(variable)
            .filter(owner -> variables.contains(owner) && Variables.label(owner).equals(variable))
            .isPresent();
    return besideItsOwner ? heading + " label" : heading;
  }

  /** The heading of a column of tables: the plural of its key's, unless someone named it. */
  String heading(Column.Table table) {
    Var key = table.schema().variables().get(0);
    boolean automatic =
        table.name().isEmpty()
            || table.name().matches(Pattern.quote(headings.tableName(key)) + "(List\\d*)?");
    return automatic ? Wording.plural(subject(key)) : Wording.words(table.name());
  }

  /**
   * Whether this is an {@code ?xLabel} that the values of {@code ?x} show, and so needs no column.
   */
  public boolean isFolded(Var variable) {
    return labelColumns.isFolded(variable);
  }

  /** A title for the result: the query's {@code #title:}, or the plural of a column's heading. */
  public String title(Var key) {
    String plural = Wording.plural(subject(key));
    return origin
        .query()
        .flatMap(SelectQuery::title)
        .orElse(
            plural.length() < 3
                ? "Results"
                : plural.substring(0, 1).toUpperCase(Locale.ROOT) + plural.substring(1));
  }

  private String subject(Var key) {
    return heading(isFolded(key) ? Variables.owner(key).orElse(key) : key);
  }

  /** What a view must pass on: the result's notes, failed label look-ups, and the query. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(origin.withNotes(origin.labels().notes()).notes());
    origin.query().ifPresent(query -> notes.add(Note.query(query.text().strip())));
    return notes;
  }
}
