package io.github.unflat.xlsx;

import io.github.unflat.Scalar;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.DisplayWidth;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import org.apache.poi.ss.usermodel.DateUtil;

/** A value as one of Excel's numbers, with the format that shows it as it was written. */
record ExcelNumber(double number, String format) {
  private static final LocalDateTime FIRST_TRUE_DAY = LocalDateTime.of(1900, 3, 1, 0, 0);
  private static final int LAST_YEAR = 9999;
  private static final String TO_THE_MINUTE = "yyyy-mm-dd hh:mm";
  private static final int MOST_DECIMALS = 12;

  /**
   * Empty where a number would lose something, so that the value must stay text. Digits that the
   * data calls text stay text too, for they may be an identifier.
   */
  static Optional<ExcelNumber> of(Value value) {
    return Scalar.of(value.text())
        .flatMap(
            scalar ->
                switch (scalar.kind()) {
                  case NUMBER ->
                      value.kind() == Value.Kind.NUMBER && !scalar.hasLeadingZero()
                          ? number(scalar.amount())
                          : Optional.empty();
                  case DATE, DATE_TIME ->
                      value.term().isLiteral() && value.language().isEmpty()
                          ? moment(scalar)
                          : Optional.empty();
                  case YEAR, MONTH -> Optional.empty();
                });
  }

  /** How many characters Excel needs to show a value. */
  static int width(Value value) {
    int width = DisplayWidth.widest(value.fullText());
    return value.kind() == Value.Kind.NUMBER
        ? Math.max(width + width / 3, 2) + exponent(value)
        : width;
  }

  private static int exponent(Value value) {
    return value.text().indexOf('e') < 0 && value.text().indexOf('E') < 0 ? 0 : 8;
  }

  private static Optional<ExcelNumber> number(BigDecimal exact) {
    double number = exact.doubleValue();
    int whole = exact.precision() - exact.scale();
    // Excel keeps 15 digits, so longer numbers are written as text.
    boolean tooLong =
        exact.stripTrailingZeros().precision() > Limits.DIGITS
            || (exact.scale() == 0 && whole > Limits.DIGITS);
    if (tooLong || Math.abs(whole) > 300) {
      return Optional.empty();
    }
    if (exact.scale() < 0 || exact.scale() > MOST_DECIMALS) {
      return Optional.of(new ExcelNumber(number, "General"));
    }
    // Four digits may be a year, which takes no comma.
    String format = whole > 4 ? "#,##0" : "0";
    return Optional.of(
        new ExcelNumber(
            number, exact.scale() == 0 ? format : format + "." + "0".repeat(exact.scale())));
  }

  /** Excel knows no time zones, keeps milliseconds, and has a wrong calendar before March 1900. */
  private static Optional<ExcelNumber> moment(Scalar time) {
    LocalDateTime start = time.start().orElseThrow();
    if (!time.zone().orElse(ZoneOffset.UTC).equals(ZoneOffset.UTC)
        || start.getNano() % 1_000_000 != 0
        || start.isBefore(FIRST_TRUE_DAY)
        || start.getYear() > LAST_YEAR) {
      return Optional.empty();
    }
    String format =
        time.kind() == Scalar.Kind.DATE
            ? "yyyy-mm-dd"
            : start.getNano() == 0 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd hh:mm:ss.000";
    String shown =
        format.equals("yyyy-mm-dd hh:mm:ss") && time.text().length() == TO_THE_MINUTE.length()
            ? TO_THE_MINUTE
            : format;
    return Optional.of(new ExcelNumber(DateUtil.getExcelDate(start), shown));
  }
}
