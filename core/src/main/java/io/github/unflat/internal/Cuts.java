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
