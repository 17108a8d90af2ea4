package io.github.unflat.builder.internal.model;

import com.google.common.collect.Sets;
import io.github.unflat.builder.ValueType;
import io.github.unflat.internal.Wording;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_Datatype;
import org.apache.jena.sparql.expr.E_DateTimeDay;
import org.apache.jena.sparql.expr.E_DateTimeHours;
import org.apache.jena.sparql.expr.E_DateTimeMinutes;
import org.apache.jena.sparql.expr.E_DateTimeMonth;
import org.apache.jena.sparql.expr.E_DateTimeSeconds;
import org.apache.jena.sparql.expr.E_DateTimeTZ;
import org.apache.jena.sparql.expr.E_DateTimeTimezone;
import org.apache.jena.sparql.expr.E_DateTimeYear;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.E_GreaterThanOrEqual;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_IsNumeric;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_LangMatches;
import org.apache.jena.sparql.expr.E_LessThan;
import org.apache.jena.sparql.expr.E_LessThanOrEqual;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_MD5;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_Now;
import org.apache.jena.sparql.expr.E_NumAbs;
import org.apache.jena.sparql.expr.E_NumCeiling;
import org.apache.jena.sparql.expr.E_NumFloor;
import org.apache.jena.sparql.expr.E_NumRound;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SHA1;
import org.apache.jena.sparql.expr.E_SHA256;
import org.apache.jena.sparql.expr.E_SHA384;
import org.apache.jena.sparql.expr.E_SHA512;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrAfter;
import org.apache.jena.sparql.expr.E_StrBefore;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrDatatype;
import org.apache.jena.sparql.expr.E_StrEncodeForURI;
import org.apache.jena.sparql.expr.E_StrEndsWith;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.E_StrLength;
import org.apache.jena.sparql.expr.E_StrLowerCase;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.E_StrStartsWith;
import org.apache.jena.sparql.expr.E_StrSubstring;
import org.apache.jena.sparql.expr.E_StrUpperCase;
import org.apache.jena.sparql.expr.E_Subtract;
import org.apache.jena.sparql.expr.E_UnaryMinus;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.vocabulary.XSD;

/** The functions and operators on offer: those of SPARQL 1.1 that always give the same answer. */
public final class OperatorCatalog {
  public static final int TIGHTEST = 9;
  static final String IN = "IN";
  public static final Set<String> EQUALITIES = Set.of("=", "!=", IN);

  static final Set<ValueType> NUMBER = Set.of(ValueType.NUMBER);
  static final Set<ValueType> TEXT = Set.of(ValueType.TEXT);
  private static final Set<ValueType> TRUTH = Set.of(ValueType.BOOLEAN);
  private static final Set<ValueType> MOMENT = Set.of(ValueType.DATE_TIME);
  private static final Set<ValueType> DAY = Set.of(ValueType.DATE, ValueType.DATE_TIME);
  private static final Set<ValueType> ANY = EnumSet.allOf(ValueType.class);
  private static final Set<ValueType> NAMED = Sets.difference(ANY, Set.of(ValueType.BLANK));
  private static final Set<ValueType> LITERAL = Sets.difference(NAMED, Set.of(ValueType.RESOURCE));
  private static final List<Set<ValueType>> ORDERED = List.of(NUMBER, TEXT, DAY);
  private static final List<Set<ValueType>> EQUATED =
      Stream.concat(
              ORDERED.stream(),
              ANY.stream()
                  .filter(type -> ORDERED.stream().noneMatch(kind -> kind.contains(type)))
                  .map(Set::of))
          .toList();

  /** One object for every length of list, so that equal questions are equal. */
  private static final Function<List<Expr>, Expr> ONE_OF =
      given -> new E_OneOf(given.get(0), new ExprList(given.subList(1, given.size())));

  private static final Map<String, String> ALIASES =
      Map.of(
          "AND", "&&", "OR", "||", "NOT", "!", "ISURI", "ISIRI", "URI", "IRI", "<>", "!=", "==",
          "=");

  /** The start of the range that a number, or the year of a date, lies in. Only bin makes it. */
  public static final Operator BIN =
      new Operator(
          "bin",
          "range",
          "_ in ranges of _",
          6,
          each(
              List.of(ValueType.NUMBER, ValueType.DATE, ValueType.DATE_TIME, ValueType.YEAR),
              type -> new Operator.Signature(List.of(type, NUMBER), ValueType.NUMBER)),
          binary((quotient, width) -> new E_Multiply(new E_NumFloor(quotient), width)));

  private static final Map<String, Operator> ALL = new LinkedHashMap<>();

  static {
    addArithmetic();
    addComparisons();
    addTextFunctions();
    addDateFunctions();
    addTermFunctions();
  }

  private OperatorCatalog() {}

  public static Collection<Operator> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  public static Operator named(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    Operator operator = ALL.get(ALIASES.getOrDefault(upper, upper));
    if (operator == null) {
      throw new StepRefusal(
          Wording.unknown("function", name, ALL.values().stream().map(Operator::name).toList()));
    }
    return operator;
  }

  /** IN, with a list of this length. */
  static Operator oneOf(int length) {
    String phrase = "_ is one of " + String.join(", ", Collections.nCopies(length, "_"));
    return new Operator(IN, "condition", phrase, 3, alike(EQUATED, length + 1), ONE_OF);
  }

  private static void addArithmetic() {
    List<Operator.Signature> two = gives(ValueType.NUMBER, List.of(NUMBER, NUMBER));
    add("+", "sum", "_ + _", 4, two, binary(E_Add::new));
    add("-", "difference", "_ - _", 4, two, binary(E_Subtract::new));
    add("*", "product", "_ * _", 5, two, binary(E_Multiply::new));
    add("/", "ratio", "_ / _", 5, two, binary(E_Divide::new));
    single("NEGATE", "opposite", "minus _", NUMBER, ValueType.NUMBER, E_UnaryMinus::new);
    single("ABS", "absolute", "the absolute value of _", NUMBER, ValueType.NUMBER, E_NumAbs::new);
    single("ROUND", "rounded", "_ rounded", NUMBER, ValueType.NUMBER, E_NumRound::new);
    single("CEIL", "rounded", "_ rounded up", NUMBER, ValueType.NUMBER, E_NumCeiling::new);
    single("FLOOR", "rounded", "_ rounded down", NUMBER, ValueType.NUMBER, E_NumFloor::new);
  }

  private static void addComparisons() {
    List<Operator.Signature> ordered = alike(ORDERED, 2);
    List<Operator.Signature> equal = alike(EQUATED, 2);
    add("=", "condition", "_ = _", 3, equal, binary(E_Equals::new));
    add("!=", "condition", "_ ≠ _", 3, equal, binary(E_NotEquals::new));
    add("<", "condition", "_ < _", 3, ordered, binary(E_LessThan::new));
    add("<=", "condition", "_ ≤ _", 3, ordered, binary(E_LessThanOrEqual::new));
    add(">", "condition", "_ > _", 3, ordered, binary(E_GreaterThan::new));
    add(">=", "condition", "_ ≥ _", 3, ordered, binary(E_GreaterThanOrEqual::new));
    ALL.put(IN, oneOf(1));
    List<Operator.Signature> logic = List.of(test(List.of(TRUTH, TRUTH)));
    add("&&", "condition", "_ and _", 2, logic, binary(E_LogicalAnd::new));
    add("||", "condition", "_ or _", 1, logic, binary(E_LogicalOr::new));
    single("!", "condition", "not _", TRUTH, ValueType.BOOLEAN, E_LogicalNot::new);
    add(
        "IF",
        "choice",
        "if _ then _ else _",
        0,
        each(
            List.of(ValueType.values()),
            type -> new Operator.Signature(List.of(TRUTH, type, type), type.iterator().next())),
        given -> new E_If(given.get(0), given.get(1), given.get(2)));
    add(
        "COALESCE",
        "choice",
        "_, or else _",
        0,
        each(
            List.of(ValueType.values()),
            type -> new Operator.Signature(List.of(type, type), type.iterator().next())),
        given -> new E_Coalesce(new ExprList(given)));
  }

  private static void addTextFunctions() {
    single("STRLEN", "length", "the length of _", TEXT, ValueType.NUMBER, E_StrLength::new);
    single("UCASE", "text", "_ in upper case", TEXT, ValueType.TEXT, E_StrUpperCase::new);
    single("LCASE", "text", "_ in lower case", TEXT, ValueType.TEXT, E_StrLowerCase::new);
    textTest("CONTAINS", "_ contains _", E_StrContains::new);
    textTest("STRSTARTS", "_ starts with _", E_StrStartsWith::new);
    textTest("STRENDS", "_ ends with _", E_StrEndsWith::new);
    textTest("REGEX", "_ matches _", (text, pattern) -> new E_Regex(text, pattern, null));
    textTest("LANGMATCHES", "_ is a form of the language _", E_LangMatches::new);
    List<Set<ValueType>> two = List.of(TEXT, TEXT);
    text("CONCAT", "_ followed by _", two, given -> new E_StrConcat(new ExprList(given)));
    text("STRBEFORE", "the part of _ before _", two, binary(E_StrBefore::new));
    text("STRAFTER", "the part of _ after _", two, binary(E_StrAfter::new));
    text(
        "SUBSTR",
        "the part of _ from position _ of length _",
        List.of(TEXT, NUMBER, NUMBER),
        given -> new E_StrSubstring(given.get(0), given.get(1), given.get(2)));
    text(
        "SUBSTR_FROM",
        "the part of _ from position _",
        List.of(TEXT, NUMBER),
        given -> new E_StrSubstring(given.get(0), given.get(1), null));
    text(
        "REPLACE",
        "_ with _ replaced by _",
        List.of(TEXT, TEXT, TEXT),
        given -> new E_StrReplace(given.get(0), given.get(1), given.get(2), null));
    single(
        "ENCODE_FOR_URI",
        "text",
        "_ encoded for an IRI",
        TEXT,
        ValueType.TEXT,
        E_StrEncodeForURI::new);
    single("MD5", "hash", "the MD5 hash of _", TEXT, ValueType.TEXT, E_MD5::new);
    single("SHA1", "hash", "the SHA-1 hash of _", TEXT, ValueType.TEXT, E_SHA1::new);
    single("SHA256", "hash", "the SHA-256 hash of _", TEXT, ValueType.TEXT, E_SHA256::new);
    single("SHA384", "hash", "the SHA-384 hash of _", TEXT, ValueType.TEXT, E_SHA384::new);
    single("SHA512", "hash", "the SHA-512 hash of _", TEXT, ValueType.TEXT, E_SHA512::new);
  }

  private static void addDateFunctions() {
    Set<ValueType> dated = Sets.union(DAY, Set.of(ValueType.YEAR));
    single("YEAR", "year", "the year of _", dated, ValueType.NUMBER, E_DateTimeYear::new);
    single("MONTH", "month", "the month of _", DAY, ValueType.NUMBER, E_DateTimeMonth::new);
    single("DAY", "day", "the day of _", DAY, ValueType.NUMBER, E_DateTimeDay::new);
    single("HOURS", "hours", "the hours of _", MOMENT, ValueType.NUMBER, E_DateTimeHours::new);
    single(
        "MINUTES", "minutes", "the minutes of _", MOMENT, ValueType.NUMBER, E_DateTimeMinutes::new);
    single(
        "SECONDS", "seconds", "the seconds of _", MOMENT, ValueType.NUMBER, E_DateTimeSeconds::new);
    single("TZ", "zone", "the time zone of _", MOMENT, ValueType.TEXT, E_DateTimeTZ::new);
    single(
        "TIMEZONE",
        "offset",
        "the time offset of _",
        MOMENT,
        ValueType.OTHER,
        E_DateTimeTimezone::new);
    add("NOW", "now", "now", TIGHTEST, gives(ValueType.DATE_TIME, List.of()), none -> new E_Now());
  }

  private static void addTermFunctions() {
    single("STR", "text", "_ as text", NAMED, ValueType.TEXT, E_Str::new);
    single("LANG", "language", "the language of _", LITERAL, ValueType.TEXT, E_Lang::new);
    single(
        "DATATYPE", "datatype", "the datatype of _", LITERAL, ValueType.RESOURCE, E_Datatype::new);
    single("IRI", "resource", "_ as a resource", TEXT, ValueType.RESOURCE, E_IRI::new);
    text("STRLANG", "_ in the language _", List.of(TEXT, TEXT), binary(E_StrLang::new));
    add(
        "STRDT",
        "value",
        "_ with the datatype _",
        6,
        gives(ValueType.OTHER, List.of(TEXT, Set.of(ValueType.RESOURCE))),
        binary(E_StrDatatype::new));
    single("BOUND", "condition", "_ is known", ANY, ValueType.BOOLEAN, E_Bound::new);
    single("isIRI", "condition", "_ is a resource", ANY, ValueType.BOOLEAN, E_IsIRI::new);
    single("isBlank", "condition", "_ is a blank node", ANY, ValueType.BOOLEAN, E_IsBlank::new);
    single("isLiteral", "condition", "_ is a literal", ANY, ValueType.BOOLEAN, E_IsLiteral::new);
    single("isNumeric", "condition", "_ is a number", ANY, ValueType.BOOLEAN, E_IsNumeric::new);
    add(
        "sameTerm",
        "condition",
        "_ is exactly _",
        3,
        List.of(test(List.of(ANY, ANY))),
        binary(E_SameTerm::new));
    Set<ValueType> castable = Set.of(ValueType.NUMBER, ValueType.TEXT, ValueType.BOOLEAN);
    single("INTEGER", "number", "_ as a whole number", castable, ValueType.NUMBER, cast("integer"));
    single("DECIMAL", "number", "_ as a decimal", castable, ValueType.NUMBER, cast("decimal"));
    Set<ValueType> datable = Sets.union(DAY, TEXT);
    single("DATE", "date", "_ as a date", datable, ValueType.DATE, cast("date"));
    single(
        "DATETIME", "time", "_ as a date and time", datable, ValueType.DATE_TIME, cast("dateTime"));
  }

  public static UnaryOperator<Expr> cast(String type) {
    return value -> new E_Function(XSD.NS + type, new ExprList(value));
  }

  private static List<Operator.Signature> each(
      List<ValueType> types, Function<Set<ValueType>, Operator.Signature> signature) {
    return types.stream().map(type -> signature.apply(Set.of(type))).toList();
  }

  private static List<Operator.Signature> alike(List<Set<ValueType>> kinds, int arity) {
    return kinds.stream().map(kind -> test(Collections.nCopies(arity, kind))).toList();
  }

  private static Operator.Signature test(List<Set<ValueType>> parameters) {
    return new Operator.Signature(parameters, ValueType.BOOLEAN);
  }

  private static List<Operator.Signature> gives(ValueType result, List<Set<ValueType>> parameters) {
    return List.of(new Operator.Signature(parameters, result));
  }

  private static Function<List<Expr>, Expr> binary(BinaryOperator<Expr> syntax) {
    return given -> syntax.apply(given.get(0), given.get(1));
  }

  private static void textTest(String name, String phrase, BinaryOperator<Expr> syntax) {
    add(name, "condition", phrase, 3, List.of(test(List.of(TEXT, TEXT))), binary(syntax));
  }

  private static void text(
      String name, String phrase, List<Set<ValueType>> takes, Function<List<Expr>, Expr> syntax) {
    add(name, "text", phrase, 6, gives(ValueType.TEXT, takes), syntax);
  }

  private static void single(
      String name,
      String noun,
      String phrase,
      Set<ValueType> takes,
      ValueType result,
      UnaryOperator<Expr> syntax) {
    add(
        name,
        noun,
        phrase,
        TIGHTEST,
        gives(result, List.of(takes)),
        given -> syntax.apply(given.get(0)));
  }

  private static void add(
      String name,
      String noun,
      String phrase,
      int precedence,
      List<Operator.Signature> signatures,
      Function<List<Expr>, Expr> syntax) {
    ALL.put(
        name.toUpperCase(Locale.ROOT),
        new Operator(name, noun, phrase, precedence, signatures, syntax));
  }
}
