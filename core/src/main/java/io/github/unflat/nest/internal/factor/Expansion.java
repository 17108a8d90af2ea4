package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Iterators;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** Steps through the flat rows of a tree of choices, and holds only the present one. */
final class Expansion {
  private final int[] cells;
  private final Iterator<List<Choice>> parts;
  private final Cursor root;
  private boolean started;

  /**
   * An expansion that stands before its first row.
   *
   * @param parts lists of the root's rows, which are expanded one after the other
   */
  Expansion(Branch plan, List<Var> variables, Iterator<List<Choice>> parts) {
    this.cells = new int[variables.size()];
    this.parts = Iterators.filter(parts, part -> !part.isEmpty());
    this.root = new Cursor(plan, variables);
  }

  /** Moves to the next row, if there is one. */
  boolean next() {
    if (started && root.advance()) {
      return true;
    }
    started = parts.hasNext();
    if (started) {
      root.start(parts.next());
    }
    return started;
  }

  /** The id of the present row's term in a column. */
  int id(int column) {
    return cells[column];
  }

  /** How many solutions the present row stands for. */
  BigInteger weight() {
    return root.weight();
  }

  /** The row chosen in one branch. The cursors turn like the wheels of an odometer. */
  private final class Cursor {
    private final int[] positions;
    private final List<Cursor> below;
    private List<Choice> rows = List.of();
    private int at;

    Cursor(Branch branch, List<Var> variables) {
      positions = branch.columns().stream().mapToInt(variables::indexOf).toArray();
      below = branch.children().stream().map(child -> new Cursor(child, variables)).toList();
    }

    void start(List<Choice> choices) {
      rows = choices;
      choose(0);
    }

    boolean advance() {
      for (int child = below.size() - 1; child >= 0; child--) {
        if (below.get(child).advance()) {
          startChildren(child + 1);
          return true;
        }
      }
      if (at + 1 == rows.size()) {
        return false;
      }
      choose(at + 1);
      return true;
    }

    BigInteger weight() {
      BigInteger weight = rows.get(at).weight();
      for (Cursor child : below) {
        BigInteger factor = child.weight();
        weight = factor.equals(BigInteger.ONE) ? weight : weight.multiply(factor);
      }
      return weight;
    }

    private void choose(int row) {
      at = row;
      for (int i = 0; i < positions.length; i++) {
        cells[positions[i]] = rows.get(row).ids()[i];
      }
      startChildren(0);
    }

    private void startChildren(int from) {
      for (int child = from; child < below.size(); child++) {
        below.get(child).start(rows.get(at).below().get(child));
      }
    }
  }
}
