package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Iterators;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Sets;
import io.github.unflat.Progress;
import io.github.unflat.internal.Capacity;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.TableAggregator;
import io.github.unflat.query.internal.TableVariables;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.AggregateResults;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.NodeValue;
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
import org.jspecify.annotations.Nullable;

/**
 * Aggregates without the flat solutions. One that ignores duplicates needs only every combination
 * of the variables that it reads, so it is run over a few solutions that cover those. COUNT, SUM
 * and AVG get such solutions too, each with the number that it stands for.
 */
final class GroupedQuery extends Factorisation {
  private static final int PROGRESS_STEP = 1 << 12;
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

  /** The sets of variables whose combinations the aggregates read, outer keys first. */
  private final Set<Set<Var>> needs = new LinkedHashSet<>();

  /** The same for the aggregates that count duplicates, by the variables that hold their values. */
  private final Map<Var, Set<Var>> weighed = new LinkedHashMap<>();

  private final List<Var> columns;
  private final PatternPlan plan;

  GroupedQuery(Source source, SelectQuery query) throws Unproved {
    super(source, query);
    if (!source.isLocal() && !query.hasTableAggregates()) {
      throw new Unproved("its grouping spans all of the pattern");
    } else if (TableVariables.occurIn(syntax.getQueryPattern())) {
      throw new Unproved("a table aggregate stands in a subquery");
    }
    collect(syntax, Set.of(), source.isLocal());
    Set<Var> available = Patterns.available(syntax.getQueryPattern());
    List<Var> read =
        Stream.concat(needs.stream(), weighed.values().stream())
            .flatMap(Set::stream)
            .distinct()
            .filter(available::contains)
            .toList();
    Branch root = split(read);
    if (!root.forks()) {
      root = split(withHubs(read));
    }
    this.columns = root.all().stream().flatMap(branch -> branch.columns().stream()).toList();
    this.plan =
        new PatternPlan(
            source, query, conjunction, root, weighed.isEmpty(), PatternPlan.Wanted.ALL);
  }

  private Branch split(List<Var> order) {
    return new Planner(order, conjunction.labelled()).plan(conjunction.conjuncts());
  }

  /** Adds the variables that branches hang from, though no aggregate reads them. */
  private List<Var> withHubs(List<Var> read) {
    Multiset<Var> uses = LinkedHashMultiset.create();
    conjunction.conjuncts().forEach(conjunct -> uses.addAll(conjunct.variables()));
    List<Var> hubs =
        Multisets.copyHighestCountFirst(uses).elementSet().stream()
            .filter(variable -> Var.isNamedVar(variable) && uses.count(variable) > 1)
            .toList();
    Stream<Var> keys =
        split(Stream.concat(hubs.stream(), read.stream()).distinct().toList()).all().stream()
            .flatMap(branch -> Stream.ofNullable(branch.key()));
    return Stream.concat(keys, read.stream()).distinct().toList();
  }

  private void collect(Query level, Set<Var> outerKeys, boolean mayWeigh) throws Unproved {
    if (hasExistsOutsidePattern(level)) {
      throw new Unproved("it has an EXISTS outside its pattern");
    }
    Set<Var> keys = new LinkedHashSet<>(outerKeys);
    if (!level.hasGroupBy()) {
      if (!level.isDistinct()) {
        throw new Unproved("a table aggregate without DISTINCT keeps duplicates");
      }
      keys.addAll(level.getProjectVars());
      Patterns.expressions(level)
          .forEach(expression -> keys.addAll(Patterns.mentioned(expression)));
      needs.add(keys);
      return;
    }
    keys.addAll(level.getGroupBy().getVars());
    level
        .getGroupBy()
        .forEachExpr((key, expression) -> keys.addAll(Patterns.mentioned(expression)));
    needs.add(keys);
    for (ExprAggregator aggregate : level.getAggregators()) {
      Optional<Query> table = TableAggregator.of(aggregate);
      Set<Var> read = Sets.union(keys, Patterns.mentioned(aggregate)).immutableCopy();
      if (table.isPresent()) {
        collect(table.get(), keys, false);
      } else if (IGNORE_DUPLICATES.contains(aggregate.getAggregator().getClass())) {
        needs.add(read);
      } else if (mayWeigh && WeightedAggregate.supports(aggregate.getAggregator())) {
        weighed.put(aggregate.getVar(), read);
      } else {
        throw new Unproved(
            aggregate.getAggregator().getName() + " counts duplicates, or whole solutions");
      }
    }
  }

  @Override
  Collection<Var> sampled() {
    return source.isLocal() ? super.sampled() : columns;
  }

  @Override
  public Optional<Rows> finish(Sample whole) {
    // A VALUES at the end is joined with the groups, so the sample has all that it needs.
    return Optional.of(finished(whole));
  }

  @Override
  public Result evaluate(Sample witnesses) throws Unproved {
    Evaluation evaluation = plan.evaluate(witnesses);
    List<Binding> cover = new ArrayList<>();
    needs.forEach(need -> cover(evaluation.tree(), need, null, cover));
    weighed.forEach((value, need) -> cover(evaluation.tree(), need, weightOf(value), cover));
    List<Var> variables = new ArrayList<>(columns);
    weighed.keySet().forEach(value -> variables.add(weightOf(value)));
    try {
      return new Result.Flat(
          AggregateResults.finish(syntax, variables, cover, this::weigh, evaluation.origin()));
    } catch (WeightedAggregate.Inexact e) {
      throw new Unproved("a sum of floating-point numbers depends on the order of its rows");
    }
  }

  private void cover(FactorTree tree, Set<Var> need, @Nullable Var weight, List<Binding> target) {
    List<Choice> choices = tree.choices(need);
    Capacity.check(Choice.combinations(choices), columns.size());
    Expansion rows = new Expansion(tree.plan(), columns, Iterators.singletonIterator(choices));
    while (rows.next()) {
      BindingBuilder solution = Binding.builder();
      for (int column = 0; column < columns.size(); column++) {
        if (rows.id(column) != Rows.UNBOUND) {
          solution.add(columns.get(column), tree.dictionary().term(rows.id(column)));
        }
      }
      if (weight != null) {
        solution.add(weight, NodeValue.makeInteger(rows.weight()).asNode());
      }
      target.add(solution.build());
      if (target.size() % PROGRESS_STEP == 0) {
        Progress.report("rows grouped", target.size());
      }
    }
  }

  private Op weigh(Op clauses) {
    return Transformer.transform(
        new TransformCopy() {
          @Override
          public Op transform(OpGroup group, Op solutions) {
            List<ExprAggregator> aggregates = new ArrayList<>(group.getAggregators());
            aggregates.replaceAll(
                it ->
                    weighed.containsKey(it.getVar())
                        ? new ExprAggregator(
                            it.getVar(),
                            new WeightedAggregate(it.getAggregator(), weightOf(it.getVar())))
                        : it);
            return OpGroup.create(solutions, group.getGroupVars(), aggregates);
          }
        },
        clauses);
  }

  /** A name that no query can spell. */
  private static Var weightOf(Var aggregate) {
    return Var.alloc(aggregate.getVarName() + " weight");
  }

  @Override
  PatternPlan plan() {
    return plan;
  }
}
