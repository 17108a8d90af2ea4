package io.github.unflat.table.internal;

import com.google.common.collect.Lists;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Takes away one level of lists. The rows then stand for the same flat rows as before. */
final class Unnesting {
  /**
   * What unnesting would make of some rows.
   *
   * @param longKeys how many rows would become several
   * @param lines how many rows there would be
   * @param listed how many rows the lists have
   * @param isSafe false if a list was cut, so that its count would be lost, or if a list inside
   *     would have to be repeated
   */
  record Size(long keys, long longKeys, double lines, long listed, boolean isSafe) {}

  private Unnesting() {}

  static Size size(Schema schema, Iterable<Row> rows) {
    long keys = 0;
    long longKeys = 0;
    double lines = 0;
    long listed = 0;
    boolean cut = false;
    boolean multiplies = false;
    for (Row row : rows) {
      double product = 1;
      int filled = 0;
      for (int start = 0; start < row.cells().size(); start = schema.endOfRun(start)) {
        long run = 0;
        for (int i = start; i < schema.endOfRun(start); i++) {
          run += row.table(i).size();
          cut |= row.cells().get(i) instanceof Cell.Table list && list.omitted() > 0;
        }
        product *= Math.max(1, run);
        listed += run;
        filled += run > 0 ? 1 : 0;
      }
      keys++;
      longKeys += product > 1 ? 1 : 0;
      lines += product;
      listed += filled == 0 ? 1 : 0;
      multiplies |= product > 1 && filled > 1;
    }
    return new Size(keys, longKeys, lines, listed, !cut && !(multiplies && schema.depth() > 2));
  }

  static Schema schema(Schema schema) {
    return new Schema(
        schema.columns().stream()
            .flatMap(
                column ->
                    column instanceof Column.Table list
                        ? list.schema().columns().stream()
                        : Stream.of(column))
            .toList());
  }

  static List<Row> rows(Schema schema, Row row) {
    List<List<List<Cell>>> factors = new ArrayList<>();
    for (int start = 0; start < row.cells().size(); start = schema.endOfRun(start)) {
      factors.add(
          schema.columns().get(start) instanceof Column.Table
              ? alternatives(schema.columns().subList(start, schema.endOfRun(start)), row, start)
              : List.of(List.of(row.cells().get(start))));
    }
    return Lists.cartesianProduct(factors).stream()
        .map(parts -> new Row(parts.stream().flatMap(List::stream).toList()))
        .toList();
  }

  /** The rows of a run of lists one after the other, each with the other lists' cells empty. */
  private static List<List<Cell>> alternatives(List<Column> run, Row row, int start) {
    List<Cell> empty =
        schema(new Schema(run)).columns().stream()
            .map(
                column ->
                    column instanceof Column.Table ? new Cell.Table(List.of(), 0) : Cell.UNBOUND)
            .toList();
    List<List<Cell>> lines = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < run.size(); i++) {
      for (Row inner : row.table(start + i)) {
        List<Cell> line = new ArrayList<>(empty);
        Collections.copy(line.subList(offset, line.size()), inner.cells());
        lines.add(line);
      }
      offset += ((Column.Table) run.get(i)).schema().columns().size();
    }
    return lines.isEmpty() ? List.of(empty) : lines;
  }
}
