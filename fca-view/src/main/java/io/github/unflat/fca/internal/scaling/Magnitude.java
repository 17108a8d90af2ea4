package io.github.unflat.fca.internal.scaling;

import io.github.unflat.Scalar;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * A number or a moment, whatever datatype it came under: spreadsheets give both as plain text.
 *
 * @param amount for a moment, seconds since 1970, taking UTC where there is no zone
 */
record Magnitude(BigDecimal amount, boolean isMoment, String text) {
  static Optional<Magnitude> of(Node term) {
    return Scalar.of(term).map(Magnitude::of);
  }

  /** Years count as numbers, so that their bins start at whole years. */
  private static Magnitude of(Scalar scalar) {
    return scalar.kind() == Scalar.Kind.YEAR
        ? new Magnitude(
            BigDecimal.valueOf(scalar.start().orElseThrow().getYear()), false, scalar.text())
        : new Magnitude(scalar.amount(), scalar.start().isPresent(), scalar.text());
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
