package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** A result as a tree: under each row, the product of one list of rows for each child branch. */
final class Factors {
  /** The children still to be chosen from, and then those of the rows above. */
  private record Rest(Factor factor, int row, int child, @Nullable Rest outer) {}

  private final Factor root;
  private final Dictionary dictionary;

  /** Fetches all below some distinct rows of the root. */
  Factors(Branch root, Relation rootRows, Fetch fetch, Dictionary dictionary) {
    this.root = new Factor(root, rootRows, new int[rootRows.size()], new int[] {1}, fetch);
    this.dictionary = dictionary;
  }

  Node term(int id) {
    return dictionary.term(id);
  }

  /** The number of flat rows, with or without duplicates. */
  BigInteger count(boolean duplicates) {
    return count(root, root.all(), duplicates);
  }

  private static BigInteger count(Factor factor, int[] rows, boolean duplicates) {
    BigInteger sum = BigInteger.ZERO;
    for (int row : rows) {
      BigInteger product = BigInteger.valueOf(duplicates ? factor.repeats(row) : 1);
      for (int child = 0; child < factor.branch().children().size(); child++) {
        product =
            product.multiply(count(factor.child(child), factor.below(row, child), duplicates));
      }
      sum = sum.add(product);
    }
    return sum;
  }

  /** One relation for each branch, with the keys above it. Their join is the flat result. */
  List<Relation> relations() {
    List<Relation> relations = new ArrayList<>();
    addRelations(root, root.all(), new Relation(root.all().length, Map.of()), relations);
    return relations;
  }

  private static void addRelations(
      Factor factor, int[] rows, Relation above, List<Relation> relations) {
    Map<Var, int[]> columns = new LinkedHashMap<>(above.columns());
    factor
        .branch()
        .columns()
        .forEach(
            column ->
                columns.put(
                    column, Arrays.stream(rows).map(row -> factor.id(row, column)).toArray()));
    Relation relation = new Relation(rows.length, columns);
    relations.add(relation);
    for (int child = 0; child < factor.branch().children().size(); child++) {
      IntStream.Builder below = IntStream.builder();
      IntStream.Builder parents = IntStream.builder();
      for (int at = 0; at < rows.length; at++) {
        for (int row : factor.below(rows[at], child)) {
          below.add(row);
          parents.add(at);
        }
      }
      addRelations(
          factor.child(child),
          below.build().toArray(),
          relation.project(factor.branch().keysBelow()).pick(parents.build().toArray()),
          relations);
    }
  }

  /**
   * Adds flat rows, up to a limit.
   *
   * @param wanted the variables whose every combination must occur. A branch with none of them
   *     gives only its first row, and then no duplicates are made. Null asks for the whole result.
   */
  void expand(List<Var> variables, @Nullable Set<Var> wanted, int limit, Rows.Builder target) {
    new Expansion(variables, wanted, limit, target).choose(root, root.all(), null);
  }

  private final class Expansion {
    private final Map<Branch, int[]> positions = new IdentityHashMap<>();
    private final Set<Branch> varied = Sets.newIdentityHashSet();
    private final boolean duplicates;
    private final int limit;
    private final Rows.Builder target;
    private final int[] cells;

    Expansion(List<Var> variables, @Nullable Set<Var> wanted, int limit, Rows.Builder target) {
      for (Branch branch : root.branch().all()) {
        positions.put(branch, branch.columns().stream().mapToInt(variables::indexOf).toArray());
        if (wanted == null
            || branch.all().stream()
                .anyMatch(inner -> !Collections.disjoint(inner.columns(), wanted))) {
          varied.add(branch);
        }
      }
      this.duplicates = wanted == null;
      this.limit = limit;
      this.target = target;
      this.cells = new int[variables.size()];
    }

    void choose(Factor factor, int[] rows, @Nullable Rest outer) {
      int[] columns = requireNonNull(positions.get(factor.branch()));
      int count = varied.contains(factor.branch()) ? rows.length : Math.min(1, rows.length);
      for (int at = 0; at < count && target.size() < limit; at++) {
        for (int i = 0; i < columns.length; i++) {
          int id = factor.id(rows[at], factor.branch().columns().get(i));
          cells[columns[i]] = id == Rows.UNBOUND ? id : target.id(term(id));
        }
        for (int i = 0;
            i < (duplicates ? factor.repeats(rows[at]) : 1) && target.size() < limit;
            i++) {
          finish(new Rest(factor, rows[at], 0, outer));
        }
      }
    }

    private void finish(Rest pending) {
      for (Rest rest = pending; rest != null; rest = rest.outer()) {
        Factor factor = rest.factor();
        int child = rest.child();
        if (child < factor.branch().children().size()) {
          choose(
              factor.child(child),
              factor.below(rest.row(), child),
              new Rest(factor, rest.row(), child + 1, rest.outer()));
          return;
        }
      }
      target.add(cells);
    }
  }
}
