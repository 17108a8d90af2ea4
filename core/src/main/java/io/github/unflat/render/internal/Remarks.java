package io.github.unflat.render.internal;

import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Table;
import io.github.unflat.internal.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What every format says about things that it does not show. */
public final class Remarks {
  public static final String NO_ROWS = "No rows.";
  public static final String NO_RESOURCES = "Nothing to show.";

  private Remarks() {}

  /** Ends a list from which rows were left out. */
  public static String omitted(long rows) {
    return "… " + Wording.number(rows) + " more not shown";
  }

  /** What to say below a table, if it is empty, cut or without columns. */
  public static Optional<String> below(Table table) {
    long omitted = table.body().omitted();
    int rows = table.body().rows().size();
    if (table.fields().isEmpty() && rows + omitted > 0) {
      return Optional.of(Wording.count(rows + omitted, "row") + " without columns.");
    }
    if (omitted > 0) {
      return Optional.of("… " + Wording.count(omitted, "more row") + " not shown");
    }
    return rows == 0 ? Optional.of(NO_ROWS) : Optional.empty();
  }

  /** The word that introduces a note. */
  public static String label(Note.Kind kind) {
    return switch (kind) {
      case TEXT -> "Text";
      case INFO -> "Note";
      case WARNING -> "Warning";
      case PARTIAL -> "Partial result";
      case QUERY -> "Query";
    };
  }

  /** The paragraphs of an author's text, each on one line. */
  public static List<String> paragraphs(String prose) {
    return Arrays.stream(prose.split("\\R\\s*\\R", -1))
        .map(paragraph -> paragraph.strip().replaceAll("\\s*\\R\\s*", " "))
        .filter(paragraph -> !paragraph.isEmpty())
        .toList();
  }

  /** Moves warnings to the top, where the reader of a long page meets them before the rows. */
  public static List<Block> warningsFirst(List<Block> blocks) {
    return blocks.stream().sorted(Comparator.comparing(block -> !isWarning(block))).toList();
  }

  private static boolean isWarning(Block block) {
    return block instanceof NoteBlock note
        && (note.note().kind() == Note.Kind.PARTIAL || note.note().kind() == Note.Kind.WARNING);
  }
}
