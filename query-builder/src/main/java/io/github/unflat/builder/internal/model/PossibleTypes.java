package io.github.unflat.builder.internal.model;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Sets;
import io.github.unflat.builder.ValueType;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.vocabulary.XSD;

/**
 * The types that a column or an expression may have. With none, nothing is known, and all fit.
 *
 * @param cast the XSD type that its numbers must be converted to, because they are held as text or
 *     under another datatype
 */
public record PossibleTypes(Set<ValueType> types, Optional<String> cast, Set<Trait> traits) {
  /** What some values have that gets in the way of comparing them. */
  public enum Trait {
    /** Text with a language, which differs from plain text. */
    TAGGED,
    /** A date or time with a time zone. */
    ZONED,
    /** A date or time without one. */
    LOCAL,
    /** A value that is no number, among numbers that are converted. */
    UNCONVERTED
  }

  public static final PossibleTypes UNKNOWN =
      new PossibleTypes(Set.of(), Optional.empty(), Set.of());

  private static final Pattern ZONE = Pattern.compile("(Z|[+-]\\d\\d:\\d\\d)$");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d++");
  private static final Pattern NUMERIC =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  public static PossibleTypes of(ValueType type, Trait... traits) {
    return new PossibleTypes(Set.of(type), Optional.empty(), Set.of(traits));
  }

  /**
   * The typing of a column's values.
   *
   * @param complete false for a sample, whose numbers may be less whole than they seem
   */
  public static PossibleTypes of(Collection<Node> values, boolean complete) {
    Set<ValueType> types = EnumSet.noneOf(ValueType.class);
    List<String> numbers = new ArrayList<>();
    int disguised = 0;
    int otherLiterals = 0;
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (Node value : values) {
      ValueType type = typeOf(value);
      types.add(type);
      if (type == ValueType.DATE || type == ValueType.DATE_TIME) {
        traits.add(ZONE.matcher(value.getLiteralLexicalForm()).find() ? Trait.ZONED : Trait.LOCAL);
      } else if (value.isLiteral() && !value.getLiteralLanguage().isEmpty()) {
        traits.add(Trait.TAGGED);
      }
      if (value.isLiteral() && NUMERIC.matcher(value.getLiteralLexicalForm()).matches()) {
        numbers.add(value.getLiteralLexicalForm());
        disguised += type == ValueType.NUMBER ? 0 : 1;
      } else if (value.isLiteral()) {
        otherLiterals++;
      }
    }
    // One album called "1989" does not make titles numbers.
    PossibleTypes plain = new PossibleTypes(types, Optional.empty(), traits);
    if (disguised == 0
        || numbers.size() < otherLiterals
        || (plain.isDated() && plain.has(ValueType.YEAR))) {
      return plain;
    }
    if (numbers.size() < values.size()) {
      traits.add(Trait.UNCONVERTED);
    }
    types.add(ValueType.NUMBER);
    boolean whole =
        (complete || types.contains(ValueType.YEAR))
            && numbers.stream().allMatch(WHOLE.asMatchPredicate());
    boolean exponents = numbers.stream().anyMatch(CharMatcher.anyOf("eE")::matchesAnyOf);
    String cast = exponents ? "double" : whole ? "integer" : "decimal";
    return new PossibleTypes(types, Optional.of(XSD.NS + cast), traits);
  }

  /** The typing of a constant. Text in quotes is text, whatever it looks like. */
  public static PossibleTypes of(Node constant) {
    PossibleTypes typing = of(List.of(constant), true);
    return typeOf(constant) == ValueType.TEXT
        ? new PossibleTypes(
            Set.of(ValueType.TEXT),
            Optional.empty(),
            Sets.intersection(typing.traits, Set.of(Trait.TAGGED)))
        : typing;
  }

  /** The typing of whatever literals have this datatype. */
  public static PossibleTypes ofDatatype(Node datatype) {
    return switch (datatype.getURI().replace(XSD.NS, "")) {
      case "integer", "decimal", "double", "float", "int", "long" -> of(ValueType.NUMBER);
      case "string" -> of(ValueType.TEXT);
      case "boolean" -> of(ValueType.BOOLEAN);
      case "date" -> of(ValueType.DATE, Trait.ZONED, Trait.LOCAL);
      case "dateTime" -> of(ValueType.DATE_TIME, Trait.ZONED, Trait.LOCAL);
      default -> of(ValueType.OTHER);
    };
  }

  private static ValueType typeOf(Node term) {
    if (!term.isLiteral()) {
      return term.isURI() ? ValueType.RESOURCE : ValueType.BLANK;
    }
    String datatype = term.getLiteralDatatypeURI();
    if (!term.getLiteralLanguage().isEmpty() || datatype.equals(XSD.NS + "string")) {
      return ValueType.TEXT;
    } else if (datatype.equals(XSD.NS + "gYear")) {
      return ValueType.YEAR;
    }
    return switch (Value.of(term).kind()) {
      case NUMBER -> ValueType.NUMBER;
      case DATE -> ValueType.DATE;
      case DATE_TIME -> ValueType.DATE_TIME;
      case BOOLEAN -> ValueType.BOOLEAN;
      default -> ValueType.OTHER;
    };
  }

  public boolean fits(Set<ValueType> accepted) {
    return types.isEmpty() || !Collections.disjoint(types, accepted);
  }

  public boolean has(ValueType type) {
    return types.contains(type);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether it has dates, and no numbers that would come before them. */
  public boolean isDated() {
    return (has(ValueType.DATE) || has(ValueType.DATE_TIME)) && !has(ValueType.NUMBER);
  }

  /** Whether a column of this name holds dates or years. */
  public boolean countsYears(String column) {
    return isDated() || has(ValueType.YEAR) || Wording.words(column).matches("(?i)(.* )?year\\d*");
  }

  /** The type of {@link #asOrdered}. */
  public PossibleTypes ordered() {
    if (has(ValueType.NUMBER)) {
      return of(ValueType.NUMBER);
    }
    return hasUnlikeDates() ? of(ComparableDates.unit(List.of(this)), Trait.LOCAL) : this;
  }

  /** The expression, converted so that SPARQL puts its values in the order that people expect. */
  public Expr asOrdered(Expr expression) {
    if (has(ValueType.NUMBER)) {
      return asNumber(expression);
    }
    return hasUnlikeDates()
        ? ComparableDates.local(expression, this, ComparableDates.unit(List.of(this)))
        : asText(expression);
  }

  public boolean hasUnlikeDates() {
    return isDated() && ComparableDates.differ(List.of(this));
  }

  public boolean isBoolean() {
    return types.equals(Set.of(ValueType.BOOLEAN));
  }

  /** The expression, with its numbers converted if they need it. */
  public Expr asNumber(Expr expression) {
    return cast.<Expr>map(type -> new E_Function(type, new ExprList(new E_Str(expression))))
        .orElse(expression);
  }

  /** The expression without language tags. */
  public Expr asText(Expr expression) {
    return has(Trait.TAGGED) ? new E_Str(expression) : expression;
  }

  @Override
  public String toString() {
    return types.isEmpty()
        ? "anything"
        : types.stream().sorted().map(ValueType::phrase).collect(joining(" or "));
  }
}
