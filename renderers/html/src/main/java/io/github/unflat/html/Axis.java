package io.github.unflat.html;

import io.github.unflat.document.Plot;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis: a range of values, and its ticks at round ones. */
record Axis(double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final double DAY = 86_400_000;
  private static final int STEPS = 6;

  /** A labelled place, as a percentage of the axis. */
  record Tick(double at, String text) {}

  private record TimeStep(ChronoUnit unit, int count, String pattern) {
    double millis() {
      return unit.getDuration().toMillis() * (double) count;
    }
  }

  private static final List<TimeStep> TIME_STEPS =
      List.of(
          new TimeStep(ChronoUnit.SECONDS, 10, "HH:mm:ss"),
          new TimeStep(ChronoUnit.MINUTES, 1, "HH:mm"),
          new TimeStep(ChronoUnit.MINUTES, 10, "HH:mm"),
          new TimeStep(ChronoUnit.HOURS, 1, "d MMM HH:mm"),
          new TimeStep(ChronoUnit.HOURS, 6, "d MMM HH:mm"),
          new TimeStep(ChronoUnit.DAYS, 1, "d MMM uuuu"),
          new TimeStep(ChronoUnit.DAYS, 7, "d MMM uuuu"),
          new TimeStep(ChronoUnit.MONTHS, 1, "MMM uuuu"),
          new TimeStep(ChronoUnit.MONTHS, 3, "MMM uuuu"),
          new TimeStep(ChronoUnit.MONTHS, 6, "MMM uuuu"));

  static Axis of(Plot.Axis axis, DoubleStream values) {
    double[] all = values.toArray();
    DoubleSummaryStatistics range = Arrays.stream(all).summaryStatistics();
    return switch (axis.scale()) {
      case NUMBER ->
          numbers(
              range.getMin(), range.getMax(), Arrays.stream(all).allMatch(value -> value % 1 == 0));
      case TIME -> times(range.getMin(), range.getMax(), grain(all));
      case CATEGORY -> categories(axis.categories());
    };
  }

  /** Where a value lies, from 0 to 100. */
  double at(double value) {
    return logarithmic
        ? round((Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low)) * 100)
        : round((value / 2 - low / 2) / (high / 2 - low / 2) * 100);
  }

  /** An axis for points: logarithmic where an even one would crowd most of them into a corner. */
  static Axis spreading(Plot.Axis axis, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double min = sorted[0];
    double max = sorted[sorted.length - 1];
    boolean skewed =
        sorted.length >= 10 && min > 0 && max / min >= 100 && sorted[sorted.length / 2] < max / 20;
    if (axis.scale() != Plot.Scale.NUMBER || !skewed) {
      return of(axis, Arrays.stream(values));
    }
    int first = (int) Math.floor(Math.log10(min));
    int last = (int) Math.ceil(Math.log10(max));
    int every = (last - first + 8) / 9;
    Axis range = new Axis(min / 1.5, max * 1.5, true, List.of());
    List<BigDecimal> powers =
        IntStream.iterate(first, i -> i <= last, i -> i + every)
            .mapToObj(BigDecimal.ONE::scaleByPowerOfTen)
            .toList();
    return range.marking(powers, BigDecimal::doubleValue, Axis::brief);
  }

  /** The heading of an axis, which must own up to a logarithmic scale. */
  String heading(Plot.Axis axis) {
    return axis.heading() + (logarithmic ? " (logarithmic)" : "");
  }

  static double round(double coordinate) {
    return Math.round(coordinate * 100) / 100.0;
  }

  /** An amount to the few digits that a label needs. */
  static String rounded(double amount) {
    BigDecimal exact = BigDecimal.valueOf(amount);
    int digits = Math.max(4, exact.precision() - exact.scale());
    return brief(exact.round(new MathContext(digits > 6 ? 3 : digits)));
  }

  /** A number in few characters. Four digits may be a year, which takes no comma. */
  static String brief(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    int whole = plain.precision() - plain.scale();
    if (whole > 15 || whole < -5) {
      return plain.toString();
    }
    int thousands = (whole - 1) / 3;
    if (thousands >= 2 && plain.precision() <= 4) {
      return plain.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString()
          + "MBT".charAt(thousands - 2);
    }
    return whole > 4
        ? String.format(Locale.ROOT, "%,." + Math.max(0, plain.scale()) + "f", plain)
        : plain.toPlainString();
  }

  /** Whole numbers, such as counts, get no ticks between them. */
  private static Axis numbers(double min, double max, boolean whole) {
    double margin = min < max ? 0 : Math.max(1, Math.abs(min) / 100);
    BigDecimal from = BigDecimal.valueOf(min).subtract(BigDecimal.valueOf(margin));
    BigDecimal to = BigDecimal.valueOf(max).add(BigDecimal.valueOf(margin));
    BigDecimal step = roundStep(to.subtract(from)).max(whole ? BigDecimal.ONE : BigDecimal.ZERO);
    List<BigDecimal> marks =
        new ArrayList<>(List.of(from.divide(step, 0, RoundingMode.FLOOR).multiply(step)));
    while (marks.get(marks.size() - 1).compareTo(to) < 0) {
      marks.add(marks.get(marks.size() - 1).add(step));
    }
    return marked(marks, BigDecimal::doubleValue, Axis::brief);
  }

  private static BigDecimal roundStep(BigDecimal span) {
    BigDecimal least = span.divide(BigDecimal.valueOf(STEPS), MathContext.DECIMAL32);
    int exponent = least.precision() - least.scale() - 1;
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent))
        .filter(step -> step.compareTo(least) >= 0)
        .findFirst()
        .orElseThrow();
  }

  /** The longest unit that all the times are whole in, since finer ticks would claim too much. */
  private static ChronoUnit grain(double[] times) {
    if (Arrays.stream(times).anyMatch(millis -> millis % DAY != 0)) {
      return ChronoUnit.SECONDS;
    }
    if (Arrays.stream(times).anyMatch(millis -> time(millis).getDayOfMonth() > 1)) {
      return ChronoUnit.DAYS;
    }
    return Arrays.stream(times).anyMatch(millis -> time(millis).getDayOfYear() > 1)
        ? ChronoUnit.MONTHS
        : ChronoUnit.YEARS;
  }

  private static Axis times(double min, double max, ChronoUnit grain) {
    double span = min < max ? max - min : DAY;

    // Years are short, so the axis has room for a third more of them.
    long years = Math.max(1, roundStep(BigDecimal.valueOf(span / DAY / 365 * 0.75)).longValue());
    TimeStep step =
        TIME_STEPS.stream()
            .filter(
                candidate ->
                    candidate.millis() * STEPS >= span && candidate.unit().compareTo(grain) >= 0)
            .findFirst()
            .orElse(new TimeStep(ChronoUnit.YEARS, (int) years, "u"));
    LocalDateTime first = time(min);
    LocalDateTime start =
        switch (step.unit()) {
          case YEARS ->
              LocalDateTime.of(
                  first.getYear() - Math.floorMod(first.getYear(), step.count()), 1, 1, 0, 0);
          case MONTHS ->
              LocalDateTime.of(
                  first.getYear(),
                  first.getMonthValue() - (first.getMonthValue() - 1) % step.count(),
                  1,
                  0,
                  0);
          default -> time(Math.floor(min / step.millis()) * step.millis());
        };
    List<LocalDateTime> marks = new ArrayList<>(List.of(start));
    while (marks.size() < 2 || marks.get(marks.size() - 1).isBefore(time(max))) {
      marks.add(marks.get(marks.size() - 1).plus(step.count(), step.unit()));
    }
    DateTimeFormatter format = DateTimeFormatter.ofPattern(step.pattern(), Locale.ENGLISH);
    ToDoubleFunction<LocalDateTime> millis = mark -> mark.toEpochSecond(ZoneOffset.UTC) * 1000.0;
    Axis round = marked(marks, millis, format::format);
    // Running on to a round date can leave a third of the axis empty.
    Axis close =
        new Axis(
                Math.max(round.low, min - span / 20),
                Math.min(round.high, max + span / 20),
                false,
                List.of())
            .marking(marks, millis, format::format);
    return close.ticks.size() >= 3 ? close : round;
  }

  static LocalDateTime time(double millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
  }

  private static Axis categories(List<String> names) {
    int every = (names.size() + 7) / 8;
    List<Integer> shown =
        IntStream.iterate(0, i -> i < names.size(), i -> i + every).boxed().toList();
    return new Axis(-0.5, names.size() - 0.5, false, List.of())
        .marking(
            shown,
            Integer::doubleValue,
            i -> DisplayWidth.shorten(Printable.line(names.get(i)), 14));
  }

  private static <T> Axis marked(
      List<T> marks, ToDoubleFunction<T> value, Function<T, String> text) {
    return new Axis(
            value.applyAsDouble(marks.get(0)),
            value.applyAsDouble(marks.get(marks.size() - 1)),
            false,
            List.of())
        .marking(marks, value, text);
  }

  /** This range with a tick at each of those marks that lie in it. */
  private <T> Axis marking(List<T> marks, ToDoubleFunction<T> value, Function<T, String> text) {
    return new Axis(
        low,
        high,
        logarithmic,
        marks.stream()
            .map(mark -> new Tick(at(value.applyAsDouble(mark)), text.apply(mark)))
            .filter(tick -> tick.at() >= 0 && tick.at() <= 100)
            .toList());
  }
}
