package io.github.unflat.document;

import java.util.List;

/**
 * A flat or nested table.
 *
 * @param title may be empty, where the document's title says enough
 * @param body the outer rows, each with one content for each field
 */
public record Table(String title, List<Field> fields, Content.Nested body) implements Block {
  public Table {
    fields = List.copyOf(fields);
  }

  /** A table from which nothing was left out. The rows are not copied. */
  public Table(String title, List<Field> fields, List<List<Content>> rows) {
    this(title, fields, new Content.Nested(rows, 0));
  }
}
