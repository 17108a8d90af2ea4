package io.github.unflat.builder.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The paper's abstract queries. Each has columns, and dimensions whose values tell its rows apart.
 * One that is not well-formed cannot be made.
 */
public sealed interface TableQuery {
  List<String> columns();

  List<String> dimensions();

  /** The table that it adds to or sums up. */
  Optional<TableQuery> input();

  /** The solutions of a pattern, with the conditions that stand inside its negations. */
  record Matches(GraphPattern pattern, List<String> columns, List<Computation> conditions)
      implements TableQuery {
    Matches(GraphPattern pattern, List<Computation> conditions) {
      this(pattern, pattern.visibleColumns(), conditions);
    }

    @Override
    public List<String> dimensions() {
      return columns;
    }

    @Override
    public Optional<TableQuery> input() {
      return Optional.empty();
    }
  }

  /** A table with the rows of another, or some of them, and so with its dimensions. */
  sealed interface Extension extends TableQuery {
    TableQuery base();

    @Override
    default List<String> dimensions() {
      return base().dimensions();
    }

    @Override
    default Optional<TableQuery> input() {
      return Optional.of(base());
    }
  }

  record Bind(TableQuery base, int id, String name, Expression expression) implements Extension {
    public Bind {
      checkArgument(base.columns().containsAll(expression.columns()));
      checkArgument(!base.columns().contains(name));
    }

    @Override
    public List<String> columns() {
      return ImmutableList.<String>builder().addAll(base.columns()).add(name).build();
    }
  }

  record Filter(TableQuery base, int id, Expression condition) implements Extension {
    public Filter {
      checkArgument(base.columns().containsAll(condition.columns()));
    }

    @Override
    public List<String> columns() {
      return base.columns();
    }
  }

  /** The restricted join: each row of the base meets at most one aggregated row. */
  record Join(TableQuery base, Aggreg aggregated) implements Extension {
    public Join {
      checkArgument(base.columns().containsAll(aggregated.dimensions()));
    }

    @Override
    public List<String> columns() {
      return ImmutableList.copyOf(Iterables.concat(base.columns(), aggregated.aggregation.names()));
    }

    /**
     * Whether a filter under the aggregation may have left some rows of the base without a group.
     */
    public boolean mayMiss() {
      return !aggregated.dimensions().isEmpty()
          && !base.filters().containsAll(aggregated.filters());
    }
  }

  /**
   * The rows whose things are among the first of a ranking.
   *
   * @param ranked the table in which the ranking was made
   */
  record Top(TableQuery base, TableQuery ranked, Ranking ranking) implements Extension {
    public Top {
      checkArgument(base.columns().containsAll(things(ranked, ranking)));
    }

    /** The columns that tell the ranked things apart. */
    public static List<String> things(TableQuery ranked, Ranking ranking) {
      return ranked.dimensions().stream()
          .filter(
              column -> ranking.table() != Operation.PATTERN || ranking.things().contains(column))
          .toList();
    }

    @Override
    public List<String> columns() {
      return base.columns();
    }

    /** A ranking for each group compares the ranked table with itself. */
    private Stream<TableQuery> copies() {
      return Collections.nCopies(ranking.each().isEmpty() ? 1 : 2, ranked).stream()
          .flatMap(TableQuery::parts);
    }
  }

  record Aggreg(TableQuery base, Aggregation aggregation) implements TableQuery {
    public Aggreg {
      checkArgument(base.columns().containsAll(aggregation.inputs()));
    }

    @Override
    public List<String> columns() {
      return ImmutableList.copyOf(Iterables.concat(aggregation.groups(), aggregation.names()));
    }

    @Override
    public List<String> dimensions() {
      return aggregation.groups();
    }

    @Override
    public Optional<TableQuery> input() {
      return Optional.of(base);
    }
  }

  /** This table and those that its rows come from, down to the pattern. */
  default Stream<TableQuery> lineage() {
    return Stream.iterate(this, Objects::nonNull, table -> table.input().orElse(null));
  }

  /** The same, with the joined tables and theirs. A table that is used twice occurs twice. */
  default Stream<TableQuery> parts() {
    return lineage()
        .flatMap(
            table ->
                table instanceof Join join
                    ? Stream.concat(Stream.of(table), join.aggregated.parts())
                    : table instanceof Top top
                        ? Stream.concat(Stream.of(table), top.copies())
                        : Stream.of(table));
  }

  /** The ids of the filters that its rows have passed. */
  default Set<Integer> filters() {
    return lineage()
        .flatMap(
            table ->
                table instanceof Matches matches
                    ? matches.conditions.stream().map(Computation::id)
                    : table instanceof Filter filter
                        ? Stream.of(filter.id)
                        : table instanceof Top top ? Stream.of(top.ranking.id()) : Stream.empty())
        .collect(Collectors.toSet());
  }

  /** The same rows, without the computed and joined columns that these do not need. */
  default TableQuery keeping(Collection<String> wanted) {
    if (this instanceof Bind bind) {
      return wanted.contains(bind.name)
          ? new Bind(
              bind.base.keeping(both(wanted, bind.expression.columns())),
              bind.id,
              bind.name,
              bind.expression)
          : bind.base.keeping(wanted);
    } else if (this instanceof Filter filter) {
      return new Filter(
          filter.base.keeping(both(wanted, filter.condition.columns())),
          filter.id,
          filter.condition);
    } else if (this instanceof Join join) {
      return Collections.disjoint(wanted, join.aggregated.aggregation.names())
          ? join.base.keeping(wanted)
          : new Join(
              join.base.keeping(both(wanted, join.aggregated.dimensions())), join.aggregated);
    } else if (this instanceof Top top) {
      Set<String> needed =
          both(wanted, both(Top.things(top.ranked, top.ranking), top.ranking.inputs()));
      return new Top(top.base.keeping(needed), top.ranked.keeping(needed), top.ranking);
    }
    return this;
  }

  private static Set<String> both(Collection<String> some, Collection<String> more) {
    return ImmutableSet.copyOf(Iterables.concat(some, more));
  }
}
