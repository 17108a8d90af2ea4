package io.github.unflat.source.internal;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDisjunction;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.algebra.optimize.TransformFilterDisjunction;
import org.apache.jena.sparql.algebra.optimize.TransformFilterEquality;
import org.apache.jena.sparql.algebra.optimize.TransformFilterImplicitJoin;
import org.apache.jena.sparql.algebra.optimize.TransformJoinStrategy;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.util.Context;

/**
 * Jena's optimiser, with each rewriting kept to the cases in which it cannot change the answer.
 * Unchecked, it pushes values into a subquery with LIMIT or GROUP BY, takes UNDEF for bound, and
 * gives a row twice where both sides of {@code ||} hold.
 */
final class CautiousOptimiser extends OptimizerStd {
  CautiousOptimiser(Context context) {
    super(context);
  }

  @Override
  public Op rewrite(Op op) {
    return super.rewrite(PathBetweenNodes.mark(op));
  }

  @Override
  protected Op transformJoinStrategy(Op op) {
    return apply(
        new TransformJoinStrategy() {
          @Override
          public Op transform(OpJoin join, Op left, Op right) {
            // Jena may put a table first.
            boolean safe =
                canFollow(left, right) && (!(right instanceof OpTable) || canFollow(right, left));
            return safe ? super.transform(join, left, right) : join.copy(left, right);
          }

          @Override
          public Op transform(OpLeftJoin join, Op left, Op right) {
            return canFollow(left, right)
                ? super.transform(join, left, right)
                : join.copy(left, right);
          }
        },
        op);
  }

  /** A SERVICE and a property function need the values before them, so Jena decides on those. */
  private static boolean canFollow(Op first, Op second) {
    return Substitution.parts(second).stream()
            .anyMatch(part -> part instanceof OpService || part instanceof OpPropFunc)
        || Substitution.isSafe(second, OpVars.visibleVars(first));
  }

  @Override
  protected Op transformFilterPlacement(Op op) {
    return filtersTooEarly(op) ? op : super.transformFilterPlacement(op);
  }

  /** Whether a filter reads a variable that one part may leave unbound and another may bind. */
  private static boolean filtersTooEarly(Op op) {
    Multiset<Var> binders = HashMultiset.create();
    Set<Var> doubtful = new HashSet<>();
    Set<Var> filtered = new HashSet<>();
    for (Op part : Substitution.parts(op)) {
      binders.addAll(Substitution.introduced(part));
      if (part instanceof OpFilter || part instanceof OpLeftJoin) {
        filtered.addAll(Substitution.mentioned(Substitution.expressions(part)));
      } else if (part instanceof OpTable
          || part instanceof OpExtendAssign
          || part instanceof OpUnion
          || part instanceof OpDisjunction
          || (part instanceof OpProject && !part.equals(op))) {
        doubtful.addAll(Sets.difference(OpVars.visibleVars(part), Substitution.certain(part)));
      }
    }
    return Sets.intersection(doubtful, filtered).stream()
        .anyMatch(variable -> binders.count(variable) > 1);
  }

  @Override
  protected Op transformFilterEquality(Op op) {
    return onSafeFilters(new TransformFilterEquality(), filter -> true, op);
  }

  @Override
  protected Op transformFilterImplicitJoin(Op op) {
    return onSafeFilters(
        new TransformFilterImplicitJoin(), filter -> filter.getSubOp() instanceof OpBGP, op);
  }

  @Override
  protected Op transformFilterImplicitLeftJoin(Op op) {
    return op;
  }

  @Override
  protected Op transformFilterDisjunction(Op op) {
    return onSafeFilters(
        new TransformFilterDisjunction(),
        filter ->
            filter.getExprs().getList().stream()
                .allMatch(test -> !(test instanceof E_LogicalOr) || isChoiceOfIris(test)),
        op);
  }

  /** Whether a test is {@code ?x = :a || ?x = :b}, of which only one side can hold. */
  private static boolean isChoiceOfIris(Expr test) {
    Set<Node> iris = new HashSet<>();
    return test.getVarsMentioned().size() == 1
        && Streams.stream(
                Traverser.<Expr>forTree(
                        part -> part instanceof E_LogicalOr or ? or.getArgs() : List.of())
                    .depthFirstPreOrder(test))
            .filter(part -> !(part instanceof E_LogicalOr))
            .allMatch(
                part ->
                    part instanceof E_Equals equals
                        && equals.getArg1().isVariable()
                        && equals.getArg2() instanceof NodeValue value
                        && value.isIRI()
                        && iris.add(value.asNode()));
  }

  /** Lets a rewriting put values into the patterns of such filters as allow it. */
  private static Op onSafeFilters(Transform rewriting, Predicate<OpFilter> suits, Op op) {
    return apply(
        new TransformCopy() {
          @Override
          public Op transform(OpFilter original, Op pattern) {
            OpFilter filter = OpFilter.filterDirect(original.getExprs(), pattern);
            Set<Var> compared =
                Substitution.mentioned(
                    filter.getExprs().getList().stream()
                        .filter(CautiousOptimiser::comparesTerms)
                        .toList());
            return suits.test(filter)
                    && Substitution.certain(pattern).containsAll(compared)
                    && Substitution.isSafe(pattern, compared)
                ? rewriting.transform(filter, pattern)
                : filter;
          }
        },
        op);
  }

  private static boolean comparesTerms(Expr test) {
    return test instanceof E_Equals || test instanceof E_SameTerm || test instanceof E_LogicalOr;
  }
}
