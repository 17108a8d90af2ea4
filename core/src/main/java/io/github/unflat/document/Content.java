package io.github.unflat.document;

import com.google.common.collect.Lists;
import java.util.List;

/** What a cell of a table holds: a value, nothing, or an inner table. */
public sealed interface Content permits Value, Content.Empty, Content.Nested {
  /** The content of a cell whose variable is unbound. */
  Content EMPTY = new Empty();

  /** No value. */
  record Empty() implements Content {}

  /**
   * Rows, each with one content for each field. The list has random access and is not copied: it
   * may make its rows on demand, so a renderer should walk it and not keep what it has seen.
   *
   * @param omitted how many more rows there are, which every format must show
   */
  record Nested(List<List<Content>> rows, long omitted) implements Content {}

  /** An inner table of one column. */
  static Nested list(List<Value> values) {
    return new Nested(Lists.transform(List.copyOf(values), List::<Content>of), 0);
  }
}
