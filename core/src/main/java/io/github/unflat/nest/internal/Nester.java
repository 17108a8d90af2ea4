package io.github.unflat.nest.internal;

import io.github.unflat.Progress;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Builds a nested table level by level: take a key, split the rest, and inline what is single. */
public final class Nester {
  /** The rows under the first keys, and how many keys were left out. */
  public record Head(Scope scope, long omitted) {}

  private final Rules rules;
  private final IntFunction<Cell> cells;
  private final List<String> order = new ArrayList<>();

  public Nester(Rules rules, IntFunction<Node> terms) {
    this.rules = rules;
    this.cells = Level.cellsOf(terms);
  }

  /** The same rows with their variables in the order that gives the fewest cells. */
  public Scope withFewestCells(Scope scope, boolean keepFirstKey) {
    OrderSearch search = new OrderSearch(rules);
    List<Split> top = keyless(scope);
    List<Var> best = (top.isEmpty() ? search.best(scope, keepFirstKey) : search.best(top)).order();
    order.add(
        "Of the orders tried"
            + (search.isExhaustive() ? ", which were all that differ, " : ", a part of all, ")
            + Wording.list(best)
            + " gives the fewest cells.");
    return scope.with(scope.parts(), best);
  }

  /** Keeps the first outer rows. The schema is then that of what is shown, on either route. */
  public Head head(Scope scope, int limit) {
    if (limit >= scope.size() || scope.variables().isEmpty() || !keyless(scope).isEmpty()) {
      return new Head(scope, 0);
    }
    return head(scope, scope.groupBy(scope.variables().get(0)), row -> row < limit);
  }

  /** Keeps the outer rows that have one of some keys. */
  public Head head(Scope scope, Set<Cell> keys) {
    Scope.Keyed keyed = scope.groupBy(scope.variables().get(0));
    return head(scope, keyed, row -> keys.contains(cells.apply(keyed.keys()[row])));
  }

  private static Head head(Scope scope, Scope.Keyed keyed, IntPredicate keep) {
    List<Relation> kept =
        keyed.rest().parts().stream()
            .map(part -> part.filter(row -> keep.test(part.parents()[row])).relation())
            .toList();
    return new Head(
        Scope.of(kept, scope.variables()),
        IntStream.range(0, keyed.keys().length).filter(keep.negate()).count());
  }

  public NestedTable nest(Scope scope, long omitted, Origin origin) {
    Reasons reasons = new Reasons(rules);
    // The rows that a limit has left were counted by their key, and so keep it.
    List<Split> top = omitted > 0 ? List.of() : keyless(scope);
    Level level;
    if (top.isEmpty() && !scope.variables().isEmpty()) {
      reasons.outerKey(scope.variables().get(0));
      level = keyed(scope, reasons);
    } else {
      level = new Level(new int[] {0, scope.size() == 0 ? 0 : 1});
      reasons.noKey();
      fill(level, top, reasons);
    }
    Schema schema = TableNames.fill(level.schema(), origin.query());
    return new NestedTable(
        schema,
        new Cell.Table(level.rows(0), omitted),
        origin
            .withNotes(reasons.notes())
            .withExplanation(order)
            .withExplanation(reasons.sentences()));
  }

  /** The factors of a query whose graph is disconnected; none if the outer rows have a key. */
  private List<Split> keyless(Scope scope) {
    if (!rules.hasQuery() || scope.size() == 0 || rules.components(scope.variables()).size() <= 1) {
      return List.of();
    }
    List<Split> splits = Split.of(scope, rules);
    return splits.size() == 1 && splits.get(0).alternatives().size() == 1 ? List.of() : splits;
  }

  private Level keyed(Scope scope, Reasons reasons) {
    Progress.report("rows being nested", scope.size());
    Var key = scope.variables().get(0);
    Scope.Keyed keyed = scope.groupBy(key);
    Level level = new Level(keyed.starts());
    level.addTerms(key, keyed.keys(), cells);
    fill(level, Split.of(keyed.rest(), rules), reasons);
    return level;
  }

  private void fill(Level level, List<Split> splits, Reasons reasons) {
    for (Split split : splits) {
      reasons.factor(split);
      for (int i = 0; i < split.alternatives().size(); i++) {
        Scope scope = split.alternatives().get(i);
        int place = reasons.reserve();
        Level inner = keyed(scope, reasons);
        if (split.alternatives().size() == 1 && inner.longest() <= 1) {
          level.inline(inner);
          reasons.inlined(place, scope);
        } else {
          level.addTables(inner, "", i > 0);
          reasons.listed(place, scope, inner.longest(), split, splits);
        }
      }
    }
  }
}
