package io.github.unflat.builder.internal.model;

/** Says why a step does not fit. Suggestions are found by trying steps, so it takes no trace. */
public final class StepRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StepRefusal(String cause) {
    super(cause, null, false, false);
  }

  public static void unless(boolean fits, String cause) {
    if (!fits) {
      throw new StepRefusal(cause);
    }
  }
}
