package io.github.unflat.source.internal;

import java.util.function.UnaryOperator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpReduced;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIter;
import org.apache.jena.sparql.engine.iterator.QueryIterNullIterator;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathLib;
import org.apache.jena.sparql.path.eval.PathEval;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.tdb2.solver.OpExecutorTDB2;

/**
 * Jena's engine, corrected where version 5.6 fails or departs from SPARQL. TDB2's executor is the
 * plain one on all other data.
 */
public final class LocalExecutor extends OpExecutorTDB2 {
  /** What an optimiser of someone's own should hand its work on to. */
  public static final RewriteFactory OPTIMISER = CautiousOptimiser::new;

  private LocalExecutor(ExecutionContext context) {
    super(context);
  }

  /** Puts it and its optimiser into a context, unless someone has chosen others there. */
  public static Context install(Context context) {
    OpExecutorFactory chosen = QC.getFactory(context);
    if (chosen == null || chosen == OpExecutor.stdFactory || chosen == OpExecFactoryTDB) {
      QC.setFactory(context, LocalExecutor::new);
      Object optimiser = context.get(ARQConstants.sysOptimizerFactory);
      if (optimiser == null || optimiser == Optimize.stdOptimizationFactory) {
        context.set(ARQConstants.sysOptimizerFactory, OPTIMISER);
      }
    }
    return context;
  }

  @Override
  protected QueryIterator execute(OpJoin join, QueryIterator input) {
    return started(super.execute(join, input));
  }

  @Override
  protected QueryIterator execute(OpLeftJoin join, QueryIterator input) {
    return started(super.execute(join, input));
  }

  @Override
  protected QueryIterator execute(OpTable table, QueryIterator input) {
    return started(super.execute(table, input));
  }

  /** Jena fails when it closes a hash join that never started, as beside an empty outer join. */
  @SuppressWarnings("ReturnValueIgnored")
  private static QueryIterator started(QueryIterator solutions) {
    solutions.hasNext();
    return solutions;
  }

  @Override
  protected QueryIterator execute(OpPath op, QueryIterator input) {
    return QueryIter.flatMap(input, solution -> match(op.getTriplePath(), solution), execCxt);
  }

  private QueryIterator match(TriplePath triple, Binding solution) {
    Node start = Var.lookup(solution, triple.getSubject());
    Node end = Var.lookup(solution, triple.getObject());
    Path path = triple.getPath();
    if (path instanceof PathBetweenNodes marked) {
      if (!PathBetweenNodes.canEndAt(Var.isVar(start) ? end : start, execCxt.getActiveGraph())) {
        return QueryIterNullIterator.create(execCxt);
      }
      path = marked.getSubPath();
    }
    if (Var.isVar(start) || !end.isLiteral()) {
      return PathLib.execTriplePath(solution, start, path, end, execCxt);
    }
    // Once both ends are known, Jena would compare them by value, so that 1.0 matched 1.
    return QueryIterPlainWrapper.create(
        Iter.iter(PathEval.eval(execCxt.getActiveGraph(), start, path, execCxt.getContext()))
            .filter(end::equals)
            .map(reached -> solution),
        execCxt);
  }

  @Override
  protected QueryIterator execute(OpDistinct op, QueryIterator input) {
    return forEachSolution(input, one -> super.execute(op, one));
  }

  @Override
  protected QueryIterator execute(OpReduced op, QueryIterator input) {
    return forEachSolution(input, one -> super.execute(op, one));
  }

  /** Jena lets the DISTINCT of a subquery merge the equal solutions that stand before it too. */
  private QueryIterator forEachSolution(QueryIterator input, UnaryOperator<QueryIterator> step) {
    return input instanceof QueryIterRoot
        ? step.apply(input)
        : QueryIter.flatMap(
            input, solution -> step.apply(QueryIterSingleton.create(solution, execCxt)), execCxt);
  }
}
