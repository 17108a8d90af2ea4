package io.github.unflat.builder.internal.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Joins a table with every other part of the question that adds no rows to it. An operation works
 * on the saturation of its table as it stood when the operation was made, so a later filter leaves
 * an earlier average alone.
 */
public final class Saturation {
  /**
   * Each use of an aggregate repeats the pattern in SPARQL, and the uses can double at each step.
   */
  private static final int MOST_PATTERN_COPIES = 48;

  private final Draft draft;

  /** The computation as it counts here, or empty if it is left out. */
  private final Function<Computation, Optional<Computation>> reading;

  private final Map<Integer, Optional<TableQuery>> bases = new HashMap<>();

  private final Map<Integer, Optional<TableQuery>> ranked = new HashMap<>();

  private Saturation(Draft draft, Function<Computation, Optional<Computation>> reading) {
    this.draft = draft;
    this.reading = reading;
  }

  /** With unfinished expressions counted as if they were whole. */
  public static Saturation ofAll(Draft draft) {
    return new Saturation(draft, Optional::of);
  }

  /** Without the expressions that have holes, and without what depends on them. */
  public static Saturation ofFinished(Draft draft) {
    return new Saturation(
        draft, computation -> Optional.of(computation).filter(one -> !one.expression().hasHole()));
  }

  /**
   * The table at the focus. A part of an expression shows its own values in place of the whole's.
   */
  public static Optional<TableQuery> atFocus(Draft draft) {
    if (draft.pattern().isEmpty()) {
      return Optional.empty();
    }
    if (draft.focus() instanceof Focus.OnExpression on && !on.path().isEmpty()) {
      Computation whole = draft.computation(on.name()).orElseThrow();
      Expression part = whole.expression().at(on.path());
      Saturation others =
          new Saturation(
              draft,
              computation ->
                  Optional.of(computation)
                      .filter(one -> one != whole && !one.expression().hasHole()));
      return others
          .table(whole.table())
          .map(
              table ->
                  part.hasHole() || !table.columns().containsAll(part.columns())
                      ? table
                      : new TableQuery.Bind(table, whole.id(), whole.name(), part));
    }
    return ofFinished(draft).table(draft.focusTable());
  }

  public Optional<TableQuery> table(int id) {
    return before(id, Integer.MAX_VALUE);
  }

  /** The table that an operation works on. */
  public Optional<TableQuery> inputOf(Operation operation) {
    return before(operation.table(), operation.id());
  }

  private Optional<TableQuery> before(int id, int end) {
    TableQuery table = base(id).orElse(null);
    if (table == null) {
      return Optional.empty();
    }
    Set<Integer> joined = new HashSet<>(Set.of(id));
    Set<Integer> applied = table.filters();
    for (Operation operation : draft.operations()) {
      if (operation.id() >= end || operation.id() == id) {
        continue;
      }
      if (operation instanceof Computation computation && joined.contains(computation.table())) {
        if (!applied.contains(computation.id())) {
          table = compute(table, computation);
        }
      } else if (operation instanceof Ranking ranking && joined.contains(ranking.table())) {
        table = rank(table, ranking);
      } else if (operation instanceof Aggregation aggregation
          && table.columns().containsAll(aggregation.groups())
          && base(aggregation.id()).orElse(null) instanceof TableQuery.Aggreg aggregated) {
        joined.add(aggregation.id());
        table = join(table, aggregated);
      }
    }
    return Optional.of(table);
  }

  private TableQuery compute(TableQuery table, Computation written) {
    List<String> columns = table.columns();
    return reading
        .apply(written)
        .filter(
            one -> columns.containsAll(one.expression().columns()) && !columns.contains(one.name()))
        .<TableQuery>map(
            one ->
                one.isFilter()
                    ? new TableQuery.Filter(table, one.id(), one.expression())
                    : new TableQuery.Bind(table, one.id(), one.name(), one.expression()))
        .orElse(table);
  }

  private TableQuery rank(TableQuery table, Ranking ranking) {
    Optional<TableQuery> input = ranked.get(ranking.id());
    if (input == null) {
      input = inputOf(ranking).filter(one -> one.columns().containsAll(ranking.inputs()));
      ranked.put(ranking.id(), input);
    }
    List<String> things = input.map(one -> TableQuery.Top.things(one, ranking)).orElse(List.of());
    return things.isEmpty() || !table.columns().containsAll(things)
        ? table
        : new TableQuery.Top(table, input.orElseThrow(), ranking);
  }

  /** A list stays in its own table: beside every row of another, it would only repeat them. */
  private static TableQuery join(TableQuery table, TableQuery.Aggreg aggregated) {
    Aggregation aggregation = aggregated.aggregation();
    List<String> columns = table.columns();
    List<Measure> added =
        aggregation.measures().stream()
            .filter(one -> one.function() != Aggregate.LIST && !columns.contains(one.name()))
            .toList();
    return added.isEmpty()
        ? table
        : new TableQuery.Join(
            table,
            new TableQuery.Aggreg(
                aggregated.base(), aggregation.with(aggregation.groups(), added)));
  }

  private Optional<TableQuery> base(int id) {
    Optional<TableQuery> known = bases.get(id);
    if (known == null) {
      known =
          id == Operation.PATTERN
              ? Optional.of(new TableQuery.Matches(draft.pattern(), negatedConditions()))
              : draft.aggregation(id).flatMap(this::aggregate);
      bases.put(id, known);
    }
    return known;
  }

  private List<Computation> negatedConditions() {
    return Streams.stream(Iterables.filter(draft.operations(), Computation.class))
        .filter(one -> one.isFilter() && draft.negatedColumn(one).isPresent())
        .flatMap(one -> reading.apply(one).stream())
        .toList();
  }

  private Optional<TableQuery> aggregate(Aggregation aggregation) {
    return inputOf(aggregation)
        .filter(input -> input.columns().containsAll(aggregation.inputs()))
        .map(input -> new TableQuery.Aggreg(input.keeping(aggregation.inputs()), aggregation));
  }

  /** The columns that an operation reads, but that its table lacks or holds only as lists. */
  public List<String> missingFor(Operation operation) {
    if (operation instanceof Computation condition && draft.negatedColumn(condition).isPresent()) {
      List<PatternBlock> scope = draft.pattern().scopeOf(draft.negatedColumn(condition).get());
      return condition.expression().columns().stream()
          .filter(column -> !draft.pattern().canSee(scope, column))
          .toList();
    }
    List<String> columns = inputOf(operation).map(TableQuery::columns).orElse(List.of());
    return operation.inputs().stream()
        .filter(name -> !columns.contains(name) || draft.isList(name))
        .toList();
  }

  /** Refuses a draft that is not well-formed. */
  public static void check(Draft draft) {
    draft.pattern().check();
    Saturation all = ofAll(draft);
    for (Operation operation : draft.operations()) {
      for (String column : all.missingFor(operation)) {
        throw new StepRefusal(
            draft.isList(column)
                ? column + " is a list, which can only be shown."
                : "%s needs the column %s, which would not be in its table."
                    .formatted(
                        operation instanceof Ranking ranking
                            ? ranking.keyword()
                            : operation.names().get(0),
                        column));
      }
    }
    if (draft.pattern().isEmpty()) {
      return;
    }
    TableQuery table =
        ofFinished(draft)
            .table(draft.focusTable())
            .orElseThrow(
                () -> new StepRefusal("that table needs an expression that still has a hole."));
    if (draft.focus() instanceof Focus.OnColumn on && !draft.pattern().isHidden(on.column())) {
      StepRefusal.unless(
          table.columns().contains(on.column()),
          on.column() + " is not in that table, or needs an expression that still has a hole.");
    }
    StepRefusal.unless(
        table
                .parts()
                .filter(TableQuery.Matches.class::isInstance)
                .limit(MOST_PATTERN_COPIES + 1)
                .count()
            <= MOST_PATTERN_COPIES,
        "the question would have too many aggregates and rankings that depend on each other.");
  }
}
