package io.github.unflat.plot;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.XSD;

/**
 * What a term says as a coordinate. Plain text is read too, since CSV has no datatypes.
 *
 * @param first the number, the milliseconds since 1970, or the longitude
 * @param second the latitude of a point
 */
record Reading(Type type, double first, double second) {
  /** What kind of coordinate it is. */
  enum Type {
    NONE,
    NUMBER,
    /** A year or a month: a time, but no day of a calendar. */
    PERIOD,
    DAY,
    POINT
  }

  static final Reading NONE = new Reading(Type.NONE, 0, 0);

  private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern NUMBER = Pattern.compile(DECIMAL);
  private static final Pattern CODE = Pattern.compile("0\\d+");
  private static final Pattern TIME =
      Pattern.compile(
          "([+-]?\\d{4,8})(?:-(\\d\\d?)(?:-(\\d\\d?)(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?)?)?)?"
              + "(?:Z|[+-]\\d\\d:\\d\\d)?");
  private static final Pattern POINT =
      Pattern.compile(
          "(?i)(?:<([^>]*)>\\s*)?POINT\\s*Z?M?\\s*\\(\\s*(%1$s)\\s+(%1$s)(?:\\s+%1$s){0,2}\\s*\\)"
              .formatted(DECIMAL));
  private static final double LARGEST = 1e300;

  static Reading of(Node term) {
    if (!term.isLiteral()) {
      return NONE;
    }
    String text = term.getLiteralLexicalForm().strip();
    String datatype = term.getLiteralDatatypeURI();
    if (!datatype.equals(XSD.gYear.getURI()) && NUMBER.matcher(text).matches()) {
      double number = Double.parseDouble(text);
      boolean code = datatype.equals(XSD.xstring.getURI()) && CODE.matcher(text).matches();
      return code || Math.abs(number) > LARGEST ? NONE : new Reading(Type.NUMBER, number, 0);
    }
    Matcher time = TIME.matcher(text);
    if (time.matches()) {
      return time(time);
    }
    Matcher point = POINT.matcher(text);
    return point.matches() ? point(point) : NONE;
  }

  /** The zone is left aside, so that an event stays on the day that its data names. */
  private static Reading time(Matcher parts) {
    IntBinaryOperator part =
        (group, absent) ->
            parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
    try {
      LocalDate day =
          LocalDate.of(part.applyAsInt(1, 0), part.applyAsInt(2, 1), part.applyAsInt(3, 1));
      double seconds =
          part.applyAsInt(4, 0) * 3600.0
              + part.applyAsInt(5, 0) * 60
              + (parts.group(6) == null ? 0 : Double.parseDouble(parts.group(6)));
      return seconds > 86_401
          ? NONE
          : new Reading(
              parts.group(3) == null ? Type.PERIOD : Type.DAY, millis(day) + seconds * 1000, 0);
    } catch (DateTimeException noSuchDay) {
      return NONE;
    }
  }

  /** Points on other globes, and in projected systems, have no place on this map. */
  private static Reading point(Matcher parts) {
    String system = parts.group(1) == null ? "CRS84" : parts.group(1);
    double first = Double.parseDouble(parts.group(2));
    double second = Double.parseDouble(parts.group(3));
    if (system.endsWith("/4326")) {
      return place(second, first);
    }
    return system.endsWith("CRS84") || system.endsWith("/entity/Q2") ? place(first, second) : NONE;
  }

  static Reading place(double longitude, double latitude) {
    return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90
        ? new Reading(Type.POINT, longitude, latitude)
        : NONE;
  }

  /** This as a time, taking a whole number as a year. */
  Reading asTime() {
    if (type == Type.NUMBER && first == Math.rint(first) && Math.abs(first) < 10_000) {
      return new Reading(Type.PERIOD, millis(LocalDate.of((int) first, 1, 1)), 0);
    }
    return type == Type.PERIOD || type == Type.DAY ? this : NONE;
  }

  private static double millis(LocalDate day) {
    return day.toEpochDay() * 86_400_000.0;
  }
}
