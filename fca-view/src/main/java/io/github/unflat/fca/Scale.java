package io.github.unflat.fca;

import io.github.unflat.UsageException;
import io.github.unflat.fca.internal.scaling.Scaling;
import io.github.unflat.internal.Wording;

/**
 * How the values of one column become attributes. All but the nominal scale need numbers or dates.
 */
public final class Scale {
  /** One attribute for each value: {@code artist=Goya}. */
  public static final Scale NOMINAL = new Scale(Scaling.Method.NOMINAL);

  /** For each value, the attribute of reaching it: {@code year>=1990}. */
  public static final Scale ORDINAL = new Scale(Scaling.Method.thresholds(true, false));

  /** For each value, the attribute of not exceeding it: {@code year<=1990}. */
  public static final Scale ORDINAL_DOWN = new Scale(Scaling.Method.thresholds(false, true));

  /** Both ordinal scales, so that concepts are intervals. */
  public static final Scale INTERORDINAL = new Scale(Scaling.Method.thresholds(true, true));

  private static final int MOST_BINS = 10_000;

  private final Scaling.Method method;

  private Scale(Scaling.Method method) {
    this.method = method;
  }

  Scaling.Method method() {
    return method;
  }

  /** Intervals of equal width, from the lowest value to the highest: {@code year=[1990,2000)}. */
  public static Scale bins(int count) {
    return new Scale(Scaling.Method.equalWidths(checked(count)));
  }

  /** Intervals with round bounds that hold about equally many of the column's different values. */
  public static Scale quantiles(int count) {
    return new Scale(Scaling.Method.quantiles(checked(count)));
  }

  private static int checked(int count) {
    if (count < 1 || count > MOST_BINS) {
      throw new UsageException("a scale takes from 1 to " + Wording.count(MOST_BINS, "bin") + ".");
    }
    return count;
  }
}
