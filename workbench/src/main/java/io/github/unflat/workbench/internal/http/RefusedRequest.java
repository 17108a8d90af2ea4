package io.github.unflat.workbench.internal.http;

import io.javalin.http.HttpStatus;

/** A request that was turned away or stopped, with the HTTP status and message that say why. */
public final class RefusedRequest extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final HttpStatus status;

  public RefusedRequest(HttpStatus status, String message) {
    super(message);
    this.status = status;
  }

  public static RefusedRequest cancellation() {
    return new RefusedRequest(HttpStatus.CONFLICT, "Cancelled.");
  }

  public boolean isCancellation() {
    return status == HttpStatus.CONFLICT;
  }
}
