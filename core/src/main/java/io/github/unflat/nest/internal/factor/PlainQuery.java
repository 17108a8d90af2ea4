package io.github.unflat.nest.internal.factor;

import io.github.unflat.nest.internal.Rules;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Modifiers;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.EndpointSource;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Ordering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;

/** A query without grouping, whose answers are the product of its branches. */
final class PlainQuery extends Factorisation {
  private final PatternPlan plan;

  PlainQuery(Source source, SelectQuery query, List<Var> order, int limit) throws Unproved {
    super(source, query);
    // Without an order, an engine stops at the LIMIT by itself.
    if (isSliced() && !(source.isLocal() && syntax.hasOrderBy())) {
      throw new Unproved("its own LIMIT or OFFSET counts flat rows");
    }
    if (syntax.hasHaving() || order.isEmpty()) {
      throw new Unproved(
          order.isEmpty() ? "it has no columns" : "its grouping spans all of the pattern");
    }
    if (!Ordering.supports(Patterns.order(syntax), order)) {
      throw new Unproved("its ORDER BY reads a hidden variable, or several at once");
    }
    Branch root = new Planner(order, conjunction.labelled()).plan(withClauses(syntax, conjunction));
    boolean firstKeys =
        !isSliced()
            && order.get(0).equals(root.key())
            && Rules.of(syntax, query.parameters(), order).connects(order);
    this.plan =
        new PatternPlan(
            source,
            query,
            conjunction,
            root,
            syntax.isDistinct() || syntax.isReduced(),
            firstKeys ? wanted(order.get(0), limit) : PatternPlan.Wanted.ALL);
  }

  /** The first keys can be found apart only if the key alone decides which they are. */
  private PatternPlan.Wanted wanted(Var key, int limit) {
    List<SortCondition> sorting = Patterns.order(syntax);
    if (sorting.stream().allMatch(it -> Patterns.mentioned(it.getExpression()).contains(key))) {
      return new PatternPlan.Wanted(limit, sorting);
    }
    return sorting.get(0).getExpression().equals(new ExprVar(key))
        ? new PatternPlan.Wanted(limit, sorting.subList(0, 1))
        : PatternPlan.Wanted.ALL;
  }

  /** The pattern, with the expressions of SELECT as BINDs, and with the VALUES that follows it. */
  private static List<Conjunct> withClauses(Query syntax, Conjunction conjunction) throws Unproved {
    List<Conjunct> conjuncts = new ArrayList<>(conjunction.conjuncts());
    Set<Var> read = Planner.variables(conjuncts);
    for (Var column : syntax.getProjectVars()) {
      Expr expression = syntax.getProject().getExpr(column);
      if (expression != null) {
        if (read.contains(column)
            || !Collections.disjoint(
                Patterns.mentioned(expression), conjunction.labelled().keySet())) {
          throw new Unproved("the expression for " + column + " cannot be moved into the pattern");
        }
        conjuncts.add(Conjunct.of(new ElementBind(column, expression)));
      }
    }
    if (syntax.hasValues()) {
      if (!Conjunct.keys(conjunction.conjuncts()).containsAll(syntax.getValuesVariables())) {
        throw new Unproved("the VALUES at its end binds what the pattern may not");
      }
      conjuncts.add(
          Conjunct.of(new ElementData(syntax.getValuesVariables(), syntax.getValuesData())));
    }
    return conjuncts;
  }

  private boolean isSliced() {
    return syntax.hasLimit() || syntax.hasOffset();
  }

  @Override
  public Sample sample() {
    return source instanceof EndpointSource endpoint
        ? ask(
            endpoint,
            Modifiers.withSlice(Modifiers.withoutOrder(query.standardText()), 0, Sample.SIZE))
        : super.sample();
  }

  @Override
  Query firstSolutions() {
    Query first = super.firstSolutions();
    if (syntax.hasValues()) {
      first.setValuesDataBlock(syntax.getValuesVariables(), syntax.getValuesData());
    }
    return first;
  }

  @Override
  public Optional<Rows> finish(Sample whole) {
    if (source.isLocal()) {
      return syntax.hasValues() || hasExistsOutsidePattern(syntax)
          ? Optional.empty()
          : Optional.of(finished(whole));
    }
    Rows rows = Ordering.sorted(whole.rows(), Patterns.order(syntax));
    return Optional.of(rows.withOrigin(rows.origin().withQuery(query)));
  }

  @Override
  public Result evaluate(Sample witnesses) throws Unproved {
    Factorised answers = new Factorised(query, plan.evaluate(witnesses));
    return isSliced()
        ? new Result.Flat(
            answers.slice(
                Math.max(0, syntax.getOffset()),
                syntax.hasLimit() ? syntax.getLimit() : Long.MAX_VALUE))
        : answers;
  }

  @Override
  PatternPlan plan() {
    return plan;
  }
}
