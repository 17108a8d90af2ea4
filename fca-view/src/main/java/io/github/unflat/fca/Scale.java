package io.github.unflat.fca;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.util.List;
import java.util.Locale;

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

  final boolean atLeast;
  final boolean atMost;
  final int bins;

  private Scale(boolean atLeast, boolean atMost, int bins) {
    this.atLeast = atLeast;
    this.atMost = atMost;
    this.bins = bins;
  }

  /** Intervals of equal width, from the lowest value to the highest: {@code year=[1990,2000)}. */
  public static Scale bins(int count) {
    if (count < 1 || count > MOST_BINS) {
      throw new UsageException("a scale takes from 1 to " + Wording.count(MOST_BINS, "bin") + ".");
    }
    return new Scale(false, false, count);
  }

  static Scale parse(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (name.matches("bins:\\d{1,9}")) {
      return bins(Integer.parseInt(name.substring("bins:".length())));
    }
    return switch (name) {
      case "nominal" -> NOMINAL;
      case "ordinal" -> ORDINAL;
      case "ordinal-down" -> ORDINAL_DOWN;
      case "interordinal" -> INTERORDINAL;
      default ->
          throw new UsageException(
              Wording.unknown(
                  "scale",
                  text,
                  List.of("nominal", "ordinal", "ordinal-down", "interordinal", "bins:N")));
    };
  }
}
