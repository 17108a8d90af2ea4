package io.github.unflat;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * The number or the time that a literal spells. Every view and format asks here, so that they
 * agree. Plain text is read too, because CSV has no datatypes; {@link #isDeclared} tells the two
 * apart.
 *
 * <pre>{@code
 * Scalar.of("2020-03-01 10:00").map(Scalar::kind);  // DATE_TIME
 * Scalar.of("1.5e3").map(Scalar::amount);           // 1500
 * }</pre>
 */
public final class Scalar {
  /** What was spelled. */
  public enum Kind {
    /** A finite number, such as {@code -1.5e3}. */
    NUMBER,
    /** A year that its datatype or a time zone marks as one. A plain {@code 2020} is a number. */
    YEAR,
    /** A month of a year, such as {@code 2020-03}. */
    MONTH,
    /** A day, such as {@code 2020-03-01}. */
    DATE,
    /** A day and a time, with a {@code T} or a space between them. The seconds may be left out. */
    DATE_TIME
  }

  private static final Set<String> NUMBER_TYPES =
      Set.of(
          "integer",
          "decimal",
          "double",
          "float",
          "int",
          "long",
          "short",
          "byte",
          "nonNegativeInteger",
          "positiveInteger",
          "nonPositiveInteger",
          "negativeInteger",
          "unsignedLong",
          "unsignedInt",
          "unsignedShort",
          "unsignedByte");
  private static final Set<String> TIME_TYPES =
      Set.of("gYear", "gYearMonth", "date", "dateTime", "dateTimeStamp");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
  private static final Pattern LEADING_ZERO = Pattern.compile("[+-]?0\\d");
  private static final Pattern TIME =
      Pattern.compile(
          "(?<year>[+-]?(?<digits>\\d{1,9}))(?:-(?<month>\\d\\d?)(?:-(?<day>\\d\\d?)"
              + "(?:[T ](?<hour>\\d\\d):(?<minute>[0-5]\\d)"
              + "(?::(?<second>[0-5]\\d|60)(?:\\.(?<fraction>\\d++))?)?)?)?)?"
              + "(?<zone>Z|[+-]\\d\\d:\\d\\d)?");

  /** Reading a number takes time that grows with the square of its length. */
  private static final int LONGEST = 2_000;

  private static final int SECONDS_IN_A_DAY = 86_400;

  private final Kind kind;
  private final String text;
  private final @Nullable Node term;
  private final @Nullable LocalDateTime start;
  private final @Nullable ZoneOffset zone;

  private Scalar(
      Kind kind,
      String text,
      @Nullable Node term,
      @Nullable LocalDateTime start,
      @Nullable ZoneOffset zone) {
    this.kind = kind;
    this.text = text;
    this.term = term;
    this.start = start;
    this.zone = zone;
  }

  /** What a literal spells, whatever its datatype. Empty for any other term, and for other text. */
  public static Optional<Scalar> of(Node term) {
    return term.isLiteral() ? read(term.getLiteralLexicalForm(), term) : Optional.empty();
  }

  /** What a text spells, leaving aside the spaces round it. Empty if it is no number or time. */
  public static Optional<Scalar> of(String text) {
    return read(text, null);
  }

  private static Optional<Scalar> read(String written, @Nullable Node term) {
    String text = written.strip();
    if (text.isEmpty() || text.length() > LONGEST || text.charAt(0) > '9') {
      return Optional.empty();
    }
    if (!xsdType(term).equals("gYear") && NUMBER.matcher(text).matches()) {
      return Optional.of(new Scalar(Kind.NUMBER, text, term, null, null));
    }
    Matcher parts = TIME.matcher(text);
    try {
      // Without a datatype, 1-2-3 is no date.
      return parts.matches()
              && (parts.group("digits").length() >= 4 || TIME_TYPES.contains(xsdType(term)))
          ? time(parts, term)
          : Optional.empty();
    } catch (DateTimeException noSuchDayOrZone) {
      return Optional.empty();
    }
  }

  private static Optional<Scalar> time(Matcher parts, @Nullable Node term) {
    int seconds =
        part(parts, "hour", 0) * 3600 + part(parts, "minute", 0) * 60 + part(parts, "second", 0);
    if (seconds > SECONDS_IN_A_DAY) {
      return Optional.empty();
    }
    String fraction = parts.group("fraction");
    LocalDateTime start =
        LocalDate.of(part(parts, "year", 0), part(parts, "month", 1), part(parts, "day", 1))
            .atStartOfDay()
            .plusSeconds(seconds)
            .withNano(
                fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
    Kind kind =
        parts.group("hour") != null
            ? Kind.DATE_TIME
            : parts.group("day") != null
                ? Kind.DATE
                : parts.group("month") != null ? Kind.MONTH : Kind.YEAR;
    String zone = parts.group("zone");
    return Optional.of(
        new Scalar(kind, parts.group(), term, start, zone == null ? null : ZoneOffset.of(zone)));
  }

  private static int part(Matcher parts, String name, int absent) {
    String digits = parts.group(name);
    return digits == null ? absent : Integer.parseInt(digits);
  }

  private static String xsdType(@Nullable Node term) {
    String datatype = term == null ? "" : term.getLiteralDatatypeURI();
    return datatype.startsWith(XSD.NS) ? datatype.substring(XSD.NS.length()) : "";
  }

  public Kind kind() {
    return kind;
  }

  /** The text that was read, without the spaces round it. */
  public String text() {
    return text;
  }

  /**
   * Whether the literal's datatype says what its text does, and the text is valid for it. A decimal
   * may have an exponent.
   */
  public boolean isDeclared() {
    String type = xsdType(term);
    boolean claimed =
        switch (kind) {
          case NUMBER -> NUMBER_TYPES.contains(type);
          case YEAR -> type.equals("gYear");
          case MONTH -> type.equals("gYearMonth");
          case DATE -> type.equals("date");
          case DATE_TIME -> type.equals("dateTime") || type.equals("dateTimeStamp");
        };
    return claimed
        && term != null
        && text.equals(term.getLiteralLexicalForm())
        // QLever types its doubles as decimals, exponent and all.
        && (term.getLiteralDatatype().isValid(text) || type.equals("decimal"));
  }

  /** Whether it starts with a needless zero, as postcodes and account numbers do. */
  public boolean hasLeadingZero() {
    return LEADING_ZERO.matcher(text).lookingAt();
  }

  /**
   * A number exactly as written; for a time, the seconds from 1970 to its start, in UTC unless it
   * names a zone. Numbers can be ordered by it, and so can times.
   */
  public BigDecimal amount() {
    return start == null
        ? new BigDecimal(text)
        : BigDecimal.valueOf(start.toEpochSecond(zone().orElse(ZoneOffset.UTC)))
            .add(BigDecimal.valueOf(start.getNano(), 9));
  }

  /** When a time starts, on the clock of its own zone. Empty for a number. */
  public Optional<LocalDateTime> start() {
    return Optional.ofNullable(start);
  }

  /** The zone that a time names, if any. */
  public Optional<ZoneOffset> zone() {
    return Optional.ofNullable(zone);
  }

  @Override
  public String toString() {
    return text;
  }
}
