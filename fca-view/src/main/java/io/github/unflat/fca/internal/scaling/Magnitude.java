package io.github.unflat.fca.internal.scaling;

import io.github.unflat.Scalar;
import java.math.BigDecimal;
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

  static Magnitude ofNumber(BigDecimal number) {
    return new Magnitude(number, false, number.stripTrailingZeros().toPlainString());
  }

  static Magnitude ofMoment(Instant moment) {
    return new Magnitude(
        BigDecimal.valueOf(moment.getEpochSecond()),
        true,
        moment.toString().replace("T00:00:00Z", ""));
  }
}
