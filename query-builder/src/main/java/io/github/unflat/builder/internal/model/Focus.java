package io.github.unflat.builder.internal.model;

import java.util.List;

/** Where the next step applies. */
public sealed interface Focus {
  Focus START = new Start();

  /** The empty question. */
  record Start() implements Focus {}

  record OnColumn(String column, int table) implements Focus {}

  /** On a part of the expression of the computation that has this name. */
  record OnExpression(String name, List<Integer> path) implements Focus {}
}
