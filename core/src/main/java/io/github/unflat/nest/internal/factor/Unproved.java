package io.github.unflat.nest.internal.factor;

/** Why a query must take the flat route, as the end of a sentence that starts "because". */
public class Unproved extends Exception {
  private static final long serialVersionUID = 1L;

  public Unproved(String reason) {
    super(reason, null, false, false);
  }
}
