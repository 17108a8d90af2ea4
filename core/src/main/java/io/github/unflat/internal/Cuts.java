package io.github.unflat.internal;

import io.github.unflat.Note;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells from a result's notes whether it lacks rows. A saved result has nothing else to go by. */
public final class Cuts {
  private static final Pattern WARNING =
      Pattern.compile(
          "^(Showing the first|Each list shows at most|Lists were cut) "
              + "|so (the result may be partial|lists may be incomplete)\\.");

  private Cuts() {}

  /** Whether a note says that the query's own LIMIT or OFFSET has cut its rows. */
  public static boolean isSlice(Note note) {
    return note.kind() != Note.Kind.QUERY
        && note.text().matches("The query's own (LIMIT cuts|OFFSET).*");
  }

  /** The same as {@link #reason}, but for the limits that the query itself sets. */
  public static Optional<String> lost(List<Note> notes) {
    return reason(notes.stream().filter(note -> !isSlice(note)).toList());
  }

  /** Why rows are missing, or may be: the source broke off, or a limit left them out. */
  public static Optional<String> reason(List<Note> notes) {
    return notes.stream()
        .filter(
            note ->
                note.kind() == Note.Kind.PARTIAL
                    || (note.kind() == Note.Kind.WARNING && WARNING.matcher(note.text()).find()))
        .map(Note::text)
        .reduce((first, second) -> first + " " + second);
  }
}
