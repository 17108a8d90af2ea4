package io.github.unflat.results.internal;

import io.github.unflat.UnflatException;

/** A result that stops before its end. */
public final class IncompleteResult extends UnflatException {
  private static final long serialVersionUID = 1L;

  IncompleteResult(UnflatException placed) {
    super(String.valueOf(placed.getMessage()));
  }
}
