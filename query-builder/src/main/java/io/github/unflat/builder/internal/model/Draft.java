package io.github.unflat.builder.internal.model;

import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that the steps have built, with no reference to any data.
 *
 * @param orders the latest first
 */
public record Draft(
    GraphPattern pattern, List<Operation> operations, List<Order> orders, Focus focus) {
  public static final Draft EMPTY =
      new Draft(GraphPattern.EMPTY, List.of(), List.of(), Focus.START);

  public record Order(String column, boolean descending) {}

  public Draft {
    operations = List.copyOf(operations);
    orders = List.copyOf(orders);
  }

  public Draft with(GraphPattern other) {
    return new Draft(other, operations, orders, focus);
  }

  public Draft with(Focus other) {
    return new Draft(pattern, operations, orders, other);
  }

  /** With a column as the first to sort by. */
  public Draft sortedBy(String column, boolean descending) {
    return orderedBy(
        Stream.concat(Stream.of(new Order(column, descending)), unsortedBy(column).orders.stream())
            .toList());
  }

  /** Sorted so that a ranking reads from its first place on. */
  public Draft sortedAs(Ranking ranking) {
    Draft sorted = sortedBy(ranking.column(), ranking.highest());
    return ranking.each().isEmpty() ? sorted : sorted.sortedBy(ranking.each(), false);
  }

  public Draft unsortedBy(String column) {
    return orderedBy(orders.stream().filter(order -> !order.column().equals(column)).toList());
  }

  /** With the operation in place of the one that has its id, or else at the end. */
  public Draft with(Operation operation) {
    List<Operation> changed = new ArrayList<>(operations);
    changed.removeIf(other -> other.id() == operation.id());
    changed.add(operation);
    changed.sort(Comparator.comparingInt(Operation::id));
    return new Draft(pattern, changed, orders, focus);
  }

  public Draft without(Operation operation) {
    return new Draft(
        pattern,
        operations.stream().filter(one -> one.id() != operation.id()).toList(),
        orders,
        focus);
  }

  public Draft orderedBy(List<Order> others) {
    return new Draft(pattern, operations, others, focus);
  }

  public int nextId() {
    return operations.isEmpty() ? 1 : operations.get(operations.size() - 1).id() + 1;
  }

  /** Every name in use, those of hidden columns and of conditions too. */
  public List<String> names() {
    List<String> names = new ArrayList<>(pattern.columns());
    operations.forEach(operation -> names.addAll(operation.names()));
    return names;
  }

  public String existing(String name) {
    if (!names().contains(name)) {
      throw new StepRefusal(Wording.unknown("column", name, names()));
    }
    return name;
  }

  /** The name that was asked for, if it is free; without one, a free name like the stem. */
  public String newName(String asked, String stem) {
    List<String> names = names();
    if (!asked.isEmpty()) {
      StepRefusal.unless(
          !names.contains(asked), "the name " + asked + " is taken. Choose another.");
      return asked;
    }
    String name = stem;
    for (int number = 2; names.contains(name); number++) {
      name = stem + number;
    }
    return name;
  }

  public Optional<Operation> maker(String name) {
    return operations.stream().filter(operation -> operation.names().contains(name)).findFirst();
  }

  public Optional<Computation> computation(String name) {
    return maker(name).filter(Computation.class::isInstance).map(Computation.class::cast);
  }

  public Optional<Measure> measure(String name) {
    return aggregations()
        .flatMap(aggregation -> aggregation.measures().stream())
        .filter(measure -> measure.name().equals(name))
        .findFirst();
  }

  /**
   * The innermost column made under "not" that a computation reads. If there is one, the
   * computation can only be a condition, and stands in that column's block.
   */
  public Optional<String> negatedColumn(Computation computation) {
    return computation.expression().columns().stream()
        .filter(pattern::isHidden)
        .max(Comparator.comparingInt(column -> pattern.scopeOf(column).size()));
  }

  public boolean isList(String name) {
    return measure(name).filter(measure -> measure.function() == Aggregate.LIST).isPresent();
  }

  public Stream<Ranking> rankings() {
    return operations.stream().filter(Ranking.class::isInstance).map(Ranking.class::cast);
  }

  public Stream<Aggregation> aggregations() {
    return operations.stream().filter(Aggregation.class::isInstance).map(Aggregation.class::cast);
  }

  public Optional<Aggregation> aggregation(int table) {
    return aggregations().filter(aggregation -> aggregation.id() == table).findFirst();
  }

  /** The table that made a column. */
  public int tableOf(String name) {
    return maker(name)
        .map(maker -> maker instanceof Aggregation ? maker.id() : maker.table())
        .orElse(Operation.PATTERN);
  }

  public int focusTable() {
    if (focus instanceof Focus.OnExpression on) {
      return tableOf(on.name());
    }
    return focus instanceof Focus.OnColumn on ? on.table() : Operation.PATTERN;
  }

  /** The focus on a column where it was made. A condition or an unfinished column has none. */
  public Focus focusOn(String name) {
    Computation computation = computation(name).orElse(null);
    if (computation == null
        || !(computation.isFilter()
            || computation.expression().hasHole()
            || negatedColumn(computation).isPresent())) {
      return new Focus.OnColumn(name, tableOf(name));
    }
    return nextHole(name, computation.expression(), List.of());
  }

  /** The first hole from a place on, else the first of all, else the whole expression. */
  public static Focus nextHole(String name, Expression expression, List<Integer> from) {
    List<List<Integer>> paths = new ArrayList<>(expression.paths());
    Collections.rotate(paths, -paths.indexOf(from));
    return new Focus.OnExpression(
        name,
        paths.stream()
            .filter(path -> expression.at(path).equals(Expression.HOLE))
            .findFirst()
            .orElse(List.of()));
  }

  public Draft renamed(String from, String to) {
    UnaryOperator<String> rename = name -> name.equals(from) ? to : name;
    Focus moved = focus;
    if (focus instanceof Focus.OnColumn on) {
      moved = new Focus.OnColumn(rename.apply(on.column()), on.table());
    } else if (focus instanceof Focus.OnExpression on) {
      moved = new Focus.OnExpression(rename.apply(on.name()), on.path());
    }
    return new Draft(
        pattern.map(clause -> clause.renamed(rename)),
        operations.stream().map(operation -> operation.renamed(rename)).toList(),
        orders.stream()
            .map(order -> new Order(rename.apply(order.column), order.descending))
            .toList(),
        moved);
  }
}
