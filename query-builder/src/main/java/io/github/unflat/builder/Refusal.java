package io.github.unflat.builder;

/** Says why a step does not fit. Suggestions are found by trying steps, so it takes no trace. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String cause) {
    super(cause, null, false, false);
  }

  static void unless(boolean fits, String cause) {
    if (!fits) {
      throw new Refusal(cause);
    }
  }
}
