package io.github.unflat.fca;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/**
 * A number or a moment, whatever datatype it came under: spreadsheets give both as plain text.
 *
 * @param amount for a moment, seconds since 1970, taking UTC where there is no zone
 */
record Magnitude(BigDecimal amount, boolean isMoment, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,99}(\\.\\d{0,99})?|\\.\\d{1,99})([eE][+-]?\\d{1,3})?");

  static Optional<Magnitude> of(Node term) {
    if (!term.isLiteral()) {
      return Optional.empty();
    }
    String text = term.getLiteralLexicalForm().strip();
    if (NUMBER.matcher(text).matches()) {
      return Optional.of(new Magnitude(new BigDecimal(text), false, text));
    }
    try {
      return Optional.of(new Magnitude(seconds(text), true, text));
    } catch (DateTimeException noMoment) {
      return Optional.empty();
    }
  }

  private static BigDecimal seconds(String text) {
    Instant moment;
    if (text.matches("\\d{4}-\\d\\d")) {
      moment = YearMonth.parse(text).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
    } else if (text.indexOf(':') < 0 || text.matches(".*-\\d\\d[+-]\\d\\d:\\d\\d")) {
      moment =
          LocalDate.parse(text, DateTimeFormatter.ISO_DATE)
              .atStartOfDay()
              .toInstant(ZoneOffset.UTC);
    } else {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
      moment =
          time instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : Instant.from(time);
    }
    return BigDecimal.valueOf(moment.getEpochSecond()).add(BigDecimal.valueOf(moment.getNano(), 9));
  }

  /**
   * A bound between bins, rounded so that it is short to read. The bins are cut at the rounded
   * bound, so their names are true.
   */
  static Magnitude bound(BigDecimal amount, BigDecimal width, boolean isMoment) {
    if (!isMoment) {
      BigDecimal rounded =
          amount.setScale(width.scale() - width.precision() + 4, RoundingMode.HALF_UP);
      return new Magnitude(rounded, false, rounded.stripTrailingZeros().toPlainString());
    }
    long day = Duration.ofDays(1).toSeconds();
    long unit = width.longValue() >= 7 * day ? day : 1;
    Instant moment = Instant.ofEpochSecond(Math.floorDiv(amount.longValue(), unit) * unit);
    return new Magnitude(
        BigDecimal.valueOf(moment.getEpochSecond()),
        true,
        moment.toString().replace("T00:00:00Z", ""));
  }
}
