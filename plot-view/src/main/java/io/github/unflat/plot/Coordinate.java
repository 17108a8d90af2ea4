package io.github.unflat.plot;

import io.github.unflat.Scalar;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/**
 * What a term says as a coordinate. Plain text is read too, since CSV has no datatypes.
 *
 * @param first the number, the milliseconds since 1970, or the longitude
 * @param second the latitude of a point
 */
record Coordinate(Type type, double first, double second) {
  /** What kind of coordinate it is. */
  enum Type {
    NONE,
    NUMBER,
    /** A year or a month: a time, but no day of a calendar. */
    PERIOD,
    DAY,
    POINT
  }

  static final Coordinate NONE = new Coordinate(Type.NONE, 0, 0);

  private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern POINT =
      Pattern.compile(
          "(?i)(?:<([^>]*)>\\s*)?POINT\\s*Z?M?\\s*\\(\\s*(%1$s)\\s+(%1$s)(?:\\s+%1$s){0,2}\\s*\\)"
              .formatted(DECIMAL));
  // WGS 84, and Europe's ETRS89, which lies within a metre of it.
  private static final Pattern LATITUDE_FIRST =
      Pattern.compile("(?i)(.*/|.*EPSG:([\\d.]*:)?|.*epsg\\.xml#)(4326|4258)");
  private static final double LARGEST = 1e300;

  static Coordinate of(Node term) {
    if (!term.isLiteral()) {
      return NONE;
    }
    Optional<Scalar> scalar = Scalar.of(term);
    if (scalar.isPresent()) {
      return scalar.get().kind() == Scalar.Kind.NUMBER ? number(scalar.get()) : time(scalar.get());
    }
    Matcher point = POINT.matcher(term.getLiteralLexicalForm().strip());
    return point.matches() ? point(point) : NONE;
  }

  private static Coordinate number(Scalar scalar) {
    double number = scalar.amount().doubleValue();
    boolean code = scalar.hasLeadingZero() && !scalar.isDeclared();
    return code || Math.abs(number) > LARGEST ? NONE : new Coordinate(Type.NUMBER, number, 0);
  }

  /** The zone is left aside, so that an event stays on the day that its data names. */
  private static Coordinate time(Scalar scalar) {
    LocalDateTime start = scalar.start().orElseThrow();
    boolean period = scalar.kind() == Scalar.Kind.YEAR || scalar.kind() == Scalar.Kind.MONTH;
    return new Coordinate(
        period ? Type.PERIOD : Type.DAY,
        millis(start.toLocalDate()) + start.toLocalTime().toNanoOfDay() / 1e6,
        0);
  }

  /** Points on other globes, and in projected systems, have no place on this map. */
  private static Coordinate point(Matcher parts) {
    String system = parts.group(1) == null ? "CRS84" : parts.group(1);
    double first = Double.parseDouble(parts.group(2));
    double second = Double.parseDouble(parts.group(3));
    if (LATITUDE_FIRST.matcher(system).matches()) {
      return place(second, first);
    }
    return system.endsWith("CRS84") || system.endsWith("/entity/Q2") ? place(first, second) : NONE;
  }

  static Coordinate place(double longitude, double latitude) {
    return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90
        ? new Coordinate(Type.POINT, longitude, latitude)
        : NONE;
  }

  /** This as a time, taking a whole number as a year. */
  Coordinate asTime() {
    if (type == Type.NUMBER && first == Math.rint(first) && Math.abs(first) < 10_000) {
      return new Coordinate(Type.PERIOD, millis(LocalDate.of((int) first, 1, 1)), 0);
    }
    return type == Type.PERIOD || type == Type.DAY ? this : NONE;
  }

  private static double millis(LocalDate day) {
    return day.toEpochDay() * 86_400_000.0;
  }
}
