package io.github.unflat.query.internal;

import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/** Finds the variables that hold tables, and refuses any use of them but projection. */
public final class TableVariables {
  private final QueryText text;

  TableVariables(QueryText text) {
    this.text = text;
  }

  /** The projected variables of a query that hold tables, each with the query that fills it. */
  public static Map<Var, Query> projected(Query query, Map<Var, Query> inherited) {
    Map<Var, Query> tables = visible(query, inherited);
    query
        .getProject()
        .forEachExpr(
            (column, expression) ->
                TableAggregator.of(expression).ifPresent(inner -> tables.put(column, inner)));
    tables.keySet().retainAll(query.getProjectVars());
    return tables;
  }

  /** The table variables that reach a query's clauses from its pattern, or from outside. */
  public static Map<Var, Query> visible(Query query, Map<Var, Query> inherited) {
    Map<Var, Query> tables = new LinkedHashMap<>(inherited);
    Patterns.subqueries(query.getQueryPattern())
        .forEach(subquery -> tables.putAll(projected(subquery, Map.of())));
    return tables;
  }

  /** The table variables that an aggregate can read, wherever in a query it stands. */
  public static Map<Var, Query> around(Query query, Query aggregate, Map<Var, Query> inherited) {
    Map<Var, Query> tables = new LinkedHashMap<>(inherited);
    for (Element element : Patterns.walkDeep(query.getQueryPattern())) {
      if (element instanceof ElementSubQuery subquery) {
        tables.putAll(projected(subquery.getQuery(), Map.of()));
      }
    }
    tables.values().removeIf(other -> other == aggregate);
    return tables;
  }

  /** Whether any subquery in a pattern has a table aggregate. */
  public static boolean occurIn(Element pattern) {
    return Patterns.subqueries(pattern).stream()
        .anyMatch(query -> aggregatesTables(query) || occurIn(query.getQueryPattern()));
  }

  /** Whether the query's own SELECT has a table aggregate. */
  public static boolean aggregatesTables(Query query) {
    return query.getProject().getExprs().values().stream()
        .anyMatch(expression -> TableAggregator.of(expression).isPresent());
  }

  void check(Query query) {
    Patterns.subqueries(query.getQueryPattern()).forEach(this::check);
    Set<Var> tables = visible(query, Map.of()).keySet();
    Set<Var> seen = new HashSet<>();
    for (Element element : Patterns.walk(query.getQueryPattern())) {
      if (element instanceof ElementSubQuery subquery) {
        Set<Var> own = projected(subquery.getQuery(), Map.of()).keySet();
        refuse(tables, Sets.difference(Patterns.introduced(element), own), "in a join");
        refuse(seen, own, "in a join");
        seen.addAll(own);
      } else {
        refuse(tables, Patterns.introduced(element), "in a pattern");
        Patterns.expressions(element)
            .forEach(
                expression -> refuse(tables, Patterns.mentioned(expression), "in an expression"));
      }
    }
    checkClauses(query, tables);
  }

  private void checkClauses(Query query, Set<Var> visible) {
    Set<Var> tables = new HashSet<>(visible);
    query
        .getProject()
        .forEachExpr(
            (column, expression) ->
                TableAggregator.of(expression).ifPresent(inner -> tables.add(column)));
    refuse(tables, query.getGroupBy().getVars(), "in GROUP BY");
    refuse(tables, query.hasValues() ? query.getValuesVariables() : List.of(), "in VALUES");
    Patterns.order(query)
        .forEach(
            condition ->
                refuse(tables, Patterns.mentioned(condition.getExpression()), "in ORDER BY"));
    for (Expr expression : Patterns.expressions(query)) {
      Optional<Query> inner = TableAggregator.of(expression);
      if (inner.isPresent()) {
        Set<Var> outside = new HashSet<>(inner.get().getProjectVars());
        outside.removeAll(inner.get().getProject().getExprs().keySet());
        refuse(Sets.difference(tables, visible), outside, "in another table aggregate");
        checkClauses(inner.get(), visible);
      } else {
        refuse(tables, Patterns.mentioned(expression), "in an expression");
      }
    }
  }

  private void refuse(Set<Var> tables, Collection<Var> used, String where) {
    for (Var variable : used) {
      if (tables.contains(variable)) {
        int offset =
            IntStream.range(0, text.size())
                .filter(
                    i ->
                        text.get(i).kind() == Token.Kind.VARIABLE
                            && text.get(i).name().equals(variable.getVarName()))
                .filter(i -> !(text.get(i - 1).is("AS") && text.get(i - 2).is("}")))
                .map(i -> text.get(i).start())
                .max()
                .orElse(0);
        throw text.fault(
            offset,
            variable
                + " holds a table, so it can only be projected, not used "
                + where
                + ". Use a term aggregate such as COUNT there.");
      }
    }
  }
}
