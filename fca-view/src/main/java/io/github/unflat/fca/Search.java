package io.github.unflat.fca;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How far a search for concepts or implications goes: {@code Search.all().withMinSupport(10)}.
 *
 * @param minSupport the fewest objects that a concept or an implication must have
 * @param limit the search fails with {@link TooLargeException} once it has found more than this
 * @param algorithm what finds the concepts; the result is the same
 */
public record Search(int minSupport, int limit, Algorithm algorithm) {
  /** The limit unless another is set. A lattice of this size takes a few hundred megabytes. */
  public static final int DEFAULT_LIMIT = 1_000_000;

  /** A way to build a lattice. */
  public enum Algorithm {
    /** Close-by-One on conditional databases, on all cores. It never visits a rare concept. */
    CLOSE_BY_ONE,
    /** The incremental algorithm, kept plain as a reference. It builds everything, then prunes. */
    ADD_INTENT
  }

  public Search {
    checkArgument(minSupport >= 0 && limit >= 0, "Support and limit cannot be negative.");
  }

  /** Everything, up to the default limit. */
  public static Search all() {
    return new Search(0, DEFAULT_LIMIT, Algorithm.CLOSE_BY_ONE);
  }

  public Search withMinSupport(int objects) {
    return new Search(objects, limit, algorithm);
  }

  public Search withLimit(int most) {
    return new Search(minSupport, most, algorithm);
  }

  public Search withAlgorithm(Algorithm other) {
    return new Search(minSupport, limit, other);
  }
}
