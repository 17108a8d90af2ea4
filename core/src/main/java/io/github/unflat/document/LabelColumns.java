package io.github.unflat.document;

import com.google.common.collect.FluentIterable;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Finds each {@code ?xLabel} that can be shown in place of its {@code ?x} with nothing lost. */
final class LabelColumns {
  private final Function<Var, List<Var>> spellings;
  private final Map<Var, Var> owners = new HashMap<>();
  private final Map<Var, Map<Node, String>> labels = new LinkedHashMap<>();
  private final Set<Var> refused = new HashSet<>();

  /**
   * Reads the label columns of some rows.
   *
   * @param spellings the names that the label column of a variable may have, the best first
   */
  LabelColumns(Schema schema, Iterable<Row> rows, Function<Var, List<Var>> spellings) {
    this.spellings = spellings;
    collect(schema, rows);
  }

  private void collect(Schema schema, Iterable<Row> rows) {
    for (int i = 0; i < schema.columns().size(); i++) {
      int column = i;
      if (schema.columns().get(i) instanceof Column.Table table) {
        collect(
            table.schema(), FluentIterable.from(rows).transformAndConcat(row -> row.table(column)));
      } else if (schema.columns().get(i) instanceof Column.Term term) {
        spellings.apply(term.variable()).stream()
            .filter(label -> schema.columns().contains(new Column.Term(label)))
            .findFirst()
            .ifPresent(
                label -> {
                  int index = schema.columns().indexOf(new Column.Term(label));
                  owners.put(label, term.variable());
                  rows.forEach(row -> add(term.variable(), row.term(column), row.term(index)));
                });
      }
    }
  }

  private void add(Var variable, @Nullable Node term, @Nullable Node label) {
    Map<Node, String> known = labels.computeIfAbsent(variable, unused -> new HashMap<>());
    if (label == null) {
      return;
    }
    if (term == null || !label.isLiteral()) {
      refused.add(variable);
      return;
    }
    String text = label.getLiteralLexicalForm();
    String earlier =
        term.isLiteral() ? term.getLiteralLexicalForm() : known.putIfAbsent(term, text);
    if (earlier != null && !earlier.equals(text)) {
      refused.add(variable);
    }
  }

  /** The column that shows this label column's text, if one does. */
  Optional<Var> foldedInto(Var column) {
    return Optional.ofNullable(owners.get(column))
        .filter(owner -> labels.containsKey(owner) && !refused.contains(owner));
  }

  /** The labels that one column's own label column gives. */
  Map<Node, String> of(Var variable) {
    return labels.getOrDefault(variable, Map.of());
  }

  /** All labels; where columns disagree, the first wins. */
  Map<Node, String> all() {
    Map<Node, String> all = new HashMap<>();
    labels.values().forEach(column -> column.forEach(all::putIfAbsent));
    return all;
  }
}
