package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Sets;
import io.github.unflat.nest.internal.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** A result as a tree: under each row, the product of one list of rows for each child branch. */
final class FactorTree {
  private final BranchRows root;
  private final int[] top;
  private final Dictionary dictionary;

  /** Fetches all below some rows of the root. */
  FactorTree(Branch root, Relation rootRows, Fetch fetch, Dictionary dictionary) throws Unproved {
    this.root = new BranchRows(root, rootRows, new int[rootRows.size()], new int[] {1}, fetch);
    this.top = this.root.all();
    this.dictionary = dictionary;
  }

  private FactorTree(FactorTree whole, int keys) {
    this.root = whole.root;
    this.top = Arrays.copyOf(whole.top, Math.min(keys, whole.top.length));
    this.dictionary = whole.dictionary;
  }

  /** The number of outermost keys that have answers. */
  int keyCount() {
    return top.length;
  }

  /** The first of those keys, with all below them. */
  FactorTree head(int keys) {
    return new FactorTree(this, keys);
  }

  Dictionary dictionary() {
    return dictionary;
  }

  Branch plan() {
    return root.branch();
  }

  /** The number of flat rows, with or without duplicates. */
  BigInteger count(boolean duplicates) {
    return count(root, top, duplicates);
  }

  private static BigInteger count(BranchRows level, int[] rows, boolean duplicates) {
    BigInteger sum = BigInteger.ZERO;
    for (int row : rows) {
      BigInteger product = BigInteger.valueOf(duplicates ? level.repeats(row) : 1);
      for (int child = 0; child < level.branch().children().size(); child++) {
        product = product.multiply(count(level.child(child), level.below(row, child), duplicates));
      }
      sum = sum.add(product);
    }
    return sum;
  }

  /** One relation for each branch, with the keys above it. Their join is the flat result. */
  List<Relation> relations() {
    List<Relation> relations = new ArrayList<>();
    addRelations(root, top, new Relation(top.length, Map.of()), relations);
    return relations;
  }

  private static void addRelations(
      BranchRows level, int[] rows, Relation above, List<Relation> relations) {
    Map<Var, int[]> columns = new LinkedHashMap<>(above.columns());
    level
        .branch()
        .columns()
        .forEach(
            column ->
                columns.put(
                    column, Arrays.stream(rows).map(row -> level.id(row, column)).toArray()));
    Relation relation = new Relation(rows.length, columns);
    relations.add(relation);
    for (int child = 0; child < level.branch().children().size(); child++) {
      IntStream.Builder below = IntStream.builder();
      IntStream.Builder parents = IntStream.builder();
      for (int at = 0; at < rows.length; at++) {
        for (int row : level.below(rows[at], child)) {
          below.add(row);
          parents.add(at);
        }
      }
      addRelations(
          level.child(child),
          below.build().toArray(),
          relation.project(level.branch().keysBelow()).pick(parents.build().toArray()),
          relations);
    }
  }

  /**
   * The tree as choices, which give every combination of some variables. A branch with none of them
   * gives only its first row, which then stands for all that it has.
   */
  List<Choice> choices(Collection<Var> wanted) {
    Set<Branch> varied = Sets.newIdentityHashSet();
    plan().all().stream()
        .filter(
            branch ->
                branch.all().stream()
                    .anyMatch(inner -> !Collections.disjoint(inner.columns(), wanted)))
        .forEach(varied::add);
    return choices(root, top, varied);
  }

  private static List<Choice> choices(BranchRows level, int[] rows, Set<Branch> varied) {
    if (!varied.contains(level.branch()) && rows.length > 0) {
      return List.of(first(level, rows[0], count(level, rows, true)));
    }
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                choice(
                    level,
                    row,
                    BigInteger.valueOf(level.repeats(row)),
                    (child, below) -> choices(child, below, varied)))
        .toList();
  }

  private static Choice first(BranchRows level, int row, BigInteger weight) {
    return choice(
        level, row, weight, (child, below) -> List.of(first(child, below[0], BigInteger.ONE)));
  }

  private static Choice choice(
      BranchRows level,
      int row,
      BigInteger weight,
      BiFunction<BranchRows, int[], List<Choice>> children) {
    return new Choice(
        level.branch().columns().stream().mapToInt(column -> level.id(row, column)).toArray(),
        weight,
        IntStream.range(0, level.branch().children().size())
            .mapToObj(child -> children.apply(level.child(child), level.below(row, child)))
            .toList());
  }
}
