package io.github.unflat.nest;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Rows;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.iterator.QueryIter;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.path.PathLib;
import org.apache.jena.sparql.util.Context;

/** Jena without its optimiser, which evaluates the algebra as SPARQL defines it. */
final class PlainJena extends OpExecutor {
  private PlainJena(ExecutionContext context) {
    super(context);
  }

  static Rows select(DatasetGraph data, SelectQuery query) {
    Context context = ARQ.getContext().copy();
    context.set(ARQ.optimization, false);
    QC.setFactory(context, PlainJena::new);
    try (QueryExec execution =
        QueryExec.dataset(data).context(context).query(query.requireSyntax()).build()) {
      return Rows.of(execution.select());
    }
  }

  /** Jena fails when it closes a hash join that never started. */
  @Override
  protected QueryIterator exec(Op op, QueryIterator input) {
    QueryIterator solutions = super.exec(op, input);
    solutions.hasNext();
    return solutions;
  }

  /** Jena would take 1.0 for 1 at the end of a path. */
  @Override
  protected QueryIterator execute(OpPath op, QueryIterator input) {
    TriplePath path = op.getTriplePath();
    Var reached = Var.alloc("?reached");
    return QueryIter.flatMap(
        input,
        solution -> {
          Node end = Var.lookup(solution, path.getObject());
          if (Var.isVar(end) || Var.isVar(Var.lookup(solution, path.getSubject()))) {
            return PathLib.execTriplePath(solution, path, execCxt);
          }
          return QueryIterPlainWrapper.create(
              Iter.iter(
                      PathLib.execTriplePath(
                          solution, path.getSubject(), path.getPath(), reached, execCxt))
                  .filter(found -> found.get(reached).equals(end))
                  .map(found -> solution),
              execCxt);
        },
        execCxt);
  }
}
