package io.github.unflat.builder.internal.sparql;

import com.google.common.collect.Streams;
import io.github.unflat.builder.ValueType;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.ComparableDates;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Expression;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.OperatorCatalog;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.builder.internal.model.PossibleTypes.Trait;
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
import java.util.stream.Stream;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_DateTimeYear;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;

/** Infers the types in a draft: a pattern's from the data, and the others from signatures. */
public final class TypeInference {
  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{2,8}(-[a-zA-Z0-9]{1,8}){0,9}");

  private final Draft draft;
  private final DataProbe survey;
  private final Map<String, PossibleTypes> known = new HashMap<>();

  public TypeInference(Draft draft, DataProbe survey) {
    this.draft = draft;
    this.survey = survey;
  }

  public PossibleTypes of(String column) {
    PossibleTypes typing = known.get(column);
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

  public PossibleTypes of(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return PossibleTypes.of(constant.term());
    } else if (expression instanceof Expression.Reference reference) {
      return of(reference.column());
    } else if (expression instanceof Expression.Call call) {
      return result(call);
    }
    return PossibleTypes.UNKNOWN;
  }

  private PossibleTypes result(Expression.Call call) {
    List<Operator.Signature> signatures = signatures(call);
    Set<ValueType> types =
        signatures.stream()
            .limit(call.hasHole() ? signatures.size() : 1)
            .map(Operator.Signature::result)
            .collect(Collectors.toSet());
    return switch (call.operator().name()) {
      case "NOW" -> PossibleTypes.of(ValueType.DATE_TIME, Trait.ZONED);
      case "STRLANG" -> PossibleTypes.of(ValueType.TEXT, Trait.TAGGED);
      case "STRDT" ->
          call.arguments().get(1) instanceof Expression.Constant datatype && datatype.term().isURI()
              ? PossibleTypes.ofDatatype(datatype.term())
              : PossibleTypes.UNKNOWN;
      case "DATE" -> PossibleTypes.of(ValueType.DATE, Trait.LOCAL);
      default -> new PossibleTypes(types, Optional.empty(), zones(call, types));
    };
  }

  /** A function that gives a date hands on its argument's zone. Text may or may not name one. */
  private Set<Trait> zones(Expression.Call call, Set<ValueType> result) {
    if (!result.contains(ValueType.DATE) && !result.contains(ValueType.DATE_TIME)) {
      return Set.of();
    }
    List<PossibleTypes> arguments = arguments(call);
    return Stream.of(Trait.ZONED, Trait.LOCAL)
        .filter(
            zone -> arguments.stream().anyMatch(one -> one.has(zone) || one.has(ValueType.TEXT)))
        .collect(Collectors.toSet());
  }

  private PossibleTypes of(Measure measure) {
    return switch (measure.function()) {
      case COUNT, ROWS, SUM, AVG -> PossibleTypes.of(ValueType.NUMBER);
      case GROUP_CONCAT -> PossibleTypes.of(ValueType.TEXT);
      case LIST -> PossibleTypes.of(ValueType.OTHER);
      case SAMPLE -> of(measure.column());
      case MIN, MAX -> of(measure.column()).ordered();
    };
  }

  /**
   * Those that fit, the best first. A later pattern step can leave none, and then all are tried.
   */
  List<Operator.Signature> signatures(Expression.Call call) {
    List<Operator.Signature> fitting = call.operator().accepting(arguments(call));
    return fitting.isEmpty() ? call.operator().signatures() : fitting;
  }

  private List<PossibleTypes> arguments(Expression.Call call) {
    return call.arguments().stream().map(this::of).toList();
  }

  /** What is ill-typed, in words. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (Operation operation : draft.operations()) {
      if (operation instanceof Computation computation) {
        for (Expression part : computation.expression().parts().toList()) {
          if (part instanceof Expression.Call call) {
            fault(call).ifPresent(faults::add);
          }
        }
      } else if (operation instanceof Ranking ranking
          && !of(ranking.column()).fits(Aggregate.MAX.accepts)) {
        faults.add(
            "%s needs numbers, dates or text, but %s is %s."
                .formatted(ranking.keyword(), ranking.column(), of(ranking.column())));
      } else if (operation instanceof Aggregation aggregation) {
        for (Measure measure : aggregation.measures()) {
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
    List<PossibleTypes> arguments = arguments(call);
    if (call.operator().accepting(arguments).isEmpty()) {
      List<PossibleTypes> given = arguments.stream().filter(one -> !one.types().isEmpty()).toList();
      return Optional.of(
          name
              + " cannot take "
              + Wording.list(given)
              + (given.size() < arguments.size() ? " there." : "."));
    } else if (name.equals("STRLANG")
        && call.arguments().get(1) instanceof Expression.Constant tag
        && !LANGUAGE.matcher(tag.term().getLiteralLexicalForm()).matches()) {
      return Optional.of("that is no language tag. Write one such as \"en\" or \"pt-BR\".");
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
    List<Expr> written = call.arguments().stream().map(one -> syntax(one, canBeZero)).toList();
    List<Expr> arguments = converted(call, written);
    PossibleTypes first = written.isEmpty() ? PossibleTypes.UNKNOWN : of(call.arguments().get(0));
    Expr plain = call.operator().syntax().apply(arguments);
    return switch (call.operator().name()) {
      case "bin" -> bin(call, arguments, canBeZero);
      case "/" -> quotient(arguments.get(0), arguments.get(1), canBeZero);
      // Other text would be resolved against the working directory.
      case "IRI" -> onlyIfMatches(arguments.get(0), "^[a-zA-Z][a-zA-Z0-9+.-]*:", plain);
      // A malformed tag ends the whole query in Jena.
      case "STRLANG" ->
          written.get(1).isConstant()
              ? plain
              : onlyIfMatches(arguments.get(1), "^" + LANGUAGE + "$", plain);
      // A cast would keep the zone, and so tell one day from itself.
      case "DATE" ->
          first.types().equals(Set.of(ValueType.DATE_TIME)) && !first.has(Trait.ZONED)
              ? plain
              : ComparableDates.local(written.get(0), first, ValueType.DATE);
      // "unknown" is not 5, though it cannot be converted to a number.
      case "!=" ->
          arguments(call).stream()
                  .anyMatch(one -> one.has(Trait.UNCONVERTED) || one.hasUnlikeDates())
              ? new E_Coalesce(
                  new ExprList(
                      List.of(
                          plain, new E_LogicalNot(new E_SameTerm(written.get(0), written.get(1))))))
              : plain;
      default -> plain;
    };
  }

  private Expr bin(Expression.Call call, List<Expr> arguments, Predicate<Expr> canBeZero) {
    Expr width = arguments.get(1);
    boolean whole = width instanceof NodeValue constant && constant.isInteger();
    Expr value =
        of(call.arguments().get(0)).has(ValueType.NUMBER)
            ? arguments.get(0)
            : new E_DateTimeYear(arguments.get(0));
    // In floating point, 0.3 / 0.1 falls just short of 3.
    Expr exact = whole ? value : OperatorCatalog.cast("decimal").apply(value);
    Expr start = call.operator().syntax().apply(List.of(quotient(exact, width, canBeZero), width));
    return whole ? OperatorCatalog.cast("integer").apply(start) : start;
  }

  private Expr onlyIfMatches(Expr text, String pattern, Expr value) {
    return new E_If(new E_Regex(text, NodeValue.makeString(pattern), null), value, undefined());
  }

  private Expr undefined() {
    return new ExprVar(draft.newName("", "undefined"));
  }

  private List<Expr> converted(Expression.Call call, List<Expr> written) {
    List<Set<ValueType>> parameters = signatures(call).get(0).parameters();
    List<PossibleTypes> typings = arguments(call);
    boolean compares = call.operator().compares();
    if (compares && parameters.get(0).contains(ValueType.DATE) && ComparableDates.differ(typings)) {
      ValueType unit = ComparableDates.unit(typings);
      return Streams.zip(
              written.stream(),
              typings.stream(),
              (one, typing) -> ComparableDates.local(one, typing, unit))
          .toList();
    }
    boolean namesALanguage =
        OperatorCatalog.EQUALITIES.contains(call.operator().name())
            && call.arguments().stream()
                .filter(Expression.Constant.class::isInstance)
                .map(one -> of(one).has(Trait.TAGGED))
                .reduce(Boolean::logicalAnd)
                .orElse(false);
    List<Expr> arguments = new ArrayList<>(written);
    for (int at = 0; at < parameters.size(); at++) {
      PossibleTypes typing = typings.get(at);
      Set<ValueType> accepted = parameters.get(at);
      // A function of any term, such as STR, must see the term as it is.
      boolean wantsValue = !accepted.contains(ValueType.OTHER);
      if (wantsValue && accepted.contains(ValueType.NUMBER) && typing.has(ValueType.NUMBER)) {
        arguments.set(at, typing.asNumber(written.get(at)));
      } else if (wantsValue && accepted.contains(ValueType.TEXT) && !namesALanguage) {
        arguments.set(at, typing.asText(written.get(at)));
      }
    }
    return arguments;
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
        ? new E_If(new E_Equals(divisor, NodeValue.nvZERO), undefined(), quotient)
        : quotient;
  }
}
