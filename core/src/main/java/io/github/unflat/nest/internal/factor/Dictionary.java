package io.github.unflat.nest.internal.factor;

import io.github.unflat.internal.Partition;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** One numbering of the terms of several results. */
final class Dictionary {
  private final Map<Node, Integer> ids = new HashMap<>();
  private final List<Node> terms = new ArrayList<>();

  Node term(int id) {
    return terms.get(id - 1);
  }

  /** The term with an id, or null for an unbound cell. */
  @Nullable Node termOrNull(int id) {
    return id == Rows.UNBOUND ? null : term(id);
  }

  /** The highest id. */
  int size() {
    return terms.size();
  }

  /** Some columns of a result in this numbering. Those that it lacks are unbound. */
  Relation encode(Rows rows, List<Var> variables) {
    int[] own = new int[rows.termCount() + 1];
    for (int id = 1; id < own.length; id++) {
      own[id] =
          ids.computeIfAbsent(
              rows.term(id),
              term -> {
                terms.add(term);
                return terms.size();
              });
    }
    Map<Var, int[]> columns = new LinkedHashMap<>();
    for (Var variable : variables) {
      int column = rows.variables().indexOf(variable);
      columns.put(
          variable, column < 0 ? new int[rows.size()] : Partition.pick(own, rows.ids(column)));
    }
    return new Relation(rows.size(), columns);
  }
}
