package io.github.unflat.render.kit;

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
  private static final String NO_ROWS = "No rows.";

  private Remarks() {}

  /** A whole number with commas between thousands: {@code 1,200}. */
  public static String number(long number) {
    return Wording.number(number);
  }

  /** A number with a noun, which is given in the singular: {@code 1 row}, {@code 1,200 rows}. */
  public static String count(long count, String noun) {
    return Wording.count(count, noun);
  }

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

  /** What to say in place of an outline that has no lines. */
  public static String emptyOutline() {
    return "Nothing to show.";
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
