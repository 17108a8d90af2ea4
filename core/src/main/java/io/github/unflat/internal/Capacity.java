package io.github.unflat.internal;

import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import java.math.BigInteger;

/** Refuses a flat table that cannot fit in memory, before any time is spent on it. */
public final class Capacity {
  // A cell is an int, and is copied as its column grows and when it is read.
  private static final int BYTES_PER_CELL = 16;

  private Capacity() {}

  public static void check(BigInteger rows, int columns) {
    long room =
        Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL / Math.max(1, columns));
    if (rows.compareTo(BigInteger.valueOf(room)) > 0) {
      throw new UnflatException(
          "the flat table has "
              + Wording.number(rows)
              + " rows, too many to hold in memory. Keep it nested, or pass --limit.");
    }
  }

  /** Refuses a result as soon as it is known to have this many columns, if they are too many. */
  public static void checkColumns(int columns) {
    if (columns > Limits.COLUMNS) {
      throw new UnflatException(
          "the result has more columns than the limit of "
              + Wording.number(Limits.COLUMNS)
              + ". Select fewer.");
    }
  }
}
