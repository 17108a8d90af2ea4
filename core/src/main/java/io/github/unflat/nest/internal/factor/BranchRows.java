package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.github.unflat.internal.Partition;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/**
 * The distinct solutions of one branch, sorted by the keys above them, and all that hangs from
 * them.
 */
final class BranchRows {
  /** The row of an optional branch that has no match: nothing is bound in it, or below it. */
  static final int UNMATCHED = -1;

  private final Branch branch;
  private final Relation rows;
  private final int[] repeats;
  private final int[] keyOf;
  private final BranchRows[] children;
  private final int[] alive;
  private final int[] starts;

  /**
   * Fetches all below some rows, and drops those whose keys a required branch lacks.
   *
   * @param parents for each solution, the number of the keys above it
   * @param parentRepeats for each of those, how often the source has repeated its solutions
   */
  BranchRows(Branch branch, Relation solutions, int[] parents, int[] parentRepeats, Fetch fetch)
      throws Unproved {
    Partition distinct =
        Partition.refine(parents, parentRepeats.length, solutions.columns(branch.columns()));
    int[] parentOf = Partition.pick(parents, distinct.firstRows());
    int[] counts = new int[distinct.count()];
    Arrays.stream(distinct.classes()).forEach(row -> counts[row]++);
    this.branch = branch;
    this.rows = solutions.pick(distinct.firstRows());
    this.repeats =
        IntStream.range(0, counts.length)
            .map(row -> Math.max(1, counts[row] / parentRepeats[parentOf[row]]))
            .toArray();
    this.children = new BranchRows[branch.children().size()];
    Partition keyed =
        Partition.of(
            rows.size(), children.length == 0 ? List.of() : rows.columns(branch.keysBelow()));
    this.keyOf = keyed.classes();
    int[] keyRepeats =
        Arrays.stream(keyed.firstRows())
            .map(row -> fetch.repeatsParents() ? counts[row] : 1)
            .toArray();
    BitSet kept =
        fetchChildren(rows.project(branch.keysBelow()).pick(keyed.firstRows()), keyRepeats, fetch);
    this.alive = IntStream.range(0, rows.size()).filter(row -> kept.get(keyOf[row])).toArray();
    this.starts = new int[parentRepeats.length + 1];
    Arrays.stream(alive).forEach(row -> starts[parentOf[row] + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
  }

  /** Fetches the children, each only for the keys that those before it have left. */
  private BitSet fetchChildren(Relation keys, int[] keyRepeats, Fetch fetch) throws Unproved {
    BitSet kept = new BitSet();
    kept.set(0, keys.size());
    for (int index : fetch.order(branch)) {
      Branch child = branch.children().get(index);
      Relation found =
          kept.isEmpty()
              ? Relation.unbound(0, Iterables.concat(child.above(), child.columns()))
              : fetch.solutions(child, keys.pick(kept.stream().toArray()));
      // The keys come first and all differ, so each is the number of its own class.
      int[] classes =
          Partition.of(
                  keys.size() + found.size(),
                  child.above().stream()
                      .map(key -> Ints.concat(keys.column(key), found.column(key)))
                      .toList())
              .classes();
      int[] parents = Arrays.copyOfRange(classes, keys.size(), classes.length);
      int[] wanted =
          IntStream.range(0, found.size()).filter(row -> kept.get(parents[row])).toArray();
      children[index] =
          new BranchRows(
              child, found.pick(wanted), Partition.pick(parents, wanted), keyRepeats, fetch);
      for (int key = 0; key < keys.size() && !child.optional(); key++) {
        kept.set(
            key, kept.get(key) && children[index].starts[key] < children[index].starts[key + 1]);
      }
    }
    return kept;
  }

  Branch branch() {
    return branch;
  }

  BranchRows child(int index) {
    return children[index];
  }

  /** The rows of the root. */
  int[] all() {
    return alive;
  }

  /** The rows of a child under one of these. There is always one at least. */
  int[] below(int row, int index) {
    BranchRows child = children[index];
    return row == UNMATCHED || child.starts[keyOf[row]] == child.starts[keyOf[row] + 1]
        ? new int[] {UNMATCHED}
        : Arrays.copyOfRange(child.alive, child.starts[keyOf[row]], child.starts[keyOf[row] + 1]);
  }

  int id(int row, Var column) {
    return row == UNMATCHED ? Rows.UNBOUND : rows.column(column)[row];
  }

  int repeats(int row) {
    return row == UNMATCHED ? 1 : repeats[row];
  }
}
