package io.github.unflat.table.internal;

import io.github.unflat.table.Origin;

/**
 * The hint that rows come straight from an engine, so that only an ORDER BY gives their order a
 * meaning. Saved results lack it, and keep their order.
 *
 * @param whole false if only the first outer rows were fetched, which sorting would misrepresent
 */
public record Unordered(boolean whole) {
  /** The same origin, for the first outer rows only. */
  public static Origin cut(Origin origin) {
    return origin.hint(Unordered.class).isPresent()
        ? origin.withHint(new Unordered(false))
        : origin;
  }
}
