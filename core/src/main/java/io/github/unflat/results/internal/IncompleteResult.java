package io.github.unflat.results.internal;

import io.github.unflat.UnflatException;

/** A result that stops before its end. */
public final class IncompleteResult extends UnflatException {
  private static final long serialVersionUID = 1L;

  private final boolean timedOut;

  IncompleteResult(UnflatException placed, boolean timedOut) {
    super(String.valueOf(placed.getMessage()));
    this.timedOut = timedOut;
  }

  /** Whether the server said that it ran out of time. */
  public boolean timedOut() {
    return timedOut;
  }
}
