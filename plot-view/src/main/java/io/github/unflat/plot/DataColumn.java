package io.github.unflat.plot;

import io.github.unflat.Progress;
import io.github.unflat.document.Names;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** A column of the rows, and what most of its values are. */
final class DataColumn {
  /** What a column can be used for. */
  enum Role {
    NAME,
    NUMBER,
    /** Numbers under a heading that calls them years. */
    YEAR,
    TIME,
    POINT,
    LONGITUDE,
    LATITUDE
  }

  private static final Pattern LATITUDE = Pattern.compile("(?i).*\\blat(itude)?\\d*\\b.*");
  private static final Pattern LONGITUDE =
      Pattern.compile("(?i).*\\b(lon|long|lng|longitude)\\d*\\b.*");
  private static final Pattern YEAR =
      Pattern.compile("(?i).*\\b(year|born|died|founded|date)\\b.*");

  private static final Pattern CODE =
      Pattern.compile("(?i).*\\b(id|(?<!of )code|postcode|zip|phone|isbn)");
  private static final Pattern RANK = Pattern.compile("(?i).*\\b(rank|no(?! of))\\b.*");

  final Var variable;
  final String heading;
  final int[] ids;
  final Role role;

  private final Map<Integer, Coordinate> readings = new HashMap<>();

  DataColumn(Rows rows, int index, Names names) {
    variable = rows.variables().get(index);
    heading = names.heading(variable);
    ids = rows.ids(index);
    for (int row = 0; row < ids.length; row++) {
      if (ids[row] != Rows.UNBOUND) {
        readings.computeIfAbsent(ids[row], id -> Coordinate.of(rows.term(id)));
      }
      if (row % 8192 == 0) {
        Progress.report("rows examined", row);
      }
    }
    role = role(Wording.words(variable.getVarName()) + " " + heading);
  }

  private Role role(String words) {
    if (mostly(reading -> reading.type() == Coordinate.Type.POINT)) {
      return Role.POINT;
    }
    if (mostly(reading -> reading.type() == Coordinate.Type.NUMBER)) {
      if (LATITUDE.matcher(words).matches()) {
        return Role.LATITUDE;
      }
      if (LONGITUDE.matcher(words).matches()) {
        return Role.LONGITUDE;
      }
      if (isCode()) {
        return Role.NAME;
      }
      return YEAR.matcher(words).matches() && couldBeYears() ? Role.YEAR : Role.NUMBER;
    }
    return mostly(reading -> reading.asTime().type() != Coordinate.Type.NONE)
        ? Role.TIME
        : Role.NAME;
  }

  /** Whether these are numbers that only identify things. */
  boolean isCode() {
    return CODE.matcher(Wording.words(variable.getVarName())).matches()
        && mostly(reading -> reading.type() == Coordinate.Type.NUMBER);
  }

  boolean couldBeYears() {
    return mostly(
        reading ->
            reading.first() > 200
                && reading.first() < 2500
                && reading.asTime().type() != Coordinate.Type.NONE);
  }

  private boolean mostly(Predicate<Coordinate> test) {
    return !readings.isEmpty()
        && 2 * readings.values().stream().filter(test).count() >= readings.size();
  }

  Coordinate reading(int row) {
    return readings.getOrDefault(ids[row], Coordinate.NONE);
  }

  /** The number of different terms. */
  int distinct() {
    return readings.size();
  }

  boolean isNumeric() {
    return role != Role.NAME && role != Role.TIME && role != Role.POINT;
  }

  boolean hasNegatives() {
    return readings.values().stream()
        .anyMatch(reading -> reading.type() == Coordinate.Type.NUMBER && reading.first() < 0);
  }

  /** Whether the numbers tell how much there is of something, and not only its place in a list. */
  boolean isAmount() {
    return role == Role.NUMBER
        && distinct() > 1
        && !hasNegatives()
        && !RANK.matcher(Wording.words(variable.getVarName()) + " " + heading).matches();
  }

  /** Whether another amount is of so like a magnitude that one axis shows both. */
  boolean sharesAxisWith(DataColumn other) {
    double ratio = magnitude() / other.magnitude();
    return other.role == Role.NUMBER && ratio >= 0.1 && ratio <= 10;
  }

  private double magnitude() {
    return readings.values().stream()
        .mapToDouble(reading -> Math.abs(reading.first()))
        .max()
        .orElse(0);
  }

  /** Whether these are times that come after those of another column, but for a few slips. */
  boolean follows(DataColumn start) {
    return isTemporal()
        && IntStream.range(0, ids.length)
                .mapToDouble(row -> time(row) - start.time(row))
                .filter(span -> !Double.isNaN(span))
                .map(span -> span >= 0 ? 1 : 0)
                .average()
                .orElse(0)
            >= 0.75;
  }

  /** In milliseconds; NaN where the row has no time. */
  double time(int row) {
    Coordinate time = reading(row).asTime();
    return time.type() == Coordinate.Type.NONE ? Double.NaN : time.first();
  }

  boolean isTemporal() {
    return role == Role.TIME || role == Role.YEAR;
  }

  boolean hasDays() {
    return readings.values().stream().anyMatch(reading -> reading.type() == Coordinate.Type.DAY);
  }

  /** The number of different combinations of these columns, in the rows that bind them all. */
  static long combinations(List<DataColumn> columns, List<DataColumn> bound) {
    return IntStream.range(0, columns.get(0).ids.length)
        .filter(row -> bound.stream().allMatch(column -> column.ids[row] != Rows.UNBOUND))
        .mapToLong(row -> fingerprint(columns, row))
        .distinct()
        .count();
  }

  /** It only guides a guess, so a collision would do no harm. */
  private static long fingerprint(List<DataColumn> columns, int row) {
    long hash = 0;
    for (DataColumn column : columns) {
      hash = (hash + column.ids[row]) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  @Override
  public String toString() {
    return variable.toString();
  }
}
