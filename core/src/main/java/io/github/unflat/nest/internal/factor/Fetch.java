package io.github.unflat.nest.internal.factor;

import io.github.unflat.nest.internal.Relation;
import java.util.List;

/** Gets the solutions of the branches of a plan from a source. */
interface Fetch {
  /**
   * A branch's solutions, over the keys above it and its own columns, with their duplicates.
   *
   * @param keys those that are wanted; solutions under others may come too
   */
  Relation solutions(Branch branch, Relation keys) throws Unproved;

  /** The indexes of a branch's children, in the order in which they are best fetched. */
  List<Integer> order(Branch branch);

  /** Whether each solution comes once for every duplicate of the solution above it. */
  boolean repeatsParents();
}
