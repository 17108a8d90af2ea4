package io.github.unflat.table.internal;

import com.google.common.collect.Lists;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingComparator;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY without the flat rows. A nested row first appears with its least flat row, and in a
 * product that is made of the least row of each factor.
 */
public final class Ordering {
  private record Ranked(Row row, @Nullable NodeValue[] least) {}

  private final List<SortCondition> conditions;
  private final List<Var> variables = new ArrayList<>();
  private final List<Map<Cell, Optional<NodeValue>>> values = new ArrayList<>();
  private final FunctionEnv environment = new FunctionEnvBase();

  public Ordering(List<SortCondition> conditions) {
    this.conditions = conditions;
    for (SortCondition condition : conditions) {
      variables.add(Patterns.mentioned(condition.getExpression()).iterator().next());
      values.add(new HashMap<>());
    }
  }

  /** Whether each condition reads exactly one of the columns, and nothing else. */
  public static boolean supports(List<SortCondition> conditions, List<Var> columns) {
    return conditions.stream()
        .map(SortCondition::getExpression)
        .allMatch(
            expression ->
                Patterns.mentioned(expression).size() == 1
                    && columns.containsAll(Patterns.mentioned(expression))
                    && Patterns.existsPatterns(expression).isEmpty());
  }

  /** Flat rows in some order. */
  public static Rows sorted(Rows rows, List<SortCondition> conditions) {
    if (conditions.isEmpty()) {
      return rows;
    }
    Rows.Builder sorted = Rows.builder(rows.variables());
    for (Row row : new Ordering(conditions).sort(Schema.flat(rows.variables()), rows.asList())) {
      sorted.add(IntStream.range(0, row.cells().size()).mapToObj(row::term).toList());
    }
    return sorted.build(rows.origin());
  }

  /** The variable that a condition reads. */
  public Var variable(int condition) {
    return variables.get(condition);
  }

  /** How one condition orders the values of its variable. */
  public Comparator<Cell> comparator(int condition) {
    return (one, other) -> compare(condition, value(condition, one), value(condition, other));
  }

  public List<Row> sort(Schema schema, List<Row> rows) {
    return conditions.isEmpty() ? rows : rank(schema, rows).stream().map(Ranked::row).toList();
  }

  private List<Ranked> rank(Schema schema, List<Row> rows) {
    List<BitSet> runs = new ArrayList<>();
    for (int start = 0; start < schema.columns().size(); start++) {
      List<Var> inside =
          schema.columns().subList(start, schema.endOfRun(start)).stream()
              .flatMap(
                  column ->
                      column instanceof Column.Table table
                          ? table.schema().variables().stream()
                          : Stream.of(Var.alloc(column.name())))
              .toList();
      runs.add(
          IntStream.range(0, variables.size())
              .filter(i -> inside.contains(variables.get(i)))
              .collect(BitSet::new, BitSet::set, BitSet::or));
    }
    return rows.stream().map(row -> rank(schema, runs, row)).sorted(this::compare).toList();
  }

  private Ranked rank(Schema schema, List<BitSet> runs, Row row) {
    @Nullable NodeValue[] least = new NodeValue[conditions.size()];
    Arrays.setAll(least, i -> value(i, Cell.UNBOUND));
    List<Cell> cells = new ArrayList<>(row.cells());
    for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
      List<Ranked> firsts = new ArrayList<>();
      for (int column = start;
          column < schema.endOfRun(start) && !runs.get(start).isEmpty();
          column++) {
        Cell cell = cells.get(column);
        if (schema.columns().get(column) instanceof Column.Table table) {
          List<Ranked> inner = rank(table.schema(), row.table(column));
          cells.set(column, new Cell.Table(Lists.transform(inner, Ranked::row), 0));
          firsts.addAll(inner.subList(0, Math.min(1, inner.size())));
        } else {
          runs.get(start).stream().forEach(i -> least[i] = value(i, cell));
        }
      }
      BitSet run = runs.get(start);
      firsts.stream()
          .min(this::compare)
          .ifPresent(first -> run.stream().forEach(i -> least[i] = first.least()[i]));
    }
    return new Ranked(new Row(cells), least);
  }

  private @Nullable NodeValue value(int condition, Cell cell) {
    return values
        .get(condition)
        .computeIfAbsent(cell, unknown -> evaluate(condition, cell))
        .orElse(null);
  }

  private Optional<NodeValue> evaluate(int condition, Cell cell) {
    Binding solution =
        cell instanceof Cell.Term term
            ? BindingFactory.binding(variables.get(condition), term.node())
            : BindingFactory.empty();
    try {
      return Optional.of(conditions.get(condition).getExpression().eval(solution, environment));
    } catch (ExprEvalException noValue) {
      return Optional.empty();
    }
  }

  private int compare(Ranked one, Ranked other) {
    for (int i = 0; i < conditions.size(); i++) {
      int order = compare(i, one.least()[i], other.least()[i]);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private int compare(int condition, @Nullable NodeValue one, @Nullable NodeValue other) {
    int order = BindingComparator.compareNodesRaw(one, other);
    return conditions.get(condition).getDirection() == Query.ORDER_DESCENDING ? -order : order;
  }
}
