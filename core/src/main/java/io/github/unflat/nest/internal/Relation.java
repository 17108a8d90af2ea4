package io.github.unflat.nest.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.github.unflat.internal.DistinctRows;
import io.github.unflat.internal.Partition;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Columns of term ids. The arrays are shared, and never changed. */
public record Relation(int size, Map<Var, int[]> columns) {
  public static Relation of(Rows rows) {
    Map<Var, int[]> columns = new LinkedHashMap<>();
    rows.variables().forEach(variable -> columns.put(variable, rows.ids(columns.size())));
    return new Relation(rows.size(), columns);
  }

  /** Some rows with nothing bound. */
  public static Relation unbound(int size, Iterable<Var> variables) {
    return new Relation(size, Maps.toMap(variables, variable -> new int[size]));
  }

  /** Some of the columns. */
  public Relation project(Collection<Var> variables) {
    return new Relation(size, Maps.toMap(variables, this::column));
  }

  /** Each row once, in order of first appearance. */
  public Relation distinct() {
    return pick(Partition.of(size, List.copyOf(columns.values())).firstRows());
  }

  public boolean has(Var variable) {
    return columns.containsKey(variable);
  }

  public int[] column(Var variable) {
    return requireNonNull(columns.get(variable));
  }

  public List<int[]> columns(Collection<Var> variables) {
    return variables.stream().map(this::column).toList();
  }

  /** Some of the rows, in the order given. */
  public Relation pick(int[] rows) {
    Map<Var, int[]> picked = new LinkedHashMap<>();
    columns.forEach((variable, ids) -> picked.put(variable, Partition.pick(ids, rows)));
    return new Relation(rows.length, picked);
  }

  public int distinctCount() {
    return DistinctRows.count(size, List.copyOf(columns.values()));
  }

  public Rows toRows(List<Var> variables, IntFunction<Node> terms) {
    Rows.Builder rows = Rows.builder(variables);
    List<int[]> ids = columns(variables);
    for (int at = 0; at < size; at++) {
      int row = at;
      rows.add(
          ids.stream()
              .mapToInt(
                  column ->
                      column[row] == Rows.UNBOUND
                          ? Rows.UNBOUND
                          : rows.id(terms.apply(column[row])))
              .toArray());
    }
    return rows.build(Origin.unknown());
  }

  /** Whether a row binds any of some columns. */
  static boolean binds(List<int[]> columns, int row) {
    for (int[] column : columns) {
      if (column[row] != Rows.UNBOUND) {
        return true;
      }
    }
    return false;
  }
}
