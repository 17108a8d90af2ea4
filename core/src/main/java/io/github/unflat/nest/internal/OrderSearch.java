package io.github.unflat.nest.internal;

import com.google.common.collect.ImmutableList;
import io.github.unflat.Progress;
import io.github.unflat.internal.Variables;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/**
 * Searches for the order of keys with the fewest cells. Each table column is searched on its own.
 * The work is bounded: where it would not do for every key, the given order stands.
 */
final class OrderSearch {
  /** An order, and the cells that it gives. */
  record Choice(List<Var> order, long cells) {}

  // In cells visited: a few seconds.
  private static final long BUDGET = 400_000_000L;
  private static final long OVERHEAD = 300;

  private final Rules rules;
  private boolean exhaustive = true;

  OrderSearch(Rules rules) {
    this.rules = rules;
  }

  boolean isExhaustive() {
    return exhaustive;
  }

  Choice best(Scope scope, boolean keepFirstKey) {
    return scope.variables().isEmpty()
        ? new Choice(List.of(), 0)
        : search(scope, keepFirstKey ? scope.variables().subList(0, 1) : candidates(scope), BUDGET);
  }

  Choice best(List<Split> splits) {
    return below(splits, BUDGET);
  }

  private Choice search(Scope scope, List<Var> keys, long budget) {
    Choice best = new Choice(scope.variables(), Long.MAX_VALUE);
    for (Var key : keys) {
      Progress.report("rows being ordered", scope.size());
      Scope.Keyed keyed = scope.groupBy(key);
      long own = Arrays.stream(keyed.keys()).filter(id -> id != Rows.UNBOUND).count();
      if (own < best.cells()) {
        Choice rest = below(Split.of(keyed.rest(), rules), budget / keys.size());
        if (own + rest.cells() < best.cells()) {
          best =
              new Choice(
                  ImmutableList.<Var>builder().add(key).addAll(rest.order()).build(),
                  own + rest.cells());
        }
      }
    }
    return best;
  }

  private Choice below(List<Split> splits, long budget) {
    List<Scope> scopes = splits.stream().flatMap(split -> split.alternatives().stream()).toList();
    List<Var> order = new ArrayList<>();
    long cells = 0;
    for (Scope scope : scopes) {
      List<Var> keys = candidates(scope);
      long width = scope.variables().size();
      if (keys.size() > 1
          && keys.size() * (scope.size() + OVERHEAD) * width * width * width > budget) {
        keys = keys.subList(0, 1);
        exhaustive = false;
      }
      Choice choice = search(scope, keys, budget);
      order.addAll(choice.order());
      cells += choice.cells();
    }
    return new Choice(order, cells);
  }

  /** A label is no better a key than what it labels. */
  private static List<Var> candidates(Scope scope) {
    List<Var> all = scope.variables();
    return all.stream()
        .filter(
            variable ->
                variable.equals(all.get(0))
                    || Variables.owner(variable).filter(all::contains).isEmpty())
        .toList();
  }
}
