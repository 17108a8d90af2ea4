package io.github.unflat.source.internal;

import io.github.unflat.UnflatException;

/** An endpoint would not answer this query in full, though it might answer another. */
public final class Refusal extends UnflatException {
  private static final long serialVersionUID = 2L;

  /** Why there is no whole answer. */
  public enum Reason {
    /** The query was rejected as wrong. */
    MALFORMED,
    /** The answer ran into a cap on rows or on time, or broke off. */
    TOO_MUCH,
    OTHER
  }

  private final Reason reason;

  Refusal(String message, Reason reason) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
