package io.github.unflat.builder.internal.model;

import io.github.unflat.builder.ValueType;
import io.github.unflat.builder.internal.model.PossibleTypes.Trait;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.XSD;

/**
 * Makes years, dates and times comparable. SPARQL cannot compare one with another, nor a value that
 * has a time zone with a near one that has none, and a filter would drop such rows unseen.
 */
public final class ComparableDates {
  private static final String ZONE = "Z|[+-][0-9]{2}:[0-9]{2}";

  private ComparableDates() {}

  /** Whether values of these types need converting before they are compared. */
  public static boolean differ(List<PossibleTypes> typings) {
    List<Set<ValueType>> types = typings.stream().map(PossibleTypes::types).distinct().toList();
    return types.size() > 1
        || types.get(0).size() > 1
        || (typings.stream().anyMatch(one -> one.has(Trait.ZONED))
            && typings.stream().anyMatch(one -> one.has(Trait.LOCAL)));
  }

  /** Whole days, if one side tells no more than that. */
  public static ValueType unit(List<PossibleTypes> typings) {
    return typings.stream().allMatch(one -> one.has(ValueType.DATE_TIME))
        ? ValueType.DATE_TIME
        : ValueType.DATE;
  }

  /** The day or the time that a value names, without its zone. A year or a day gives its start. */
  public static Expr local(Expr value, PossibleTypes typing, ValueType unit) {
    if (typing.types().equals(Set.of(unit)) && !typing.has(Trait.ZONED)) {
      return value;
    }
    boolean isDay = unit == ValueType.DATE;
    Expr text = replace(new E_Str(value), "(" + (isDay ? "T.*|" : "") + ZONE + ")$", "");
    if (typing.has(ValueType.YEAR)) {
      text = replace(text, "^(-?[0-9]+)$", "$1-01-01");
    }
    if (!isDay && typing.types().size() > 1) {
      text = replace(text, "^([^T]+)$", "$1T00:00:00");
    }
    return new E_Function(XSD.NS + (isDay ? "date" : "dateTime"), new ExprList(text));
  }

  private static Expr replace(Expr text, String pattern, String replacement) {
    return new E_StrReplace(
        text, NodeValue.makeString(pattern), NodeValue.makeString(replacement), null);
  }
}
