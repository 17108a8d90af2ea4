package io.github.unflat.fca;

import io.github.unflat.UnflatException;

/** A search found more than its limit allows. The message says what would fit. */
public final class TooLargeException extends UnflatException {
  private static final long serialVersionUID = 1L;

  TooLargeException(String message) {
    super(message);
  }
}
