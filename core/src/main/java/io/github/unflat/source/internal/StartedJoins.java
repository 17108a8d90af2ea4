package io.github.unflat.source.internal;

import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.tdb2.solver.OpExecutorTDB2;

/**
 * Jena's engine, with each join started as soon as it is made. Jena 5.6 fails when it closes a hash
 * join that never started, as it does where the other side of an outer join is empty. TDB2's
 * executor is the plain one on all other data.
 */
public final class StartedJoins extends OpExecutorTDB2 {
  private StartedJoins(ExecutionContext context) {
    super(context);
  }

  /** Puts it into a context, unless someone has chosen another engine there. */
  public static Context install(Context context) {
    OpExecutorFactory chosen = QC.getFactory(context);
    if (chosen == null || chosen == OpExecutor.stdFactory || chosen == OpExecFactoryTDB) {
      QC.setFactory(context, StartedJoins::new);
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

  @SuppressWarnings("ReturnValueIgnored")
  private static QueryIterator started(QueryIterator solutions) {
    solutions.hasNext();
    return solutions;
  }
}
