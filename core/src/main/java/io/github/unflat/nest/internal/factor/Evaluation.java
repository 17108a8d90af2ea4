package io.github.unflat.nest.internal.factor;

import io.github.unflat.table.Origin;

/**
 * A pattern, evaluated branch by branch.
 *
 * @param keysLeftOut how many keys a limit is known to have left out, or {@link #UNCOUNTED}
 * @param whole whether it holds every solution, and knows how often each occurs
 */
record Evaluation(FactorTree tree, Origin origin, long keysLeftOut, boolean whole) {
  static final long UNCOUNTED = -1;
}
