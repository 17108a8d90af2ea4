package io.github.unflat.plot;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Plot.Kind;
import io.github.unflat.plot.DataColumn.Role;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which column goes where in a plot.
 *
 * @param ys empty for a timeline, a calendar, a map of points, and bars that count
 * @param thing what a point stands for, if any column names that
 * @param extent what sizes the dots, or on a timeline where the events end
 */
record Encoding(
    Kind kind,
    DataColumn x,
    List<DataColumn> ys,
    @Nullable DataColumn thing,
    @Nullable DataColumn series,
    @Nullable DataColumn extent) {

  /** What the user chose. All the rest is inferred. */
  record Wishes(
      @Nullable Kind kind,
      @Nullable DataColumn x,
      List<DataColumn> ys,
      @Nullable DataColumn series,
      @Nullable DataColumn size) {}

  /** Real data has a few things with two dates or two places, which are still things. */
  private static final double NEARLY_ONE = 1.2;

  private static final int MOST_INFERRED_SERIES = 8;

  /** Pairs of columns are tried only among the first few, since each try reads all rows. */
  private static final int MOST_PAIRED = 6;

  /** The columns that are used, each once. */
  List<DataColumn> columns() {
    return Streams.concat(Stream.of(thing, series, x), ys.stream(), Stream.of(extent))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** The same encoding, of the same columns in other rows. */
  Encoding over(Rows rows) {
    Map<DataColumn, DataColumn> same =
        Maps.toMap(columns(), column -> new DataColumn(column, rows));
    return new Encoding(
        kind,
        requireNonNull(same.get(x)),
        ys.stream().map(y -> requireNonNull(same.get(y))).toList(),
        same.get(thing),
        same.get(series),
        same.get(extent));
  }

  /** Whether these are bars that would all count to one. */
  boolean countsNothing() {
    return kind == Kind.BAR && ys.isEmpty() && (thing == null ? !x.repeats() : !varies(x, thing));
  }

  private static boolean varies(DataColumn category, DataColumn counted) {
    return counted != category && spread(List.of(category), List.of(counted)) > 1;
  }

  static Encoding infer(List<DataColumn> columns, Wishes wishes) {
    List<DataColumn> free = new ArrayList<>(columns);
    free.removeIf(
        column ->
            column == wishes.x()
                || column == wishes.series()
                || column == wishes.size()
                || wishes.ys().contains(column));
    Kind kind = wishes.kind() != null ? wishes.kind() : kind(free, wishes);
    List<DataColumn> names =
        columns.stream()
            .filter(column -> column.role == Role.NAME && column.distinct() > 0)
            .sorted(
                Comparator.<DataColumn, Boolean>comparing(c -> c.measured)
                    .thenComparing(DataColumn::isCode))
            .toList();
    if (wishes.size() != null) {
      checkSize(wishes.size(), kind);
    }
    if (kind == Kind.BAR) {
      return bars(names, free, wishes);
    }
    DataColumn x = wishes.x() != null ? wishes.x() : x(kind, free);
    free.remove(x);
    List<DataColumn> ys = ys(kind, x, free, wishes.ys());
    List<DataColumn> place = Stream.concat(Stream.of(x), ys.stream()).toList();
    DataColumn thing = thing(names, place);
    boolean onePointEach = thing != null && spread(List.of(thing), place) <= NEARLY_ONE;
    DataColumn series = wishes.series();
    if (series == null && thing != null && ys.size() < 2) {
      series = onePointEach ? grouping(names, thing) : kind == Kind.LINE ? thing : null;
    }
    // A line through different things would suggest a course that is not there.
    boolean unrelated =
        wishes.kind() == null
            && kind == Kind.LINE
            && onePointEach
            && thing != x
            && wishes.series() == null;
    free.removeAll(ys);
    List<DataColumn> point = Stream.concat(Stream.ofNullable(thing), place.stream()).toList();
    DataColumn extent =
        switch (kind) {
          case MAP ->
              wishes.size() != null
                  ? wishes.size()
                  : first(free, c -> c.isAmount() && hasOneValue(point, c)).orElse(null);
          case TIMELINE ->
              !wishes.ys().isEmpty()
                  ? wishes.ys().get(0)
                  : first(free, c -> c.follows(x) && hasOneValue(point, c)).orElse(null);
          default -> wishes.size();
        };
    if (kind == Kind.LINE && names.isEmpty() && series == null && wishes.ys().isEmpty()) {
      ys = Stream.concat(ys.stream(), free.stream().filter(ys.get(0)::sharesAxisWith)).toList();
    }
    return new Encoding(unrelated ? Kind.SCATTER : kind, x, ys, thing, series, extent);
  }

  private static void checkSize(DataColumn size, Kind kind) {
    if (kind != Kind.MAP && kind != Kind.SCATTER) {
      throw new UsageException(
          "a "
              + name(kind)
              + " has no dots to size. Leave --size out, or choose a map or a scatter chart.");
    }
    if (!size.isNumeric() || size.hasNegatives()) {
      throw new UsageException(
          "--size takes numbers that are not negative, but "
              + size
              + " has other values. Choose another column.");
    }
  }

  /** Whether a column gives each point one value. With two, it would be plotted twice. */
  private static boolean hasOneValue(List<DataColumn> point, DataColumn column) {
    List<DataColumn> both = Stream.concat(point.stream(), Stream.of(column)).toList();
    return DataColumn.combinations(both, point) == DataColumn.combinations(point, point);
  }

  private static Kind kind(List<DataColumn> free, Wishes wishes) {
    Predicate<Role> has = role -> free.stream().anyMatch(column -> column.role == role);
    DataColumn x = wishes.x();
    List<DataColumn> ys = wishes.ys();
    boolean latitude = ys.isEmpty() ? has.test(Role.LATITUDE) : ys.get(0).role == Role.LATITUDE;
    boolean longitude = x == null ? has.test(Role.LONGITUDE) : x.role == Role.LONGITUDE;
    boolean points = ys.isEmpty() && (x == null ? has.test(Role.POINT) : x.role == Role.POINT);
    if (points || (latitude && longitude)) {
      return Kind.MAP;
    }
    // A GROUP BY has said which columns are the categories, and which measure them.
    if (x == null
        && wishes.size() == null
        && free.stream().anyMatch(c -> c.measured && c.role == Role.NUMBER)
        && free.stream().anyMatch(c -> !c.measured && c.role == Role.NAME)
        && free.stream().noneMatch(c -> !c.measured && c.isTemporal())) {
      return Kind.BAR;
    }
    boolean amounts = !ys.isEmpty() || has.test(Role.NUMBER);
    boolean ends = ys.size() == 1 && ys.get(0).role == Role.TIME;
    if (wishes.size() != null) {
      return Kind.SCATTER;
    }
    if (x == null ? free.stream().anyMatch(DataColumn::isTemporal) : x.isTemporal()) {
      return amounts && !ends ? Kind.LINE : Kind.TIMELINE;
    }
    if (x != null) {
      return x.isNumeric() && amounts ? Kind.SCATTER : Kind.BAR;
    }
    long numbers = free.stream().filter(column -> column.role == Role.NUMBER).count();
    return numbers >= 2 && ys.isEmpty() ? Kind.SCATTER : Kind.BAR;
  }

  private static DataColumn x(Kind kind, List<DataColumn> free) {
    Optional<DataColumn> time =
        first(free, c -> c.role == Role.TIME).or(() -> first(free, DataColumn::isTemporal));
    Optional<DataColumn> number = first(free, DataColumn::isNumeric);
    Optional<DataColumn> name = first(free, c -> c.role == Role.NAME);
    boolean twoNumbers = free.stream().filter(DataColumn::isNumeric).count() > 1;
    return switch (kind) {
      case MAP ->
          first(free, c -> c.role == Role.POINT)
              .or(() -> first(free, c -> c.role == Role.LONGITUDE))
              .orElseThrow(
                  () -> lacking(kind, "WKT points, or a longitude and a latitude", "--x and --y"));
      case TIMELINE ->
          time.or(() -> first(free, DataColumn::couldBeYears))
              .orElseThrow(() -> lacking(kind, "dates or years", "--x"));
      case CALENDAR ->
          first(free, DataColumn::hasDays).orElseThrow(() -> lacking(kind, "dates", "--x"));
      default ->
          (kind == Kind.SCATTER && twoNumbers ? number : time)
              .or(() -> twoNumbers ? number : name)
              .or(() -> number)
              .orElseThrow(() -> lacking(kind, "two columns", "--x and --y"));
    };
  }

  private static List<DataColumn> ys(
      Kind kind, DataColumn x, List<DataColumn> free, List<DataColumn> given) {
    if (kind == Kind.TIMELINE) {
      if (given.size() > 1
          || !given.stream().allMatch(end -> end.isTemporal() || end.couldBeYears())) {
        throw new UsageException(
            "on a timeline, --y names one column of dates or years, where the events end. Choose another, or leave it out.");
      }
      return List.of();
    }
    if (kind == Kind.CALENDAR || (kind == Kind.MAP && x.role == Role.POINT)) {
      if (!given.isEmpty()) {
        throw new UsageException(
            "this " + name(kind) + " takes all it needs from " + x + ". Leave --y out.");
      }
      return List.of();
    }
    if (kind == Kind.MAP && given.size() > 1) {
      throw new UsageException("a map has one latitude. Give --y once.");
    }
    if (!given.isEmpty()) {
      return given;
    }
    return List.of(
        kind == Kind.MAP
            ? first(free, c -> c.role == Role.LATITUDE)
                .orElseThrow(() -> lacking(kind, "a latitude", "--y"))
            : amount(free).orElseThrow(() -> lacking(kind, "numbers beside " + x, "--y")));
  }

  private static Encoding bars(List<DataColumn> names, List<DataColumn> free, Wishes wishes) {
    List<DataColumn> ys = wishes.ys().isEmpty() ? amount(free).stream().toList() : wishes.ys();
    free.removeAll(ys);
    List<DataColumn> categories =
        free.stream().anyMatch(names::contains)
            ? names.stream().filter(free::contains).toList()
            : free;
    if (wishes.x() == null && categories.isEmpty()) {
      // Numbers alone: each bar tells how often one occurs.
      DataColumn only =
          Stream.concat(ys.stream(), Stream.ofNullable(wishes.series())).findFirst().orElseThrow();
      return new Encoding(Kind.BAR, only, List.of(), null, null, null);
    }
    if (ys.isEmpty()) {
      return counts(wishes.x() != null ? List.of(wishes.x()) : categories, free, wishes.series());
    }
    DataColumn x = wishes.x() != null ? wishes.x() : requireNonNull(thing(categories, ys));
    DataColumn series = wishes.series();
    if (series == null && ys.size() == 1 && spread(List.of(x), ys) > NEARLY_ONE) {
      series =
          first(
                  free,
                  c ->
                      c != x
                          && !c.isNumeric()
                          && c.distinct() <= MOST_INFERRED_SERIES
                          && spread(List.of(x, c), ys) <= 1)
              .orElse(null);
    }
    boolean oneBarEach = spread(series == null ? List.of(x) : List.of(x, series), ys) <= 1;
    DataColumn thing = oneBarEach ? x : thing(names, ys);
    if (!oneBarEach && (thing == null || spread(List.of(thing), ys) > NEARLY_ONE)) {
      // A share of a language in a country belongs to neither alone.
      List<DataColumn> few = names.stream().limit(MOST_PAIRED).toList();
      for (DataColumn outer : wishes.x() != null ? List.of(x) : few) {
        Optional<DataColumn> inner =
            first(few, c -> c != outer && spread(List.of(outer, c), ys) <= NEARLY_ONE);
        if (inner.isPresent()) {
          return new Encoding(Kind.BAR, outer, ys, inner.get(), wishes.series(), null);
        }
      }
    }
    return new Encoding(Kind.BAR, x, ys, thing, series, null);
  }

  /** Bars that count the first column of which the first category that can has several values. */
  private static Encoding counts(
      List<DataColumn> categories, List<DataColumn> free, @Nullable DataColumn series) {
    // One bar alone compares nothing.
    List<DataColumn> tried =
        categories.stream()
            .sorted(Comparator.comparing(c -> c.distinct() == 1))
            .limit(MOST_PAIRED)
            .toList();
    for (DataColumn x : tried) {
      Optional<DataColumn> counted = first(free, c -> varies(x, c));
      if (counted.isPresent()) {
        return new Encoding(Kind.BAR, x, List.of(), counted.get(), series, null);
      }
    }
    return new Encoding(Kind.BAR, tried.get(0), List.of(), null, series, null);
  }

  /** The first column whose values have about one place each, or else the nearest to that. */
  private static @Nullable DataColumn thing(List<DataColumn> names, List<DataColumn> place) {
    Map<DataColumn, Double> spreads =
        Maps.toMap(names, name -> Math.max(NEARLY_ONE, spread(List.of(name), place)));
    return names.stream().min(Comparator.comparing(spreads::get)).orElse(null);
  }

  /** A column that sorts the things into a few kinds. */
  private static @Nullable DataColumn grouping(List<DataColumn> names, DataColumn thing) {
    int most = Math.min(MOST_INFERRED_SERIES, thing.distinct() / 2);
    return first(
            names,
            c ->
                c.distinct() > 1 && c.distinct() <= most && spread(List.of(thing), List.of(c)) <= 1)
        .orElse(null);
  }

  /** How many different values a key has, on average. */
  private static double spread(List<DataColumn> key, List<DataColumn> values) {
    List<DataColumn> all = Stream.concat(key.stream(), values.stream()).toList();
    long keys = DataColumn.combinations(key, all);
    return keys == 0 ? Double.MAX_VALUE : DataColumn.combinations(all, all) / (double) keys;
  }

  private static Optional<DataColumn> amount(List<DataColumn> free) {
    return first(free, c -> c.measured && c.role == Role.NUMBER)
        .or(() -> first(free, c -> c.role == Role.NUMBER))
        .or(() -> first(free, DataColumn::isNumeric));
  }

  private static Optional<DataColumn> first(List<DataColumn> columns, Predicate<DataColumn> test) {
    return columns.stream().filter(test).findFirst();
  }

  static String name(Kind kind) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return kind == Kind.BAR || kind == Kind.LINE || kind == Kind.SCATTER ? name + " chart" : name;
  }

  private static UnflatException lacking(Kind kind, String what, String flags) {
    return new UnflatException(
        "a "
            + name(kind)
            + " needs "
            + what
            + ", and none were found in the result. Name the column with "
            + flags
            + ", or choose another --kind.");
  }
}
