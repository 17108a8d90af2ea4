package io.github.unflat.nest.internal.factor;

import io.github.unflat.table.Rows;

/** The answers to a query, in the form in which its route gave them. */
public sealed interface Result permits Result.Flat, Factorised {
  /** Rows that are all there. */
  record Flat(Rows rows) implements Result {}
}
