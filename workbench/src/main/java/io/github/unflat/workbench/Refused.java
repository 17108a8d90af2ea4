package io.github.unflat.workbench;

import io.javalin.http.HttpStatus;

/** A request that was turned away or stopped, with the HTTP status and message that say why. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final HttpStatus status;

  Refused(HttpStatus status, String message) {
    super(message);
    this.status = status;
  }

  static Refused cancellation() {
    return new Refused(HttpStatus.CONFLICT, "Cancelled.");
  }

  boolean isCancellation() {
    return status == HttpStatus.CONFLICT;
  }
}
