package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Sets;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.AggregateResults;
import io.github.unflat.source.internal.EndpointSource;
import io.github.unflat.table.Rows;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** A query whose pattern is proved to split into independent branches. Nothing has run yet. */
public abstract sealed class Factorisation permits PlainQuery, GroupedQuery {
  final Source source;
  final SelectQuery query;
  final Query syntax;
  final Conjunction conjunction;

  Factorisation(Source source, SelectQuery query) throws Unproved {
    this.source = source;
    this.query = query;
    this.syntax = query.requireSyntax();
    this.conjunction = new Conjunction(syntax);
    Optional<String> obstacle = conjunction.obstacle();
    if (obstacle.isPresent()) {
      throw new Unproved(obstacle.get());
    }
  }

  /**
   * Plans a query.
   *
   * @param order its columns, the preferred keys first
   * @param limit how many outer rows are needed
   */
  public static Factorisation of(Source source, SelectQuery query, List<Var> order, int limit)
      throws Unproved {
    if (!query.isStandard()) {
      throw new Unproved("it is not standard SPARQL");
    } else if (!source.isLocal() && !(source instanceof EndpointSource)) {
      throw new Unproved("nothing is known of its source");
    }
    return query.hasTableAggregates() || query.requireSyntax().hasGroupBy()
        ? new GroupedQuery(source, query)
        : new PlainQuery(source, query, order, limit);
  }

  /** Asks for the first rows of the pattern. */
  public Sample sample() {
    Query first = firstSolutions();
    return source instanceof EndpointSource endpoint
        ? ask(endpoint, first.toString())
        : new Sample(source.select(first), false);
  }

  /** Whether the first rows show that factorising saves work. */
  public boolean pays(Sample sample) {
    return plan().pays(sample);
  }

  /** The answer, from a sample that is whole; none if more than its rows would be needed. */
  public abstract Optional<Rows> finish(Sample whole);

  /** Evaluates the branches, and fails if the answer lacks one of the witnesses. */
  public abstract Result evaluate(Sample witnesses) throws Unproved;

  abstract PatternPlan plan();

  /** Runs the query's other clauses over all the solutions of its pattern. */
  Rows finished(Sample whole) {
    Rows rows = whole.rows();
    return AggregateResults.finish(
        syntax,
        rows.variables(),
        AggregateResults.bindings(rows),
        UnaryOperator.identity(),
        rows.origin().withQuery(query));
  }

  /** The query for the first solutions of the pattern, before any other clause acts on them. */
  Query firstSolutions() {
    Query first = Patterns.select(sampled(), syntax.getQueryPattern(), syntax);
    first.setLimit(Sample.SIZE);
    return first;
  }

  /** The variables of a sample. Jena breaks the ties of a sort by hidden ones too. */
  Collection<Var> sampled() {
    return Sets.filter(Patterns.inScope(syntax.getQueryPattern()), it -> Var.isNamedVar(it));
  }

  static Sample ask(EndpointSource endpoint, String text) {
    EndpointSource.Answer answer = endpoint.ask(text, Sample.SIZE);
    Rows rows = answer.rows();
    return new Sample(
        rows.withOrigin(
            rows.origin()
                .withExplanation(
                    List.of("The endpoint was sent this standard query:\n" + text.strip()))),
        answer.cut().isPresent());
  }

  static boolean hasExistsOutsidePattern(Query clauses) {
    return Patterns.expressions(clauses).stream()
        .anyMatch(expression -> !Patterns.existsPatterns(expression).isEmpty());
  }
}
