package io.github.unflat.nest.internal.factor;

import io.github.unflat.Note;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.internal.Nester;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.nest.internal.Rules;
import io.github.unflat.nest.internal.Scope;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;

/** The result of a standard query, held as its independent branches. It nests in any order. */
public final class Factorised {
  private final SelectQuery query;
  private final Query syntax;
  private final Evaluation evaluation;

  private final List<Relation> relations;

  private Factorised(SelectQuery query, Evaluation evaluation) {
    this.query = query;
    this.syntax = query.requireSyntax();
    this.evaluation = evaluation;
    this.relations = evaluation.factors().relations();
  }

  /**
   * Evaluates a query branch by branch.
   *
   * @param order its columns, the preferred keys first
   * @param limit how many outer rows are needed
   */
  public static Factorised evaluate(Source source, SelectQuery query, List<Var> order, int limit)
      throws Unproved {
    Query syntax = query.requireSyntax();
    if (syntax.hasLimit() || syntax.hasOffset()) {
      throw new Unproved("its own LIMIT or OFFSET counts flat rows");
    }
    if (syntax.hasGroupBy() || syntax.hasHaving() || order.isEmpty()) {
      throw new Unproved(
          order.isEmpty() ? "it has no columns" : "its grouping spans all of the pattern");
    }
    List<SortCondition> sorting = Patterns.order(syntax);
    if (!Ordering.supports(sorting, order)) {
      throw new Unproved("its ORDER BY reads a hidden variable, or several at once");
    }
    Conjunction conjunction = new Conjunction(syntax);
    Var key = order.get(0);
    boolean byKeyAlone =
        sorting.stream()
            .allMatch(condition -> Patterns.mentioned(condition.getExpression()).contains(key));
    boolean byKeyFirst = !byKeyAlone && sorting.get(0).getExpression().equals(new ExprVar(key));
    List<SortCondition> keyOrder = byKeyAlone ? sorting : sorting.subList(0, byKeyFirst ? 1 : 0);
    boolean keyed = Rules.of(syntax, query.parameters(), order).connects(order);
    Evaluation.Request request =
        new Evaluation.Request(
            query,
            withClauses(syntax, conjunction),
            order,
            syntax.isDistinct() || syntax.isReduced(),
            keyed && (byKeyAlone || byKeyFirst) ? limit : Integer.MAX_VALUE,
            keyOrder);
    return new Factorised(query, Evaluation.of(source, conjunction, request));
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

  /** Whether no key was left unfetched, so that it can serve any other view. */
  public boolean isWhole() {
    return evaluation.keysLeftOut() == 0;
  }

  /** The first flat rows, duplicates included; nothing if their number is not known. */
  public Optional<Rows> flat(int limit) {
    if (!evaluation.countsDuplicates()) {
      return Optional.empty();
    }
    List<Var> variables = syntax.getProjectVars();
    int made = syntax.hasOrderBy() ? Integer.MAX_VALUE : limit;
    Capacity.check(
        evaluation
            .factors()
            .count(true)
            .min(BigInteger.valueOf(made == Integer.MAX_VALUE ? Long.MAX_VALUE : made)),
        variables.size());
    Rows.Builder rows = Rows.builder(variables);
    evaluation.factors().expand(variables, null, made, rows);
    Rows all = rows.build(evaluation.origin());
    return Optional.of(
        syntax.hasOrderBy() ? Ordering.sorted(all, syntax.getOrderBy(), limit) : all);
  }

  /** How many rows are duplicates; at least that many, where the root's are not counted. */
  public BigInteger duplicates() {
    return evaluation.factors().count(true).subtract(evaluation.factors().count(false));
  }

  /** Nests the result, as the flat route would. */
  public NestedTable nest(List<Var> order, boolean fewestCells, int limit) {
    Nester nester =
        new Nester(
            Rules.of(syntax, query.parameters(), syntax.getProjectVars()),
            evaluation.factors()::term);
    Scope scope = Scope.of(relations, order);
    if (fewestCells) {
      scope = nester.withFewestCells(scope, query.viewBy().isPresent());
    }
    Origin origin = evaluation.origin();
    if (evaluation.keysLeftOut() == Evaluation.UNCOUNTED) {
      origin =
          origin.withNote(
              Note.warning(
                  "Showing the first "
                      + Wording.count(limit, "row")
                      + "; more are left out (--limit)."));
    }
    Nester.Head head = nester.head(scope, limit);
    if (head.omitted() > 0 && syntax.hasOrderBy()) {
      head =
          nester.head(
              scope,
              sorted(nester.nest(scope, 0, origin)).rows().stream()
                  .limit(limit)
                  .map(row -> row.cells().get(0))
                  .collect(Collectors.toSet()));
    }
    return sorted(
        nester.nest(head.scope(), head.omitted() + Math.max(0, evaluation.keysLeftOut()), origin));
  }

  private NestedTable sorted(NestedTable table) {
    return new NestedTable(
        table.schema(),
        new Cell.Table(
            new Ordering(Patterns.order(syntax)).sort(table.schema(), table.rows()),
            table.omitted()),
        table.origin());
  }
}
