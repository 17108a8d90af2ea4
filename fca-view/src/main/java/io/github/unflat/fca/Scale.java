package io.github.unflat.fca;

import io.github.unflat.UsageException;
import io.github.unflat.fca.internal.scaling.Scaling;
import io.github.unflat.internal.Wording;

/**
 * How the values of one column become attributes. All but the nominal scale need numbers or dates.
 */
public final class Scale {
  /** One attribute for each value: {@code artist=Goya}. */
  public static final Scale NOMINAL = new Scale(false, false, 0);

  /** For each value, the attribute of reaching it: {@code year>=1990}. */
  public static final Scale ORDINAL = new Scale(true, false, 0);

  /** For each value, the attribute of not exceeding it: {@code year<=1990}. */
  public static final Scale ORDINAL_DOWN = new Scale(false, true, 0);

  /** Both ordinal scales, so that concepts are intervals. */
  public static final Scale INTERORDINAL = new Scale(true, true, 0);

  private static final int MOST_BINS = 10_000;

  private final Scaling.Method method;

  private Scale(boolean atLeast, boolean atMost, int bins) {
    method = new Scaling.Method(atLeast, atMost, bins);
  }

  Scaling.Method method() {
    return method;
  }

  /** Intervals of equal width, from the lowest value to the highest: {@code year=[1990,2000)}. */
  public static Scale bins(int count) {
    if (count < 1 || count > MOST_BINS) {
      throw new UsageException("a scale takes from 1 to " + Wording.count(MOST_BINS, "bin") + ".");
    }
    return new Scale(false, false, count);
  }
}
