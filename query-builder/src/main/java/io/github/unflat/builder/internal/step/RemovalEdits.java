package io.github.unflat.builder.internal.step;

import com.google.common.collect.Lists;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Expression;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.StepRefusal;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.sparql.DataProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The steps that take something out of a draft, together with all that depends on it. */
final class RemovalEdits {
  private RemovalEdits() {}

  static Draft apply(Draft draft, Step step, DataProbe survey) {
    Draft rest;
    if (draft.focus() instanceof Focus.OnExpression on) {
      StepRefusal.unless(
          !(step instanceof Step.RemoveMatch), "the focus is not on a pattern's column.");
      rest = fromExpression(draft, on, step instanceof Step.RemoveApply, survey);
    } else {
      Focus.OnColumn on = (Focus.OnColumn) draft.focus();
      StepRefusal.unless(!(step instanceof Step.RemoveApply), "the focus is not on a function.");
      rest =
          step instanceof Step.RemoveMatch removal
              ? constraint(draft, on.column(), removal.match())
              : column(draft, on);
    }
    return rest.pattern().isEmpty() ? Draft.EMPTY : refocused(withoutOrphans(rest), draft);
  }

  private static Draft constraint(Draft draft, String column, Step.Match match) {
    GraphPattern pattern = draft.pattern();
    Clause clause =
        Lists.reverse(pattern.clauses()).stream()
            .filter(
                one ->
                    one.subject().equals(column)
                        && one.kind() == match.kind()
                        && one.term().equals(match.term())
                        && (one.kind() != Clause.Kind.SAME || one.object().equals(match.column())))
            .findFirst()
            .orElseThrow(
                () -> new StepRefusal("the question does not say that of " + column + "."));
    return draft.with(pattern.without(clause));
  }

  private static Draft column(Draft draft, Focus.OnColumn on) {
    String column = on.column();
    Aggregation table = draft.aggregation(on.table()).orElse(null);
    if (table != null && table.groups().contains(column)) {
      return draft.with(without(table, List.of(column)));
    }
    Operation maker = draft.maker(column).orElse(null);
    if (maker instanceof Aggregation aggregation) {
      List<Measure> others =
          aggregation.measures().stream().filter(one -> !one.name().equals(column)).toList();
      return others.isEmpty()
          ? draft.without(maker)
          : draft.with(aggregation.with(aggregation.groups(), others));
    } else if (maker != null) {
      return draft.without(maker);
    }
    GraphPattern pattern =
        column.equals(draft.pattern().root()) ? GraphPattern.EMPTY : draft.pattern();
    while (!pattern.makers(column).isEmpty()) {
      pattern = pattern.without(pattern.makers(column).get(0));
    }
    return draft.with(pattern);
  }

  /** A part becomes a hole. A hole goes with its function, whose other argument takes its place. */
  private static Draft fromExpression(
      Draft draft, Focus.OnExpression on, boolean onlyTheFunction, DataProbe survey) {
    Computation computation = draft.computation(on.name()).orElseThrow();
    List<Integer> path = on.path();
    Expression part = computation.expression().at(path);
    int last = path.size() - 1;
    if (!onlyTheFunction
        && last >= 0
        && path.get(last) > 0
        && computation.expression().at(path.subList(0, last)) instanceof Expression.Call list
        && list.isList()
        && list.arguments().size() > 2) {
      List<Expression> shorter = new ArrayList<>(list.arguments());
      shorter.remove(path.get(last).intValue());
      Focus.OnExpression whole = new Focus.OnExpression(on.name(), path.subList(0, last));
      return TableEdits.replace(draft, whole, Expression.list(shorter), survey);
    }
    Expression replacement = Expression.HOLE;
    if (onlyTheFunction || part.equals(Expression.HOLE)) {
      path = onlyTheFunction ? path : path.subList(0, path.size() - 1);
      Expression call = computation.expression().at(path);
      StepRefusal.unless(call instanceof Expression.Call, "the focus is not on a function.");
      replacement =
          call.arguments().stream()
              .filter(argument -> !argument.equals(Expression.HOLE))
              .findFirst()
              .orElse(Expression.HOLE);
    }
    return path.isEmpty() && !(replacement instanceof Expression.Call)
        ? draft.without(computation)
        : TableEdits.replace(draft, new Focus.OnExpression(on.name(), path), replacement, survey);
  }

  /** Operations depend only on earlier ones, so one pass finds all that have lost their footing. */
  private static Draft withoutOrphans(Draft draft) {
    Draft rest = draft;
    for (Operation operation : draft.operations()) {
      Saturation saturation = Saturation.ofAll(rest);
      List<String> missing = saturation.missingFor(operation);
      if (saturation.inputOf(operation).isEmpty()) {
        rest = rest.without(operation);
      } else if (operation instanceof Aggregation aggregation
          && !without(aggregation, missing).measures().isEmpty()) {
        rest = rest.with(without(aggregation, missing));
      } else if (!missing.isEmpty()) {
        rest = rest.without(operation);
      } else if (operation instanceof Ranking ranking) {
        rest = rest.with(ranking.among(rest.names()));
      }
    }
    List<String> names = rest.names();
    return rest.orderedBy(
        rest.orders().stream().filter(one -> names.contains(one.column())).toList());
  }

  private static Aggregation without(Aggregation aggregation, List<String> columns) {
    return aggregation.with(
        aggregation.groups().stream().filter(group -> !columns.contains(group)).toList(),
        aggregation.measures().stream().filter(one -> !columns.contains(one.column())).toList());
  }

  /** Keeps the focus if it still stands; else moves it to what the removed part was made from. */
  private static Draft refocused(Draft rest, Draft before) {
    List<String> names = rest.names();
    if (rest.focus() instanceof Focus.OnExpression on && names.contains(on.name())) {
      return rest;
    }
    String name =
        before.focus() instanceof Focus.OnExpression on
            ? on.name()
            : ((Focus.OnColumn) before.focus()).column();
    Aggregation table = rest.aggregation(before.focusTable()).orElse(null);
    if (table != null) {
      List<String> near = new ArrayList<>(List.of(name));
      near.addAll(sources(before, name));
      near.retainAll(
          Saturation.ofFinished(rest).table(table.id()).map(TableQuery::columns).orElse(List.of()));
      return rest.with(
          new Focus.OnColumn(near.isEmpty() ? table.names().get(0) : near.get(0), table.id()));
    }
    String next =
        Stream.concat(Stream.of(name), sources(before, name).stream())
            .filter(names::contains)
            .findFirst()
            .orElse(rest.pattern().root());
    return rest.with(rest.focusOn(next));
  }

  private static List<String> sources(Draft draft, String name) {
    return draft
        .computation(name)
        .map(computation -> computation.expression().columns())
        .or(() -> draft.measure(name).map(measure -> List.of(measure.column())))
        .orElseGet(() -> Lists.transform(draft.pattern().makers(name), Clause::subject));
  }
}
