package io.github.unflat.builder;

import io.github.unflat.builder.Operation.Aggregation;
import io.github.unflat.builder.Operation.Computation;
import io.github.unflat.builder.Operation.Measure;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;

/** Infers the types in a draft: a pattern's from the data, and the others from signatures. */
final class Types {
  private final Draft draft;
  private final Survey survey;
  private final Map<String, Typing> known = new HashMap<>();

  Types(Draft draft, Survey survey) {
    this.draft = draft;
    this.survey = survey;
  }

  Typing of(String column) {
    Typing typing = known.get(column);
    if (typing == null) {
      typing =
          draft
              .computation(column)
              .map(computation -> of(computation.expression()))
              .or(() -> draft.measure(column).map(this::of))
              .orElseGet(() -> survey.profile(draft.pattern(), column).typing());
      known.put(column, typing);
    }
    return typing;
  }

  Typing of(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return Typing.of(constant.term());
    } else if (expression instanceof Expression.Reference reference) {
      return of(reference.column());
    } else if (expression instanceof Expression.Call call) {
      List<Operator.Signature> signatures = signatures(call);
      return new Typing(
          signatures.stream()
              .limit(call.hasHole() ? signatures.size() : 1)
              .map(Operator.Signature::result)
              .collect(Collectors.toSet()),
          Optional.empty(),
          false);
    }
    return Typing.UNKNOWN;
  }

  private Typing of(Measure measure) {
    return switch (measure.function()) {
      case COUNT, ROWS, SUM, AVG -> Typing.of(ValueType.NUMBER);
      case GROUP_CONCAT -> Typing.of(ValueType.TEXT);
      case LIST -> Typing.of(ValueType.OTHER);
      case SAMPLE -> of(measure.column());
      case MIN, MAX ->
          of(measure.column()).has(ValueType.NUMBER)
              ? Typing.of(ValueType.NUMBER)
              : of(measure.column());
    };
  }

  /**
   * Those that fit, the best first. A later pattern step can leave none, and then all are tried.
   */
  List<Operator.Signature> signatures(Expression.Call call) {
    List<Operator.Signature> fitting = call.operator().accepting(arguments(call));
    return fitting.isEmpty() ? call.operator().signatures() : fitting;
  }

  private List<Typing> arguments(Expression.Call call) {
    return call.arguments().stream().map(this::of).toList();
  }

  /** What is ill-typed, in words. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (Operation operation : draft.operations()) {
      if (operation instanceof Computation computation) {
        for (Expression part : computation.expression().parts().toList()) {
          if (part instanceof Expression.Call call) {
            fault(call).ifPresent(faults::add);
          }
        }
      } else {
        for (Measure measure : ((Aggregation) operation).measures()) {
          if (measure.function().accepts.size() < ValueType.values().length
              && !of(measure.column()).fits(measure.function().accepts)) {
            faults.add(
                "%s cannot take %s, which is %s."
                    .formatted(measure.function(), measure.column(), of(measure.column())));
          }
        }
      }
    }
    return faults;
  }

  private Optional<String> fault(Expression.Call call) {
    String name = call.operator().name();
    List<Typing> arguments = arguments(call);
    if (call.operator().accepting(arguments).isEmpty()) {
      return Optional.of(name + " cannot take " + Wording.list(arguments) + ".");
    } else if (name.equals("BOUND")
        && (call.arguments().get(0) instanceof Expression.Call
            || call.arguments().get(0) instanceof Expression.Constant)) {
      return Optional.of("BOUND takes only a column.");
    } else if ((name.equals("REGEX") || name.equals("REPLACE"))
        && call.arguments().get(1) instanceof Expression.Constant pattern) {
      try {
        Pattern.compile(pattern.term().getLiteralLexicalForm());
      } catch (PatternSyntaxException fault) {
        return Optional.of("that is no regular expression: " + fault.getDescription() + ".");
      }
    }
    return Optional.empty();
  }

  /**
   * A finished expression in Jena's syntax, with the conversions that its arguments need.
   *
   * @param canBeZero whether a divisor is zero in some row
   */
  Expr syntax(Expression expression, Predicate<Expr> canBeZero) {
    if (expression instanceof Expression.Constant constant) {
      return NodeValue.makeNode(constant.term());
    } else if (expression instanceof Expression.Reference reference) {
      return new ExprVar(reference.column());
    }
    Expression.Call call = (Expression.Call) expression;
    List<Set<ValueType>> parameters = signatures(call).get(0).parameters();
    List<Expr> arguments = new ArrayList<>();
    for (int at = 0; at < parameters.size(); at++) {
      Typing typing = of(call.arguments().get(at));
      Expr argument = syntax(call.arguments().get(at), canBeZero);
      Set<ValueType> accepted = parameters.get(at);
      // A function of any term, such as STR, must see the term as it is.
      boolean wantsValue = !accepted.contains(ValueType.OTHER);
      if (wantsValue && accepted.contains(ValueType.NUMBER) && typing.has(ValueType.NUMBER)) {
        argument = typing.asNumber(argument);
      } else if (wantsValue && accepted.contains(ValueType.TEXT)) {
        argument = typing.asText(argument);
      }
      arguments.add(argument);
    }
    return call.operator().name().equals("/")
        ? quotient(arguments.get(0), arguments.get(1), canBeZero)
        : call.operator().syntax().apply(arguments);
  }

  /**
   * Dividing by zero should cost one value, but ends the query in Virtuoso, and for 0.0 in Jena
   * 5.6. Virtuoso also drops the remainder of whole numbers.
   */
  private Expr quotient(Expr dividend, Expr divisor, Predicate<Expr> canBeZero) {
    Expr quotient =
        new E_Divide(
            survey.dropsRemainders()
                ? new E_Multiply(NodeValue.makeDecimal("1.0"), dividend)
                : dividend,
            divisor);
    return canBeZero.test(divisor)
        ? new E_If(
            new E_Equals(divisor, NodeValue.nvZERO),
            new ExprVar(draft.newName("", "undefined")),
            quotient)
        : quotient;
  }
}
