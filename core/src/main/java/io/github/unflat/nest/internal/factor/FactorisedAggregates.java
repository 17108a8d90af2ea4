package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Sets;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.TableAggregator;
import io.github.unflat.query.internal.TableVariables;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.AggregateResults;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.aggregate.AggAvgDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMaxDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggMinDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.AggSampleDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSumDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/**
 * Table aggregates without the flat solutions. An aggregate that ignores duplicates needs only
 * every combination of the variables that it reads, so it is run over few solutions that cover
 * those.
 */
public final class FactorisedAggregates {
  private static final Set<Class<? extends Aggregator>> IGNORE_DUPLICATES =
      Set.of(
          AggCountVarDistinct.class,
          AggSumDistinct.class,
          AggAvgDistinct.class,
          AggGroupConcatDistinct.class,
          AggMin.class,
          AggMinDistinct.class,
          AggMax.class,
          AggMaxDistinct.class,
          AggSample.class,
          AggSampleDistinct.class);

  private FactorisedAggregates() {}

  public static Rows evaluate(Source source, SelectQuery query) throws Unproved {
    Query syntax = query.requireSyntax();
    if (TableVariables.occurIn(syntax.getQueryPattern())) {
      throw new Unproved("a table aggregate stands in a subquery");
    }
    Set<Var> available = Patterns.available(syntax.getQueryPattern());
    Set<Set<Var>> needs = new LinkedHashSet<>();
    collect(syntax, Set.of(), needs);
    List<Var> columns =
        needs.stream().flatMap(Set::stream).distinct().filter(available::contains).toList();
    Conjunction conjunction = new Conjunction(syntax);
    Evaluation evaluation =
        Evaluation.of(
            source,
            conjunction,
            new Evaluation.Request(
                query, conjunction.conjuncts(), columns, true, Integer.MAX_VALUE, List.of()));
    Rows.Builder cover = Rows.builder(columns);
    needs.forEach(need -> evaluation.factors().expand(columns, need, Integer.MAX_VALUE, cover));
    return AggregateResults.finish(
        syntax,
        cover.build(Origin.unknown()).distinct(),
        DatasetGraphFactory.empty(),
        evaluation.origin());
  }

  /** The sets of variables whose combinations a query's aggregates read, outer keys first. */
  private static void collect(Query query, Set<Var> outerKeys, Set<Set<Var>> needs)
      throws Unproved {
    if (Patterns.expressions(query).stream()
        .anyMatch(expression -> !Patterns.existsPatterns(expression).isEmpty())) {
      throw new Unproved("it has an EXISTS outside its pattern");
    }
    Set<Var> keys = new LinkedHashSet<>(outerKeys);
    if (!query.hasGroupBy()) {
      if (!query.isDistinct()) {
        throw new Unproved("a table aggregate without DISTINCT keeps duplicates");
      }
      keys.addAll(query.getProjectVars());
      Patterns.expressions(query)
          .forEach(expression -> keys.addAll(Patterns.mentioned(expression)));
      needs.add(keys);
      return;
    }
    keys.addAll(query.getGroupBy().getVars());
    query
        .getGroupBy()
        .forEachExpr((key, expression) -> keys.addAll(Patterns.mentioned(expression)));
    needs.add(keys);
    for (ExprAggregator aggregate : query.getAggregators()) {
      Optional<Query> table = TableAggregator.of(aggregate);
      if (table.isPresent()) {
        collect(table.get(), keys, needs);
      } else if (IGNORE_DUPLICATES.contains(aggregate.getAggregator().getClass())) {
        needs.add(Sets.union(keys, Patterns.mentioned(aggregate)).immutableCopy());
      } else {
        throw new Unproved(
            aggregate.getAggregator().getName() + " counts duplicates, or whole solutions");
      }
    }
  }
}
