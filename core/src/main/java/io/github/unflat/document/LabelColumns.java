package io.github.unflat.document;

import io.github.unflat.internal.Variables;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Finds each {@code ?xLabel} that can be shown in place of its {@code ?x} with nothing lost. */
final class LabelColumns {
  private final Map<Var, Map<Node, String>> labels = new LinkedHashMap<>();
  private final Set<Var> refused = new HashSet<>();

  static LabelColumns none() {
    return new LabelColumns();
  }

  static LabelColumns of(Rows rows) {
    LabelColumns found = new LabelColumns();
    for (int column = 0; column < rows.variables().size(); column++) {
      Var variable = rows.variables().get(column);
      int label = rows.variables().indexOf(Variables.label(variable));
      for (int row = 0; label >= 0 && row < rows.size(); row++) {
        found.add(variable, rows.get(row, column), rows.get(row, label));
      }
    }
    return found;
  }

  static LabelColumns of(NestedTable table) {
    LabelColumns found = new LabelColumns();
    found.collect(table.schema(), table.rows());
    return found;
  }

  private void collect(Schema schema, List<Row> rows) {
    for (int i = 0; i < schema.columns().size(); i++) {
      int column = i;
      if (schema.columns().get(i) instanceof Column.Table table) {
        collect(table.schema(), rows.stream().flatMap(row -> row.table(column).stream()).toList());
      } else if (schema.columns().get(i) instanceof Column.Term term) {
        int label = schema.columns().indexOf(new Column.Term(Variables.label(term.variable())));
        if (label >= 0) {
          rows.forEach(row -> add(term.variable(), row.term(column), row.term(label)));
        }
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

  /** Whether this is a label column that its owner shows. */
  boolean isFolded(Var column) {
    return Variables.owner(column)
        .filter(
            owner ->
                Variables.label(owner).equals(column)
                    && labels.containsKey(owner)
                    && !refused.contains(owner))
        .isPresent();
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
