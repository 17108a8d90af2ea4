package io.github.unflat;

/** Something that a reader must be told beside a result. The text is plain, never markup. */
public record Note(Kind kind, String text) {
  /** What a note is about, which decides how loudly it is shown. */
  public enum Kind {
    /** Prose written by a report's author. A blank line separates paragraphs. */
    TEXT,
    /** A fact about the result, such as merged duplicates. */
    INFO,
    /** The view was cut or degraded. */
    WARNING,
    /** The source gave only part of the answer. Even formats without notes carry a mark. */
    PARTIAL,
    /** The query's source text, to be shown as code. */
    QUERY
  }

  public static Note text(String text) {
    return new Note(Kind.TEXT, text);
  }

  public static Note info(String text) {
    return new Note(Kind.INFO, text);
  }

  public static Note warning(String text) {
    return new Note(Kind.WARNING, text);
  }

  public static Note partial(String text) {
    return new Note(Kind.PARTIAL, text);
  }

  public static Note query(String text) {
    return new Note(Kind.QUERY, text);
  }
}
