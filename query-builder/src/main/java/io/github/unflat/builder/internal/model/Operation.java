package io.github.unflat.builder.internal.model;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a question does to a table after its pattern. Ids rise in the order of making. A table is
 * known by the id of its aggregation, and the pattern's by {@link #PATTERN}.
 */
public sealed interface Operation {
  int PATTERN = 0;

  int id();

  /** The table that it was applied to. */
  int table();

  /** The names that it takes. */
  List<String> names();

  /** The columns that it reads. */
  List<String> inputs();

  Operation renamed(UnaryOperator<String> rename);

  /**
   * A computed column, or a condition on rows if its expression is true or false.
   *
   * @param named whether the user chose its name, which otherwise follows the expression
   */
  record Computation(
      int id, int table, String name, boolean named, Expression expression, boolean isFilter)
      implements Operation {
    @Override
    public List<String> names() {
      return List.of(name);
    }

    @Override
    public List<String> inputs() {
      return expression.columns();
    }

    @Override
    public Computation renamed(UnaryOperator<String> rename) {
      return new Computation(
          id, table, rename.apply(name), named, expression.renamed(rename), isFilter);
    }
  }

  /** Measures of a table, for each combination of the values of some columns. */
  record Aggregation(int id, int table, List<String> groups, List<Measure> measures)
      implements Operation {
    @Override
    public List<String> names() {
      return Lists.transform(measures, Measure::name);
    }

    @Override
    public List<String> inputs() {
      return Stream.concat(groups.stream(), measures.stream().map(Measure::column))
          .filter(column -> !column.isEmpty())
          .toList();
    }

    public Aggregation with(List<String> newGroups, List<Measure> newMeasures) {
      return new Aggregation(id, table, List.copyOf(newGroups), List.copyOf(newMeasures));
    }

    @Override
    public Aggregation renamed(UnaryOperator<String> rename) {
      return with(
          groups.stream().map(rename).toList(),
          measures.stream()
              .map(
                  one ->
                      new Measure(
                          one.function,
                          rename.apply(one.column),
                          one.separator,
                          rename.apply(one.name)))
              .toList());
    }
  }

  /**
   * Keeps the rows with the highest or the lowest values of a column.
   *
   * @param each the column for each of whose values so many rows are kept; empty for all rows
   * @param things the pattern's columns when it was made. A column that is added later does not
   *     split the rows that are counted, so the three longest rivers stay three rivers.
   */
  record Ranking(
      int id,
      int table,
      String column,
      boolean highest,
      int count,
      String each,
      List<String> things)
      implements Operation {
    @Override
    public List<String> names() {
      return List.of();
    }

    @Override
    public List<String> inputs() {
      return each.isEmpty() ? List.of(column) : List.of(column, each);
    }

    @Override
    public Ranking renamed(UnaryOperator<String> rename) {
      return new Ranking(
          id,
          table,
          rename.apply(column),
          highest,
          count,
          rename.apply(each),
          things.stream().map(rename).toList());
    }

    public Ranking among(Collection<String> columns) {
      return new Ranking(
          id,
          table,
          column,
          highest,
          count,
          each,
          things.stream().filter(columns::contains).toList());
    }

    public String keyword() {
      return highest ? "top" : "bottom";
    }
  }

  /** One aggregated column. A count of rows has the empty string for its column. */
  record Measure(Aggregate function, String column, String separator, String name) {}
}
