package io.github.unflat.source.internal;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.TableAggregator;
import io.github.unflat.query.internal.TableNode;
import io.github.unflat.query.internal.TableVariables;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.util.Context;

/** Turns the solutions of a query with table aggregates into the nested table that it fixes. */
public final class AggregateResults {
  private final Map<String, Long> leftOut = new LinkedHashMap<>();

  private AggregateResults() {}

  /** Runs a query's clauses over solutions of its WHERE that were found elsewhere. */
  public static Rows finish(
      Query query,
      List<Var> variables,
      List<Binding> solutions,
      UnaryOperator<Op> adapt,
      Origin origin) {
    Table table = TableFactory.create(new ArrayList<>(variables));
    solutions.forEach(table::addBinding);
    Op clauses = adapt.apply(TableAggregator.clauses(query, OpTable.create(table)));
    return run(query, clauses, DatasetGraphFactory.empty(), origin);
  }

  static Rows run(Query query, Op op, DatasetGraph data, Origin origin) {
    ExecutionContext context =
        ExecutionContext.create(
            data,
            LocalExecutor.install(ARQ.getContext().copy().set(ARQ.httpServiceAllowed, false)));
    Context.setCurrentDateTime(context.getContext());
    QueryIterator solutions = QC.execute(op, QueryIterRoot.create(context), context);
    try {
      return TableVariables.projected(query, Map.of()).isEmpty()
          ? Rows.of(RowSetStream.create(query.getProjectVars(), solutions)).withOrigin(origin)
          : of(query, solutions, origin);
    } catch (ArithmeticException e) {
      throw divisionByZero(origin.query().map(SelectQuery::name).orElse("query"));
    } catch (QueryCancelledException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    } finally {
      solutions.close();
    }
  }

  /** Jena 5.6 leaves a division by 0 unbound, as it should, but fails on one by 0.0. */
  static UnflatException divisionByZero(String query) {
    return UnflatException.at(
        query,
        0,
        0,
        "the query divides by 0.0, on which Jena fails. Guard the division, as in IF(?b = 0, ?none, ?a / ?b).");
  }

  /** The rows as Jena's solutions, each made when it is read. */
  public static List<Binding> bindings(Rows rows) {
    return Lists.transform(
        rows.asList(),
        row -> {
          BindingBuilder solution = Binding.builder();
          for (int column = 0; column < row.cells().size(); column++) {
            if (row.cells().get(column) instanceof Cell.Term term) {
              solution.add(rows.variables().get(column), term.node());
            }
          }
          return solution.build();
        });
  }

  static Rows of(Query query, Iterator<Binding> solutions, Origin origin) {
    AggregateResults results = new AggregateResults();
    Schema schema = schema(query, Map.of());
    List<Row> rows = new ArrayList<>();
    solutions.forEachRemaining(solution -> rows.add(results.row(schema, solution)));
    List<Note> notes = new ArrayList<>();
    results.leftOut.forEach(
        (table, count) ->
            notes.add(
                Note.info(
                    "The query's own limit inside ?"
                        + table
                        + " leaves out "
                        + Wording.count(count, "row")
                        + " in all.")));
    return new NestedTable(schema, new Cell.Table(rows, 0), origin.withNotes(notes)).flatten();
  }

  private static Schema schema(Query query, Map<Var, Query> inherited) {
    Map<Var, Query> tables = TableVariables.projected(query, inherited);
    Map<Var, Query> visible = TableVariables.visible(query, inherited);
    List<Column> columns = new ArrayList<>();
    for (Var variable : query.getProjectVars()) {
      Query inner = tables.get(variable);
      Map<Var, Query> around =
          inner == null || query.getProject().hasExpr(variable)
              ? visible
              : TableVariables.around(query, inner, inherited);
      columns.add(
          inner == null
              ? new Column.Term(variable)
              : new Column.Table(variable.getVarName(), schema(inner, around)));
    }
    return new Schema(columns);
  }

  private Row row(Schema schema, Binding solution) {
    List<Cell> cells = new ArrayList<>();
    for (Column column : schema.columns()) {
      Node value = solution.get(Var.alloc(column.name()));
      if (!(column instanceof Column.Table table)) {
        cells.add(Cell.of(value));
      } else if (value instanceof TableNode inner) {
        if (inner.leftOut() > 0) {
          leftOut.merge(table.name(), inner.leftOut(), Long::sum);
        }
        cells.add(
            new Cell.Table(
                inner.get().stream()
                    .map(row -> row(table.schema(), row))
                    .filter(row -> !row.isBlank())
                    .toList(),
                0));
      } else {
        cells.add(new Cell.Table(List.of(), 0));
      }
    }
    return new Row(cells);
  }
}
