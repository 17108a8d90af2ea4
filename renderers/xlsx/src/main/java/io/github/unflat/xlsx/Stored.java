package io.github.unflat.xlsx;

import io.github.unflat.document.Value;
import io.github.unflat.render.internal.DisplayWidth;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;

/** A value as one of Excel's numbers, with the format that shows it as it was written. */
record Stored(double number, String format) {
  private static final LocalDateTime FIRST_TRUE_DAY = LocalDateTime.of(1900, 3, 1, 0, 0);
  private static final Pattern MOMENT =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:T((?:[01]\\d|2[0-3]):\\d\\d:\\d\\d(?:\\.\\d{1,3})?))?(?:Z|[+-]00:00)?");
  private static final int MOST_DECIMALS = 12;

  /** A number would drop the leading zeros of a postcode or an account. */
  private static final Pattern CODE = Pattern.compile("[+-]?0\\d");

  /** Empty where a number would lose something, so that the value must stay text. */
  static Optional<Stored> of(Value value) {
    return switch (value.kind()) {
      case NUMBER ->
          CODE.matcher(value.text()).lookingAt()
              ? Optional.empty()
              : number(new BigDecimal(value.text()));
      case DATE, DATE_TIME -> moment(value.text());
      default -> Optional.empty();
    };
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

  private static Optional<Stored> number(BigDecimal exact) {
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
      return Optional.of(new Stored(number, "General"));
    }
    // Four digits may be a year, which takes no comma.
    String format = whole > 4 ? "#,##0" : "0";
    return Optional.of(
        new Stored(number, exact.scale() == 0 ? format : format + "." + "0".repeat(exact.scale())));
  }

  /** Excel knows no time zones, and its calendar is wrong before March 1900. */
  private static Optional<Stored> moment(String text) {
    Matcher parts = MOMENT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String time = parts.group(2);
    LocalDateTime moment;
    try {
      moment = LocalDateTime.parse(parts.group(1) + "T" + (time == null ? "00:00" : time));
    } catch (DateTimeParseException leapSecond) {
      return Optional.empty();
    }
    String format =
        time == null
            ? "yyyy-mm-dd"
            : moment.getNano() == 0 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd hh:mm:ss.000";
    return moment.isBefore(FIRST_TRUE_DAY)
        ? Optional.empty()
        : Optional.of(new Stored(DateUtil.getExcelDate(moment), format));
  }
}
