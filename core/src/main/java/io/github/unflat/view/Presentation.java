package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a view has computed. Only the parts that are asked for need be made. */
public interface Presentation {
  /** The view for people, with its notes. It may be asked for more than once. */
  Document document();

  /**
   * The view for a format that people read on a screen or two, such as text in a terminal. If it
   * leaves something out, it says so, and how to get the rest. By default it is the whole document.
   */
  default Document brief() {
    return document();
  }

  /** The notes for someone who takes an export or the counts, and so sees no document. */
  default List<Note> notes() {
    return document().notes();
  }

  /** The counts that {@code --stats} prints, in order: numbers, text, and maps of them. */
  default Map<String, Object> stats() {
    return Map.of();
  }

  /**
   * Writes one of the view's own {@link View#formats}. The caller closes the stream.
   *
   * @return more notes, about this export alone
   */
  default List<Note> export(String format, OutputStream out) throws IOException {
    throw new UsageException("this view has no format " + Wording.quote(format) + " of its own.");
  }

  /**
   * The flat rows that a reader would take from what is shown, with the variables of the input. A
   * comparison counts invented and lost rows from them. Empty where that has no meaning.
   */
  default Optional<Rows> impliedRows() {
    return Optional.empty();
  }
}
