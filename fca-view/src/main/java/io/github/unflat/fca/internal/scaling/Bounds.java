package io.github.unflat.fca.internal.scaling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bounds between bins, rounded so that they are short to read. The bins are cut at the rounded
 * bounds, so their names are true.
 */
final class Bounds {
  private static final long DAY = Duration.ofDays(1).toSeconds();

  private Bounds() {}

  static List<Magnitude> ofEqualWidths(Magnitude low, Magnitude high, int bins) {
    BigDecimal width =
        high.amount()
            .subtract(low.amount())
            .divide(BigDecimal.valueOf(bins), MathContext.DECIMAL64);
    return IntStream.range(1, bins)
        .mapToObj(bin -> low.amount().add(width.multiply(BigDecimal.valueOf(bin))))
        .map(amount -> rounded(amount, width, low.isMoment()))
        .filter(
            bound ->
                bound.amount().compareTo(low.amount()) > 0
                    && bound.amount().compareTo(high.amount()) < 0)
        .toList();
  }

  private static Magnitude rounded(BigDecimal amount, BigDecimal width, boolean isMoment) {
    if (!isMoment) {
      return Magnitude.ofNumber(
          amount.setScale(width.scale() - width.precision() + 4, RoundingMode.HALF_UP));
    }
    long unit = width.longValue() >= 7 * DAY ? DAY : 1;
    return Magnitude.ofMoment(
        Instant.ofEpochSecond(Math.floorDiv(amount.longValue(), unit) * unit));
  }

  /** Each bound may move past a fifth of a bin's values to become rounder. */
  static List<Magnitude> ofQuantiles(List<Magnitude> ascending, int wanted) {
    int size = ascending.size();
    int bins = Math.min(wanted, size);
    int slack = size / (5 * bins);
    return IntStream.range(1, bins)
        .map(bin -> (int) ((long) bin * size / bins))
        .mapToObj(at -> roundest(ascending.get(at - 1 - slack), ascending.get(at + slack)))
        .toList();
  }

  /** The roundest magnitude above the one, and not above the other. */
  private static Magnitude roundest(Magnitude below, Magnitude most) {
    Stream<Magnitude> roundestFirst =
        most.isMoment() ? startsOfPeriods(most.amount()) : floors(most.amount());
    return roundestFirst
        .filter(bound -> bound.amount().compareTo(below.amount()) > 0)
        .findFirst()
        .orElse(most);
  }

  private static Stream<Magnitude> floors(BigDecimal number) {
    return IntStream.rangeClosed(number.scale() - number.precision(), number.scale())
        .mapToObj(digits -> Magnitude.ofNumber(number.setScale(digits, RoundingMode.FLOOR)));
  }

  private static Stream<Magnitude> startsOfPeriods(BigDecimal seconds) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(
            seconds.setScale(0, RoundingMode.FLOOR).longValue(), 0, ZoneOffset.UTC);
    LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    LocalDateTime year = day.withDayOfYear(1);
    return Stream.of(
            year.minusYears(Math.floorMod(year.getYear(), 10)),
            year,
            day.withDayOfMonth(1),
            day,
            time.truncatedTo(ChronoUnit.HOURS),
            time.truncatedTo(ChronoUnit.MINUTES))
        .map(start -> Magnitude.ofMoment(start.toInstant(ZoneOffset.UTC)));
  }
}
