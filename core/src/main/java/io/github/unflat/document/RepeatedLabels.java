package io.github.unflat.document;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Finds the columns of resources whose names another column spells out, in the first rows. */
final class RepeatedLabels {
  private static final int SAMPLE = 400;
  private static final double MOST = 0.6;

  private final Function<Node, String> names;
  private final Map<List<Var>, Set<Node>> spelled = new HashMap<>();
  private final SetMultimap<Var, Node> met = HashMultimap.create();
  private int rowsLeft = SAMPLE;

  RepeatedLabels(Schema schema, List<Row> rows, Function<Node, String> names) {
    this.names = names;
    visit(schema, rows);
  }

  /** Whether most resources of one column have their name beside them in the other. */
  boolean spells(Var text, Var resources) {
    return spelled.getOrDefault(List.of(text, resources), Set.of()).size()
        > MOST * met.get(resources).size();
  }

  private void visit(Schema schema, List<Row> rows) {
    for (int at = 0; at < rows.size() && rowsLeft-- > 0; at++) {
      Row row = rows.get(at);
      Map<Var, Node> terms = new HashMap<>();
      for (int i = 0; i < row.cells().size(); i++) {
        if (row.cells().get(i) instanceof Cell.Term cell) {
          terms.put(Var.alloc(schema.columns().get(i).name()), cell.node());
        }
      }
      compare(terms);
      for (int i = 0; i < row.cells().size(); i++) {
        if (schema.columns().get(i) instanceof Column.Table list) {
          // A long list must not use up the sample.
          visit(list.schema(), row.table(i).subList(0, Math.min(20, row.table(i).size())));
        }
      }
    }
  }

  private void compare(Map<Var, Node> terms) {
    ListMultimap<String, Var> texts = ArrayListMultimap.create();
    terms.forEach(
        (column, term) -> {
          if (term.isLiteral()) {
            texts.put(term.getLiteralLexicalForm(), column);
          }
        });
    terms.forEach(
        (column, term) -> {
          if (term.isURI()) {
            met.put(column, term);
            for (Var text : texts.isEmpty() ? List.<Var>of() : texts.get(names.apply(term))) {
              spelled.computeIfAbsent(List.of(text, column), pair -> new HashSet<>()).add(term);
            }
          }
        });
  }
}
