package io.github.unflat.table.internal;

import io.github.unflat.Note;
import io.github.unflat.table.Schema;
import org.apache.jena.query.Query;

/** What is said where a query's own LIMIT or OFFSET has cut its rows. */
public final class SliceNotes {
  private SliceNotes() {}

  /** A warning if there are lists that may be incomplete, and else a plain note. */
  public static Note of(Query query, Schema schema) {
    return schema.depth() > 1 ? withLists(query) : withoutLists(query);
  }

  /** A note as it should read beside a table of this schema. */
  public static Note beside(Schema schema, Query query, Note note) {
    return note.equals(withLists(query)) ? of(query, schema) : note;
  }

  private static Note withLists(Query query) {
    return Note.warning(
        "The query's own "
            + clause(query)
            + " cuts the flat rows, so lists may be incomplete. With --limit-things it counts outer rows, each complete.");
  }

  private static Note withoutLists(Query query) {
    return Note.info(
        query.hasLimit()
            ? "The query's own LIMIT cuts the rows, so there may be more."
            : "The query's own OFFSET leaves out the first rows.");
  }

  private static String clause(Query query) {
    return query.hasLimit() ? "LIMIT" : "OFFSET";
  }
}
