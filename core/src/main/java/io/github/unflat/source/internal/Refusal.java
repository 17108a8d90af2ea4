package io.github.unflat.source.internal;

import io.github.unflat.UnflatException;

/** An endpoint would not answer this query in full, though it might answer another. */
public final class Refusal extends UnflatException {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(String message, int status) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
