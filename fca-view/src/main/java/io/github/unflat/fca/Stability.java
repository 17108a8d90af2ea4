package io.github.unflat.fca;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The share of the subsets of a concept's objects whose common attributes are exactly its intent.
 * Near 1, the concept does not depend on particular objects. Counting is #P-hard, so for a tangled
 * concept only bounds are known.
 */
public record Stability(double low, double high) {
  /** Whether the bounds meet, to the precision of a double. */
  public boolean isExact() {
    return low == high;
  }

  /** Three decimals, or the bounds rounded outwards. Only a true 0 or 1 is written as one. */
  @Override
  public String toString() {
    return isExact()
        ? rounded().toPlainString()
        : round(low, RoundingMode.FLOOR).toPlainString()
            + " to "
            + round(high, RoundingMode.CEILING).toPlainString();
  }

  private BigDecimal rounded() {
    BigDecimal near = round(low, RoundingMode.HALF_UP);
    if (near.signum() == 0) {
      return new BigDecimal(low).round(new MathContext(1));
    }
    return near.compareTo(BigDecimal.ONE) == 0 ? round(low, RoundingMode.FLOOR) : near;
  }

  private static BigDecimal round(double share, RoundingMode mode) {
    return new BigDecimal(share).setScale(3, mode);
  }
}
