package io.github.unflat.testing;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/** The definitions of the design, written plainly, to hold the tuned code against. */
public final class Definitions {
  private Definitions() {}

  /** Each row as the variables that it binds. */
  public static List<Map<String, Node>> solutions(Rows rows) {
    List<Map<String, Node>> solutions = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Map<String, Node> solution = new TreeMap<>();
      for (int column = 0; column < rows.variables().size(); column++) {
        if (rows.get(row, column) != null) {
          solution.put(rows.variables().get(column).getVarName(), rows.get(row, column));
        }
      }
      solutions.add(solution);
    }
    return solutions;
  }

  /** The rows that a nested table stands for. */
  public static List<Map<String, Node>> flatten(NestedTable table) {
    return flatten(table.schema(), table.rows());
  }

  private static List<Map<String, Node>> flatten(Schema schema, List<Row> rows) {
    List<Map<String, Node>> all = new ArrayList<>();
    for (Row row : rows) {
      List<List<Map<String, Node>>> factors = new ArrayList<>();
      for (int i = 0; i < schema.columns().size(); i++) {
        Column column = schema.columns().get(i);
        if (!(column instanceof Column.Table table && table.alternative())) {
          factors.add(new ArrayList<>());
        }
        List<Map<String, Node>> factor = factors.get(factors.size() - 1);
        if (column instanceof Column.Table table) {
          factor.addAll(flatten(table.schema(), row.table(i)));
        } else if (row.term(i) != null) {
          factor.add(Map.of(column.name(), row.term(i)));
        }
      }
      factors.removeIf(List::isEmpty);
      for (List<Map<String, Node>> choice : Lists.cartesianProduct(factors)) {
        Map<String, Node> solution = new TreeMap<>();
        choice.forEach(solution::putAll);
        all.add(solution);
      }
    }
    return all;
  }

  /** Checks that a table stands for each distinct row once, and for no other. */
  public static void assertLaw(Rows rows, NestedTable table, Object context) {
    Set<Map<String, Node>> distinct = new HashSet<>(solutions(rows));
    List<Map<String, Node>> shown = flatten(table);
    assertThat(Sets.symmetricDifference(new HashSet<>(shown), distinct))
        .as("%s as %s", context, table)
        .isEmpty();
    assertThat(shown.size()).as("%s as %s", context, table).isEqualTo(distinct.size());
  }

  /** A table as sets at each level, with each term in some normal form. */
  public static Set<List<Object>> sets(List<Row> rows, Function<Node, Object> normal) {
    return rows.stream()
        .map(
            row ->
                row.cells().stream()
                    .map(
                        cell ->
                            cell instanceof Cell.Table table
                                ? sets(table.rows(), normal)
                                : cell instanceof Cell.Term term ? normal.apply(term.node()) : cell)
                    .toList())
        .collect(toSet());
  }

  public static Set<List<Object>> sets(NestedTable table) {
    return sets(table.rows(), term -> term);
  }

  /** A table in short, as in {@code Sunshine [John_Murphy; Underworld]}. */
  public static String brief(NestedTable table) {
    return brief(table.rows());
  }

  private static String brief(List<Row> rows) {
    return rows.stream()
        .map(row -> row.cells().stream().map(Definitions::brief).collect(joining(" ")))
        .collect(joining("; "));
  }

  private static String brief(Cell cell) {
    if (cell instanceof Cell.Term term) {
      return term.node().isLiteral()
          ? term.node().getLiteralLexicalForm()
          : term.node().toString().replaceFirst(".*/(?=.)", "");
    }
    return cell instanceof Cell.Table table ? "[" + brief(table.rows()) + "]" : "-";
  }
}
