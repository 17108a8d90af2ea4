package io.github.unflat.query.internal;

import com.google.common.collect.Sets;
import io.github.unflat.UnflatException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.irix.IRIs;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.lang.SyntaxVarScope;
import org.apache.jena.sparql.lang.arq.ParserARQ;
import org.apache.jena.sparql.syntax.ElementData;
import org.jspecify.annotations.Nullable;

/**
 * Parses a query with table aggregates. Each is cut out and parsed by Jena as a query of its own,
 * and then put back as an aggregator, so SPARQL's grammar stays Jena's.
 */
public final class QueryParser {
  private static final String PLACEHOLDER = "urn:x-unflat:table";

  private final QueryText text;
  private final int select;
  private final Map<String, String> prefixes;
  private final @Nullable String base;
  private final List<Query> aggregates = new ArrayList<>();
  private int placed;

  /**
   * Prepares to parse.
   *
   * @param select the index of the SELECT keyword, where the prologue ends
   * @param prefixes those that the text uses without declaring them
   */
  public QueryParser(
      QueryText text, int select, Map<String, String> prefixes, @Nullable String base) {
    this.text = text;
    this.select = select;
    this.prefixes = prefixes;
    this.base = base;
  }

  /**
   * Whether a table aggregate opens at this token. Standard SPARQL never has "({" before SELECT.
   */
  public static boolean opensAggregate(QueryText text, int index) {
    return text.get(index).is("{")
        && text.get(index - 1).is("(")
        && text.get(index + 1).is("SELECT");
  }

  /** Parses the tokens before {@code end}. */
  public Query parse(int end) {
    Excerpt excerpt = new Excerpt(text).copy(0, text.get(select).start());
    copy(excerpt, select, end);
    Query query = jena(excerpt);
    if (!aggregates.isEmpty()) {
      place(query, List.of(), Set.of());
      if (placed < aggregates.size()) {
        throw misplaced(
            IntStream.range(0, text.size()).filter(i -> opensAggregate(text, i)).max().orElse(0));
      }
      new TableVariables(text).check(query);
    }
    checkScope(query, excerpt);
    return query;
  }

  /**
   * A reading for analysis of a query that only some endpoints take: one with named subqueries, or
   * that breaks the rules of scope, as {@code (SAMPLE(?x) AS ?x)} does.
   */
  public Optional<Query> parseDialect(int end) {
    try {
      Excerpt excerpt = new Excerpt(text).copy(0, text.get(select).start());
      new NamedSubqueries(text).copy(excerpt, select, end);
      return Optional.of(jena(excerpt));
    } catch (UnflatException unreadable) {
      return Optional.empty();
    }
  }

  private void copy(Excerpt excerpt, int from, int to) {
    int copied = text.get(from).start();
    for (int index = from; index < to; index++) {
      if (opensAggregate(text, index)) {
        int close = text.closing(index);
        if (!text.get(close).is("}")) {
          throw text.fault(
              text.get(index).start(),
              "this table aggregate is not closed. Write ({SELECT …} AS ?name).");
        }
        if (!text.get(close + 1).is("AS") || text.get(index - 2).is("BIND")) {
          throw misplaced(index);
        }
        int number = aggregate(index, close);
        excerpt
            .copy(copied, text.get(index).start())
            .insert("<" + PLACEHOLDER + ">(" + number + ")", text.get(index).start());
        copied = text.get(close).end();
        index = close;
      }
    }
    excerpt.copy(copied, Math.max(copied, text.get(to).start()));
  }

  private int aggregate(int open, int close) {
    int modifiers = open + 1;
    while (modifiers < close
        && !text.get(modifiers).isAny("GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET")) {
      if (text.get(modifiers).isAny("WHERE", "FROM", "{")) {
        throw text.fault(
            text.get(modifiers).start(),
            "a table aggregate has no WHERE: it reads the solutions of its group. Move the pattern into the query's own WHERE.");
      }
      modifiers =
          QueryText.nesting(text.get(modifiers)) > 0 ? text.closing(modifiers) + 1 : modifiers + 1;
    }
    modifiers = Math.min(modifiers, close);
    Excerpt excerpt = new Excerpt(text).copy(0, text.get(select).start());
    copy(excerpt, open + 1, modifiers);
    excerpt.insert("\n{} ", text.get(modifiers).start());
    copy(excerpt, modifiers, close);
    // The closing brace turns a clause that stops short into a fault at the right place.
    excerpt.insert("\n", text.get(close).start());
    aggregates.add(jena(excerpt));
    return aggregates.size() - 1;
  }

  private UnflatException misplaced(int open) {
    return text.fault(
        text.get(open).start(),
        "a table aggregate can only be a column of a SELECT. Write ({SELECT …} AS ?name) there.");
  }

  /** Puts the aggregators in place of the placeholders, innermost first. */
  private void place(Query query, List<Var> inherited, Set<Var> offered) {
    Patterns.subqueries(query.getQueryPattern())
        .forEach(subquery -> place(subquery, List.of(), Set.of()));
    Set<Var> scope = new LinkedHashSet<>(inherited);
    scope.addAll(Patterns.inScope(query.getQueryPattern()));
    scope.removeIf(variable -> !Var.isNamedVar(variable));
    VarExprList columns = query.getProject();
    boolean grouped = !query.getGroupBy().isEmpty();
    boolean any = false;
    for (Var column : List.copyOf(columns.getVars())) {
      if (columns.getExpr(column) instanceof E_Function call
          && call.getFunctionIRI().equals(PLACEHOLDER)) {
        Query inner = aggregates.get(call.getArg(1).getConstant().getInteger().intValue());
        if (inner.isQueryResultStar()) {
          inner.setQueryResultStar(false);
          inner.getProject().clear();
          (inner.getGroupBy().isEmpty() ? scope : inner.getGroupBy().getVars())
              .forEach(inner::addResultVar);
        }
        place(
            inner,
            List.copyOf(scope),
            Sets.union(offered, Patterns.available(query.getQueryPattern())));
        // A VALUES without rows stands for the group, so that Jena sees which variables it binds.
        inner.setQueryPattern(new ElementData(List.copyOf(scope), List.of()));
        checkScope(inner, new Excerpt(text));
        columns.update(
            column,
            query.allocAggregate(
                new TableAggregator(
                    inner, Sets.union(offered, Patterns.available(query.getQueryPattern())))));
        placed++;
        any = true;
      }
    }
    if (any && !grouped) {
      columns.getVars().stream()
          .filter(column -> !columns.hasExpr(column))
          .forEach(query::addGroupBy);
    }
  }

  private Query jena(Excerpt excerpt) {
    Query query = new Query();
    query.setSyntax(Syntax.syntaxARQ);
    query.setBase(base == null ? IRIs.getSystemBase() : IRIs.resolveIRI(base));
    prefixes.forEach(query::setPrefix);
    try {
      new ParserARQ() {
        @Override
        protected void validateParsedQuery(Query parsed) {
          // Scope is checked once the table aggregates and their grouping are in place.
        }
      }.parse(query, excerpt.toString());
      return query;
    } catch (QueryException e) {
      throw SyntaxFaults.explain(e, text, excerpt);
    }
  }

  private void checkScope(Query query, Excerpt excerpt) {
    try {
      SyntaxVarScope.check(query);
    } catch (QueryException e) {
      throw SyntaxFaults.explain(e, text, excerpt);
    }
  }
}
