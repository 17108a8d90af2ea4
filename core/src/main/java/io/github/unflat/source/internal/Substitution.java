package io.github.unflat.source.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import io.github.unflat.query.internal.Patterns;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDisjunction;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpReduced;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;

/**
 * Tells when a pattern may be evaluated with some of its variables already bound. SPARQL evaluates
 * each part alone and then joins; starting from known values is faster, but not always the same.
 */
final class Substitution {
  private Substitution() {}

  /** Whether starting from values for some variables gives what joining them afterwards would. */
  static boolean isSafe(Op op, Set<Var> given) {
    if (op instanceof OpFilter filter) {
      return reads(filter.getExprs().getList(), filter.getSubOp(), given);
    } else if (op instanceof OpExtend extend) {
      return Collections.disjoint(extend.getVarExprList().getVars(), given)
          && reads(extend.getVarExprList().getExprs().values(), extend.getSubOp(), given);
    } else if (op instanceof OpLeftJoin || op instanceof OpConditional || op instanceof OpMinus) {
      Op2 pair = (Op2) op;
      List<Expr> condition =
          op instanceof OpLeftJoin join && join.getExprs() != null
              ? join.getExprs().getList()
              : List.of();
      Set<Var> shared = Sets.intersection(mentioned(pair.getRight()), given);
      return reads(condition, pair.getLeft(), given)
          && (op instanceof OpMinus
              ? shared.isEmpty()
              : certain(pair.getLeft()).containsAll(shared) && isSafe(pair.getRight(), given));
    } else if (op instanceof OpProject project) {
      return isSafe(project.getSubOp(), Sets.intersection(given, Set.copyOf(project.getVars())));
    }
    boolean matchesOrCombines =
        op instanceof Op0
            || op instanceof OpJoin
            || op instanceof OpSequence
            || op instanceof OpUnion
            || op instanceof OpDisjunction
            || op instanceof OpGraph
            || op instanceof OpDistinct
            || op instanceof OpReduced;
    return matchesOrCombines && children(op).stream().allMatch(child -> isSafe(child, given));
  }

  /** Whether some expressions over a pattern read only such given variables as it always binds. */
  private static boolean reads(Collection<Expr> expressions, Op pattern, Set<Var> given) {
    return certain(pattern).containsAll(Sets.intersection(mentioned(expressions), given))
        && isSafe(pattern, given);
  }

  /** The variables that every solution binds, or some of them. */
  static Set<Var> certain(Op op) {
    Set<Var> certain = new HashSet<>();
    if (op instanceof OpTable table) {
      certain.addAll(table.getTable().getVars());
      table.getTable().rows().forEachRemaining(row -> certain.removeIf(it -> !row.contains(it)));
    } else if (op instanceof Op0) {
      certain.addAll(OpVars.visibleVars(op));
    } else if (op instanceof OpUnion || op instanceof OpDisjunction) {
      certain.addAll(OpVars.visibleVars(op));
      children(op).forEach(arm -> certain.retainAll(certain(arm)));
    } else if (op instanceof OpJoin || op instanceof OpSequence) {
      children(op).forEach(part -> certain.addAll(certain(part)));
    } else if (!(op instanceof OpService) && !children(op).isEmpty()) {
      certain.addAll(certain(children(op).get(0)));
    }
    if (op instanceof OpProject project) {
      certain.retainAll(project.getVars());
    } else if (op instanceof OpGroup group) {
      certain.retainAll(group.getGroupVars().getVars());
    } else if (op instanceof OpGraph graph && graph.getNode() instanceof Var name) {
      certain.add(name);
    } else if (op instanceof OpExtend extend) {
      extend
          .getVarExprList()
          .forEachExpr(
              (variable, value) -> {
                if (value.isConstant()) {
                  certain.add(variable);
                }
              });
    }
    return certain;
  }

  /** The variables that an operator binds or reads itself, and those of all below it. */
  static Set<Var> mentioned(Op op) {
    Set<Var> variables = new HashSet<>();
    for (Op part : parts(op)) {
      variables.addAll(introduced(part));
      variables.addAll(mentioned(expressions(part)));
    }
    return variables;
  }

  static Set<Var> mentioned(Collection<Expr> expressions) {
    Set<Var> variables = new HashSet<>();
    for (Expr expression : expressions) {
      for (Expr part : Patterns.parts(expression)) {
        if (part instanceof ExprFunctionOp exists) {
          variables.addAll(mentioned(exists.getGraphPattern()));
        } else if (!part.isFunction()) {
          variables.addAll(Patterns.mentioned(part));
        }
      }
    }
    return variables;
  }

  /** The variables that an operator binds itself. */
  static Set<Var> introduced(Op op) {
    if (op instanceof Op0 || op instanceof OpPropFunc) {
      return OpVars.visibleVars(op);
    } else if (op instanceof OpExtendAssign extend) {
      return Set.copyOf(extend.getVarExprList().getVars());
    } else if (op instanceof OpGroup group) {
      return group.getGroupVars().getExprs().keySet();
    }
    return op instanceof OpGraph graph && graph.getNode() instanceof Var name
        ? Set.of(name)
        : Set.of();
  }

  /** The expressions of an operator's filter, condition or assignments. */
  static Collection<Expr> expressions(Op op) {
    if (op instanceof OpFilter filter) {
      return filter.getExprs().getList();
    } else if (op instanceof OpLeftJoin join && join.getExprs() != null) {
      return join.getExprs().getList();
    }
    return op instanceof OpExtendAssign extend
        ? extend.getVarExprList().getExprs().values()
        : List.of();
  }

  /** An operator and all below it, up to expressions. */
  static List<Op> parts(Op op) {
    return ImmutableList.copyOf(Traverser.forTree(Substitution::children).depthFirstPreOrder(op));
  }

  private static List<Op> children(Op op) {
    if (op instanceof Op1 one) {
      return one.getSubOp() == null ? List.of() : List.of(one.getSubOp());
    } else if (op instanceof Op2 two) {
      return List.of(two.getLeft(), two.getRight());
    }
    return op instanceof OpN many ? many.getElements() : List.of();
  }
}
