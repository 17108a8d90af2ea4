package io.github.unflat.report;

/**
 * The outcome of a section's {@code expect}.
 *
 * @param heading the section's, with its parameters filled in
 * @param found how many answers the section has, after its filter and before any limit; for a
 *     difference, how many keys differ
 * @param partial whether its result lacks rows, which fails every check
 */
public record Check(String heading, Expectation expected, long found, boolean partial) {
  /** What a section's answers should be. */
  public enum Expectation {
    /** {@code empty}: there are none. */
    EMPTY,
    /** {@code not-empty}: there is at least one. */
    NOT_EMPTY;

    /** As a report file spells it. */
    public String word() {
      return this == EMPTY ? "empty" : "not-empty";
    }
  }

  /** Whether the result is whole, and as expected. */
  public boolean passed() {
    return !partial && (found == 0) == (expected == Expectation.EMPTY);
  }
}
