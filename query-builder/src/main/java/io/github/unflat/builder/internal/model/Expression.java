package io.github.unflat.builder.internal.model;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** What a computed column or a condition works out. A path lists argument positions, from 0. */
public sealed interface Expression {
  Expression HOLE = new Hole();

  /** A part yet to be built. */
  record Hole() implements Expression {}

  record Constant(Node term) implements Expression {}

  record Reference(String column) implements Expression {}

  record Call(Operator operator, List<Expression> arguments) implements Expression {
    public boolean isList() {
      return operator.name().equals(OperatorCatalog.IN);
    }
  }

  /** The test of whether the first is one of the others. */
  static Expression list(List<Expression> arguments) {
    return new Call(OperatorCatalog.oneOf(arguments.size() - 1), List.copyOf(arguments));
  }

  /** A call with one argument in place, and holes for the others. */
  static Expression call(Operator operator, int position, Expression argument) {
    return new Call(
        operator,
        IntStream.range(0, operator.arity())
            .mapToObj(at -> at == position ? argument : HOLE)
            .toList());
  }

  default List<Expression> arguments() {
    return List.of();
  }

  default Expression at(List<Integer> path) {
    Expression part = this;
    for (int position : path) {
      StepRefusal.unless(
          position < part.arguments().size(), "the expression has no such argument.");
      part = part.arguments().get(position);
    }
    return part;
  }

  default Expression with(List<Integer> path, Expression part) {
    if (path.isEmpty()) {
      return part;
    }
    List<Expression> changed = new ArrayList<>(arguments());
    changed.set(path.get(0), changed.get(path.get(0)).with(path.subList(1, path.size()), part));
    return new Call(((Call) this).operator(), List.copyOf(changed));
  }

  /** The path of every part, in reading order, this one's first. */
  default List<List<Integer>> paths() {
    List<List<Integer>> paths = new ArrayList<>(List.of(List.of()));
    for (int position = 0; position < arguments().size(); position++) {
      for (List<Integer> below : arguments().get(position).paths()) {
        paths.add(ImmutableList.<Integer>builder().add(position).addAll(below).build());
      }
    }
    return paths;
  }

  default Stream<Expression> parts() {
    return Stream.concat(Stream.of(this), arguments().stream().flatMap(Expression::parts));
  }

  default boolean hasHole() {
    return parts().anyMatch(HOLE::equals);
  }

  default List<String> columns() {
    return parts()
        .flatMap(part -> part instanceof Reference used ? Stream.of(used.column) : Stream.empty())
        .toList();
  }

  default Expression renamed(UnaryOperator<String> rename) {
    if (this instanceof Call call) {
      return new Call(
          call.operator, call.arguments.stream().map(one -> one.renamed(rename)).toList());
    }
    return this instanceof Reference used ? new Reference(rename.apply(used.column)) : this;
  }
}
