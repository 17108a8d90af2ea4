package io.github.unflat.tabulator.internal.tree;

import io.github.unflat.Progress;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Nodes, numbered in the order in which the rows name them, and the children of each. */
final class Hierarchy {
  private final List<Node> terms = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final List<List<Integer>> children = new ArrayList<>();
  private final BitSet hasParent = new BitSet();
  private int edges;

  /** Reads two columns. A row that binds only one of them gives a node without an edge. */
  Hierarchy(Rows rows, Kinship columns) {
    int child = rows.variables().indexOf(columns.child());
    int parent = rows.variables().indexOf(columns.parent());
    Set<Long> seen = new HashSet<>();
    for (int row = 0; row < rows.size(); row++) {
      int below = add(rows.get(row, child));
      int above = add(rows.get(row, parent));
      if (below >= 0 && above >= 0 && seen.add(below * 2L * rows.size() + above)) {
        children.get(above).add(below);
        hasParent.set(below);
        edges++;
      }
      if (row % 8192 == 8191) {
        Progress.report("rows arranged", row);
      }
    }
  }

  private int add(@Nullable Node term) {
    return term == null
        ? -1
        : numbers.computeIfAbsent(
            term,
            first -> {
              terms.add(first);
              children.add(new ArrayList<>(0));
              return terms.size() - 1;
            });
  }

  int size() {
    return terms.size();
  }

  int edges() {
    return edges;
  }

  List<Node> terms() {
    return terms;
  }

  /** The number of a term, or -1 if it is no node. */
  int number(@Nullable Node term) {
    return numbers.getOrDefault(term, -1);
  }

  List<Integer> children(int node) {
    return children.get(node);
  }

  boolean hasParent(int node) {
    return hasParent.get(node);
  }
}
