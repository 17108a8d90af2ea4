package io.github.unflat.builder.internal.sparql;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Rows;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;

/** Finds sums and averages that count a value twice because another column multiplies the rows. */
public final class DoubleCounting {
  private DoubleCounting() {}

  public static List<Note> warnings(TableQuery table, Draft draft, DataProbe survey) {
    Map<String, Optional<Note>> warnings = new LinkedHashMap<>();
    for (TableQuery part : table.parts().toList()) {
      if (part instanceof TableQuery.Aggreg aggregated) {
        for (Measure measure : aggregated.aggregation().measures()) {
          if (measure.function() == Aggregate.SUM || measure.function() == Aggregate.AVG) {
            warnings.computeIfAbsent(
                measure.name(), name -> check(aggregated, measure, draft, survey));
          }
        }
      }
    }
    return warnings.values().stream().flatMap(Optional::stream).toList();
  }

  private static Optional<Note> check(
      TableQuery.Aggreg table, Measure measure, Draft draft, DataProbe survey) {
    TableQuery rows = table.base();
    Set<String> keys = new LinkedHashSet<>(table.dimensions());
    addOwners(measure.column(), rows, draft, keys);
    List<String> others = rows.dimensions().stream().filter(one -> !keys.contains(one)).toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    ElementGroup pattern = new TableSparql(draft, survey).group(rows);
    pattern.addElement(new ElementFilter(new E_Bound(new ExprVar(measure.column()))));
    Query repeats = Patterns.subquery(List.of(), pattern);
    keys.forEach(repeats::addGroupBy);
    for (String other : others) {
      repeats.addResultVar(
          Var.alloc(draft.newName("", other + "_count")),
          repeats.allocAggregate(AggregatorFactory.createCountExpr(true, new ExprVar(other))));
    }
    repeats.addHavingCondition(
        new E_GreaterThan(
            repeats.allocAggregate(AggregatorFactory.createCount(false)), NodeValue.nvONE));
    repeats.setLimit(1);
    Rows found = survey.source().select(repeats);
    if (found.size() == 0) {
      return Optional.empty();
    }
    List<String> culprits =
        IntStream.range(0, others.size())
            .filter(at -> DataProbe.number(found.get(0, at)) > 1)
            .mapToObj(others::get)
            .toList();
    return Optional.of(
        Note.warning(
            "%s counts some values of %s more than once, because they have a row for each %s. Group by that, or remove it."
                .formatted(
                    measure.name(),
                    measure.column(),
                    Wording.list(culprits.isEmpty() ? others : culprits))));
  }

  /** The columns that say which value a value is: an area is that of a country. */
  private static void addOwners(String column, TableQuery rows, Draft draft, Set<String> owners) {
    if (!rows.columns().contains(column)) {
      // What told the values apart was aggregated away, so now each row stands for itself.
      owners.addAll(rows.dimensions());
    } else if (owners.add(column) || rows.dimensions().contains(column)) {
      Operation maker = draft.maker(column).orElse(null);
      if (maker instanceof Operation.Computation computation) {
        computation.expression().columns().forEach(used -> addOwners(used, rows, draft, owners));
      } else {
        List<String> direct =
            maker instanceof Operation.Aggregation aggregation
                ? aggregation.groups()
                : Lists.transform(draft.pattern().makers(column), Clause::subject);
        owners.addAll(rows.columns().containsAll(direct) ? direct : rows.dimensions());
      }
    }
  }
}
