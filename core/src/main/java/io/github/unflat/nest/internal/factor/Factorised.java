package io.github.unflat.nest.internal.factor;

import com.google.common.collect.AbstractSequentialIterator;
import io.github.unflat.Progress;
import io.github.unflat.internal.Capacity;
import io.github.unflat.nest.internal.Nester;
import io.github.unflat.nest.internal.Rules;
import io.github.unflat.nest.internal.Scope;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Ordering;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The result of a standard query, held as its independent branches. It nests in any order. */
public final class Factorised implements Result {
  private static final int BATCH = 1 << 14;

  /** Some rows, each with the number of flat rows that it stands for. */
  public record Weighted(Rows rows, List<BigInteger> weights) {}

  private final SelectQuery query;
  private final Query syntax;
  private final Evaluation evaluation;
  private final FactorTree tree;

  Factorised(SelectQuery query, Evaluation evaluation) {
    this.query = query;
    this.syntax = query.requireSyntax();
    this.evaluation = evaluation;
    this.tree = evaluation.tree();
  }

  /** Whether it holds every row and its duplicates, so that it can serve any other view. */
  public boolean isWhole() {
    return evaluation.whole();
  }

  /** Whether keys were left out without being counted. */
  public boolean hasUncountedKeys() {
    return evaluation.keysLeftOut() == Evaluation.UNCOUNTED;
  }

  /** Some of the flat rows, duplicates included. Only those are made. */
  public Rows slice(long offset, long limit) {
    BigInteger size =
        tree.count(true).subtract(BigInteger.valueOf(offset)).min(BigInteger.valueOf(limit));
    Capacity.check(size, syntax.getProjectVars().size());
    Reader reader = new Reader();
    reader.skip(offset);
    return reader.read(Math.max(0, size.intValue()));
  }

  /** The flat rows, a few thousand at a time. There is one batch at least. */
  public Iterator<Rows> batches() {
    Reader reader = new Reader();
    return new AbstractSequentialIterator<>(reader.read(BATCH)) {
      @Override
      protected @Nullable Rows computeNext(Rows last) {
        return last.size() < BATCH ? null : reader.read(BATCH);
      }
    };
  }

  /** Rows in which every combination of some variables occurs, and first where it would in all. */
  public Weighted cover(Collection<Var> variables) {
    Set<Var> wanted = new HashSet<>(variables);
    Patterns.order(syntax).forEach(it -> wanted.addAll(Patterns.mentioned(it.getExpression())));
    List<Choice> choices = tree.choices(wanted);
    Capacity.check(Choice.combinations(choices), syntax.getProjectVars().size());
    Expansion expansion = expand(choices);
    Batch rows = new Batch();
    List<BigInteger> weights = new ArrayList<>();
    while (expansion.next()) {
      rows.add(expansion);
      weights.add(expansion.weight());
    }
    return new Weighted(rows.build(), weights);
  }

  private Expansion expand(List<Choice> choices) {
    return new Expansion(
        tree.plan(),
        syntax.getProjectVars(),
        SortedParts.of(tree, choices, Patterns.order(syntax)));
  }

  /** Reads the flat rows in order, each as often as it occurs. */
  private final class Reader {
    private final Expansion expansion = expand(tree.choices(syntax.getProjectVars()));
    private long repeats;

    void skip(long count) {
      for (long done = 0; done < count && advance(); done++) {
        if (done % BATCH == 0) {
          Progress.report("rows skipped", done);
        }
      }
    }

    Rows read(int count) {
      Batch rows = new Batch();
      for (int done = 0; done < count && advance(); done++) {
        rows.add(expansion);
      }
      return rows.build();
    }

    private boolean advance() {
      if (repeats == 0 && expansion.next()) {
        repeats = expansion.weight().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
      }
      boolean found = repeats > 0;
      repeats -= found ? 1 : 0;
      return found;
    }
  }

  /** Collects rows of an expansion, with just the terms that they use. */
  private final class Batch {
    private final Rows.Builder rows = Rows.builder(syntax.getProjectVars());
    private final int[] ownIds = new int[tree.dictionary().size() + 1];
    private final int[] cells = new int[syntax.getProjectVars().size()];

    void add(Expansion row) {
      for (int column = 0; column < cells.length; column++) {
        int id = row.id(column);
        if (ownIds[id] == Rows.UNBOUND) {
          ownIds[id] = rows.id(tree.dictionary().termOrNull(id));
        }
        cells[column] = ownIds[id];
      }
      rows.add(cells);
    }

    Rows build() {
      return rows.build(evaluation.origin());
    }
  }

  /** How many rows are duplicates; at least that many, where the root's are not counted. */
  public BigInteger duplicates() {
    return tree.count(true).subtract(tree.count(false));
  }

  /** Nests the result, as the flat route would. */
  public NestedTable nest(List<Var> order, boolean fewestCells, int limit) {
    Nester nester =
        new Nester(
            Rules.of(syntax, query.parameters(), syntax.getProjectVars()), tree.dictionary()::term);
    Scope scope = Scope.of(tree.relations(), order);
    if (fewestCells) {
      scope = nester.withFewestCells(scope, query.viewBy().isPresent());
    }
    Origin origin = evaluation.origin();

    Nester.Head head = nester.head(scope, limit);
    if (head.omitted() > 0 && syntax.hasOrderBy()) {
      head =
          nester.head(
              scope,
              sorted(nester.nest(scope, 0, origin)).rows().stream()
                  .limit(limit)
                  .map(row -> row.cells().get(0))
                  .collect(Collectors.toSet()));
    }
    return sorted(
        nester.nest(head.scope(), head.omitted() + Math.max(0, evaluation.keysLeftOut()), origin));
  }

  private NestedTable sorted(NestedTable table) {
    return new NestedTable(
        table.schema(),
        new Cell.Table(
            new Ordering(Patterns.order(syntax)).sort(table.schema(), table.rows()),
            table.omitted()),
        table.origin());
  }
}
