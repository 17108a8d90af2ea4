package io.github.unflat.builder;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import io.github.unflat.document.Value;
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
 * @param tagged whether some of its text has a language, and so differs from plain text
 */
record Typing(Set<ValueType> types, Optional<String> cast, boolean tagged) {
  static final Typing UNKNOWN = new Typing(Set.of(), Optional.empty(), false);

  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d++");
  private static final Pattern NUMERIC =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  static Typing of(ValueType type) {
    return new Typing(Set.of(type), Optional.empty(), false);
  }

  /**
   * The typing of a column's values.
   *
   * @param complete false for a sample, whose numbers may be less whole than they seem
   */
  static Typing of(Collection<Node> values, boolean complete) {
    Set<ValueType> types = EnumSet.noneOf(ValueType.class);
    List<String> numbers = new ArrayList<>();
    int disguised = 0;
    int otherLiterals = 0;
    boolean tagged = false;
    for (Node value : values) {
      ValueType type = typeOf(value);
      types.add(type);
      tagged |= value.isLiteral() && !value.getLiteralLanguage().isEmpty();
      if (value.isLiteral() && NUMERIC.matcher(value.getLiteralLexicalForm()).matches()) {
        numbers.add(value.getLiteralLexicalForm());
        disguised += type == ValueType.NUMBER ? 0 : 1;
      } else if (value.isLiteral()) {
        otherLiterals++;
      }
    }
    // One album called "1989" does not make titles numbers.
    if (disguised == 0 || numbers.size() < otherLiterals) {
      return new Typing(types, Optional.empty(), tagged);
    }
    types.add(ValueType.NUMBER);
    boolean whole =
        (complete || types.contains(ValueType.YEAR))
            && numbers.stream().allMatch(WHOLE.asMatchPredicate());
    boolean exponents = numbers.stream().anyMatch(CharMatcher.anyOf("eE")::matchesAnyOf);
    String cast = exponents ? "double" : whole ? "integer" : "decimal";
    return new Typing(types, Optional.of(XSD.NS + cast), tagged);
  }

  /** The typing of a constant. Text in quotes is text, whatever it looks like. */
  static Typing of(Node constant) {
    Typing typing = of(List.of(constant), true);
    return typeOf(constant) == ValueType.TEXT
        ? new Typing(Set.of(ValueType.TEXT), Optional.empty(), typing.tagged)
        : typing;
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

  boolean fits(Set<ValueType> accepted) {
    return types.isEmpty() || !Collections.disjoint(types, accepted);
  }

  boolean has(ValueType type) {
    return types.contains(type);
  }

  boolean isBoolean() {
    return types.equals(Set.of(ValueType.BOOLEAN));
  }

  /** The expression, with its numbers converted if they need it. */
  Expr asNumber(Expr expression) {
    return cast.<Expr>map(type -> new E_Function(type, new ExprList(new E_Str(expression))))
        .orElse(expression);
  }

  /** The expression without language tags. */
  Expr asText(Expr expression) {
    return tagged ? new E_Str(expression) : expression;
  }

  @Override
  public String toString() {
    return types.isEmpty()
        ? "anything"
        : types.stream().sorted().map(ValueType::phrase).collect(joining(" or "));
  }
}
