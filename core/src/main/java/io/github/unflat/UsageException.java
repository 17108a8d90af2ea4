package io.github.unflat;

/** An option that does not exist, or has a value that it cannot take. */
public final class UsageException extends UnflatException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
