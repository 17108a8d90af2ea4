package io.github.unflat.builder.internal.model;

import io.github.unflat.builder.ValueType;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.sparql.expr.Expr;

/**
 * A function or operator of SPARQL.
 *
 * @param noun what its column is called until it is named
 * @param phrase its English, with {@code _} for each argument in turn
 * @param precedence how tightly its English binds; the highest for a phrase that is no operator
 * @param signatures the types that it takes, in order of preference
 */
public record Operator(
    String name,
    String noun,
    String phrase,
    int precedence,
    List<Signature> signatures,
    Function<List<Expr>, Expr> syntax) {

  /** For each argument the types that it accepts, and the type of the result. */
  public record Signature(List<Set<ValueType>> parameters, ValueType result) {
    boolean accepts(List<PossibleTypes> arguments) {
      return IntStream.range(0, arguments.size())
          .allMatch(at -> arguments.get(at).fits(parameters.get(at)));
    }
  }

  public int arity() {
    return signatures.get(0).parameters().size();
  }

  /** Whether it holds the values of its arguments against each other. */
  public boolean compares() {
    return OperatorCatalog.EQUALITIES.contains(name)
        || name.startsWith("<")
        || name.startsWith(">");
  }

  public List<Signature> accepting(List<PossibleTypes> arguments) {
    return signatures.stream().filter(signature -> signature.accepts(arguments)).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
