package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Cell;
import io.github.unflat.table.internal.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.util.NodeCmp;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY without the flat rows: splits a tree of choices by the values of one sort key after the
 * other, as far as it is read. See Bakibayev, Kočiský, Olteanu and Závodný, "Aggregation and
 * Ordering in Factorised Databases".
 */
final class SortedParts {
  /**
   * One thing to sort by.
   *
   * @param path the children to follow from the root to the branch that has the column
   * @param rank the place of each term id
   */
  private record Key(List<Integer> path, int column, IntUnaryOperator rank) {}

  private final FactorTree tree;
  private final List<Relation> relations;
  private final List<Key> keys = new ArrayList<>();

  private SortedParts(FactorTree tree) {
    this.tree = tree;
    this.relations = tree.relations();
  }

  /** Parts whose rows, one part after the other, are in order. */
  static Iterator<List<Choice>> of(FactorTree tree, List<Choice> all, List<SortCondition> order) {
    if (order.isEmpty()) {
      return Iterators.singletonIterator(all);
    }
    SortedParts parts = new SortedParts(tree);
    Ordering ordering = new Ordering(order);
    for (int i = 0; i < order.size(); i++) {
      parts.sortBy(ordering.variable(i), ordering.comparator(i));
    }
    // Jena breaks ties by the terms, with the variables in the order of their names.
    tree.plan().all().stream()
        .flatMap(branch -> branch.columns().stream())
        .sorted(Comparator.comparing(Var::getName))
        .forEach(
            column ->
                parts.sortBy(
                    column, (one, other) -> NodeCmp.compareRDFTerms(term(one), term(other))));
    return parts.split(all, 0);
  }

  private static @Nullable Node term(Cell cell) {
    return cell instanceof Cell.Term term ? term.node() : null;
  }

  private void sortBy(Var column, Comparator<Cell> order) {
    IntFunction<Cell> cell = id -> Cell.of(tree.dictionary().termOrNull(id));
    List<Integer> ids =
        relations.stream()
            .filter(relation -> relation.has(column))
            .limit(1)
            .flatMapToInt(relation -> Arrays.stream(relation.column(column)))
            .distinct()
            .boxed()
            .sorted(Comparator.comparing(cell::apply, order))
            .toList();
    int[] ranks = new int[tree.dictionary().size() + 1];
    for (int i = 1; i < ids.size(); i++) {
      boolean tied = order.compare(cell.apply(ids.get(i - 1)), cell.apply(ids.get(i))) == 0;
      ranks[ids.get(i)] = tied ? ranks[ids.get(i - 1)] : i;
    }
    List<Integer> path = new ArrayList<>();
    Branch branch = tree.plan();
    while (!branch.columns().contains(column)) {
      path.add(
          Iterables.indexOf(
              branch.children(),
              child -> child.all().stream().anyMatch(inner -> inner.columns().contains(column))));
      branch = branch.children().get(path.get(path.size() - 1));
    }
    keys.add(new Key(path, branch.columns().indexOf(column), id -> ranks[id]));
  }

  private Iterator<List<Choice>> split(List<Choice> rows, int key) {
    return key == keys.size()
        ? Iterators.singletonIterator(rows)
        : Iterators.concat(
            Iterators.transform(
                byRank(rows, keys.get(key), 0).values().iterator(), part -> split(part, key + 1)));
  }

  private static SortedMap<Integer, List<Choice>> byRank(List<Choice> rows, Key key, int depth) {
    SortedMap<Integer, List<Choice>> parts = new TreeMap<>();
    BiConsumer<Integer, Choice> add =
        (rank, row) -> parts.computeIfAbsent(rank, first -> new ArrayList<>()).add(row);
    for (Choice row : rows) {
      if (depth == key.path().size()) {
        add.accept(key.rank().applyAsInt(row.ids()[key.column()]), row);
      } else {
        int child = key.path().get(depth);
        byRank(row.below().get(child), key, depth + 1)
            .forEach((rank, part) -> add.accept(rank, row.with(child, part)));
      }
    }
    return parts;
  }
}
