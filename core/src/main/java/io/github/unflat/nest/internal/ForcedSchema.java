package io.github.unflat.nest.internal;

import static java.util.stream.Collectors.joining;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Partition;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.source.internal.AggregateResults;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** Nests rows by a schema that the user gives, and refuses one that would break the law. */
public final class ForcedSchema {
  private ForcedSchema() {}

  /** The nested table, unless it would invent or lose a row. */
  public static Optional<NestedTable> lawful(Schema schema, Rows rows) {
    return Optional.of(build(schema, rows))
        .filter(table -> Difference.between(rows, table).isNone());
  }

  /**
   * The nested table.
   *
   * @throws UnflatException with a row that it would invent or lose
   */
  public static NestedTable nest(Schema schema, Rows rows) {
    NestedTable table = build(schema, rows);
    Difference difference = Difference.between(rows, table);
    if (difference.isNone()) {
      return table;
    }
    Rows answers = rows.distinct();
    // Among one row more than there are answers, one must be invented.
    Rows shown = table.flatten().head(answers.size() + 1);
    boolean invents = difference.invented().signum() > 0;
    Number count = invents ? difference.invented() : (Number) difference.lost();
    String example = invents ? firstMissing(shown, answers) : firstMissing(answers, shown);
    throw new UnflatException(
        "the schema \""
            + schema
            + "\" would "
            + (invents ? "invent " : "lose ")
            + Wording.number(count)
            + (count.longValue() == 1 ? " row: " : " rows, such as ")
            + example
            + (invents ? ", which is not an answer" : "")
            + ". Nest those columns together, or leave --schema out.");
  }

  private static NestedTable build(Schema schema, Rows rows) {
    List<Var> named = schema.variables();
    named.forEach(variable -> Variables.named(variable.getVarName(), rows.variables()));
    List<Var> missing =
        rows.variables().stream().filter(variable -> !named.contains(variable)).toList();
    if (!missing.isEmpty()) {
      throw new UnflatException(
          "the schema \""
              + schema
              + "\" leaves out "
              + Wording.list(missing)
              + ", whose values would be lost. Add a place for each column, or select fewer.");
    }
    Schema complete = TableNames.fill(schema, rows.origin().query());
    Level level =
        level(
            complete,
            new Part(Relation.of(rows), new int[rows.size()]),
            1,
            Level.cellsOf(rows::term));
    Origin origin =
        rows.origin()
            .withExplanation(
                List.of("The schema was given with --schema, and checked against every row."));
    return new NestedTable(level.schema(), new Cell.Table(level.rows(0), 0), origin);
  }

  private static Level level(Schema schema, Part part, int parentCount, IntFunction<Cell> cells) {
    List<Var> keys =
        schema.columns().stream()
            .filter(Column.Term.class::isInstance)
            .map(column -> Var.alloc(column.name()))
            .toList();
    Partition rows = Partition.refine(part.parents(), parentCount, part.relation().columns(keys));
    Level level = new Level(rows.starts());
    Part below = new Part(part.relation(), rows.classes());
    for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
      if (schema.columns().get(start) instanceof Column.Term term) {
        level.addTerms(
            term.variable(),
            Partition.pick(part.relation().column(term.variable()), rows.firstRows()),
            cells);
        continue;
      }
      List<Column.Table> run =
          schema.columns().subList(start, schema.endOfRun(start)).stream()
              .map(Column.Table.class::cast)
              .toList();
      List<Part> parts =
          run.size() == 1
              ? List.of(below)
              : Alternatives.share(
                  run.stream().map(table -> table.schema().variables()).toList(),
                  below,
                  rows.count());
      for (int i = 0; i < run.size(); i++) {
        level.addTables(
            level(run.get(i).schema(), parts.get(i), rows.count(), cells),
            run.get(i).name(),
            i > 0);
      }
    }
    return level;
  }

  /** The first row of some that the others lack. */
  private static String firstMissing(Rows some, Rows others) {
    Set<Binding> known = new HashSet<>(AggregateResults.bindings(others));
    Binding row =
        AggregateResults.bindings(some).stream()
            .filter(solution -> !known.contains(solution))
            .findFirst()
            .orElseThrow();
    return some.variables().stream()
        .map(
            variable ->
                variable
                    + " = "
                    + (row.contains(variable)
                        ? Wording.trim(NodeFmtLib.strTTL(row.get(variable)), 120)
                        : "unbound"))
        .collect(joining(", "));
  }
}
