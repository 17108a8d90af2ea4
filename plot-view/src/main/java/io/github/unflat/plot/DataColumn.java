package io.github.unflat.plot;

import static java.util.stream.Collectors.toSet;

import io.github.unflat.Progress;
import io.github.unflat.internal.Partition;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Tally;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Whether an aggregate computes it. */
  final boolean measured;

  /** Whether these are numbers that only name groups, as decades do. */
  final boolean ordinal;

  private final Input input;
  private final Map<Integer, Coordinate> readings = new HashMap<>();

  /**
   * A column of some rows of the input, among which each of its values occurs.
   *
   * @param groups whether its values name the groups that other columns measure
   */
  DataColumn(
      Input input, Rows rows, Var variable, String heading, boolean measured, boolean groups) {
    this.input = input;
    this.variable = variable;
    this.heading = heading;
    this.measured = measured;
    ids = read(rows);
    Role found = role(Wording.words(variable.getVarName()) + " " + heading);
    ordinal = groups && found == Role.NUMBER;
    role = ordinal ? Role.NAME : found;
  }

  /** The same column, in other rows of the same input. */
  DataColumn(DataColumn same, Rows rows) {
    input = same.input;
    variable = same.variable;
    heading = same.heading;
    measured = same.measured;
    ordinal = same.ordinal;
    role = same.role;
    ids = read(rows);
  }

  private int[] read(Rows rows) {
    int[] ids = rows.ids(rows.variables().indexOf(variable));
    for (int row = 0; row < ids.length; row++) {
      if (ids[row] != Rows.UNBOUND) {
        readings.computeIfAbsent(ids[row], id -> Coordinate.of(rows.term(id)));
      }
      if (row % 8192 == 0) {
        Progress.report("rows examined", row);
      }
    }
    return ids;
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
    if (!isTemporal()) {
      return false;
    }
    Tally pairs = input.tally(List.of(start.variable, variable));
    DataColumn from = new DataColumn(start, pairs.rows());
    DataColumn to = new DataColumn(this, pairs.rows());
    double later = 0;
    double earlier = 0;
    for (int row = 0; row < pairs.rows().size(); row++) {
      double span = to.time(row) - from.time(row);
      later += span >= 0 ? (double) pairs.count(row) : 0;
      earlier += span < 0 ? (double) pairs.count(row) : 0;
    }
    return later > 0 && later >= 3 * earlier;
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
    Set<Var> all =
        Stream.concat(columns.stream(), bound.stream())
            .map(column -> column.variable)
            .collect(toSet());
    Rows rows = columns.get(0).input.tally(all).rows();
    Function<DataColumn, int[]> ids = column -> rows.ids(rows.variables().indexOf(column.variable));
    List<int[]> required = bound.stream().map(ids).toList();
    int[] classes = Partition.of(rows.size(), columns.stream().map(ids).toList()).classes();
    return IntStream.range(0, rows.size())
        .filter(row -> required.stream().allMatch(column -> column[row] != Rows.UNBOUND))
        .map(row -> classes[row])
        .distinct()
        .count();
  }

  /** Whether some value stands in several rows. */
  boolean repeats() {
    Tally values = input.tally(List.of(variable));
    return values.total() > values.rows().size();
  }

  @Override
  public String toString() {
    return variable.toString();
  }
}
