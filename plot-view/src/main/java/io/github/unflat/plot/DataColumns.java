package io.github.unflat.plot;

import io.github.unflat.document.Names;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.view.Input;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** Reads the columns of an input without building its flat rows, where they are a product. */
final class DataColumns {
  private DataColumns() {}

  /** Rows in which every value of every column occurs: all of them, if they are at hand. */
  static Rows cover(Input input) {
    Iterator<Rows> batches = input.batches().iterator();
    Rows first = batches.next();
    if (!batches.hasNext()) {
      return first;
    }
    Rows.Builder cover = Rows.builder(first.variables());
    for (Var variable : first.variables()) {
      for (Row row : input.tally(List.of(variable)).rows().asList()) {
        cover.add(IntStream.range(0, row.cells().size()).mapToObj(row::term).toList());
      }
    }
    return cover.build(first.origin());
  }

  /**
   * The columns of a cover.
   *
   * @param numbers the columns that the user wants as numbers, whatever the query groups by
   */
  static List<DataColumn> of(Input input, Rows cover, Names names, Predicate<Var> numbers) {
    ColumnRoles roles = new ColumnRoles(cover.origin().query());
    Function<Boolean, List<DataColumn>> read =
        grouped ->
            cover.variables().stream()
                .map(
                    variable ->
                        new DataColumn(
                            input,
                            cover,
                            variable,
                            names.heading(variable),
                            roles.isAggregate(variable),
                            grouped && roles.isGroupKey(variable) && !numbers.test(variable)))
                .toList();
    List<DataColumn> columns = read.apply(false);
    boolean measures =
        columns.stream()
            .anyMatch(column -> column.measured && column.role == DataColumn.Role.NUMBER);
    return measures ? read.apply(true) : columns;
  }
}
