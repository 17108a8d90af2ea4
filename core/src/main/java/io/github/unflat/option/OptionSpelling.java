package io.github.unflat.option;

import io.github.unflat.Note;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a front end names options to its users.
 *
 * <p>A message or note refers to an option as {@code --name}, which is also the command line's
 * spelling, and puts the user's own text in double quotes. Any other front end passes the message
 * through its spelling, so that it speaks of the key in a report or the control on a page.
 *
 * <pre>{@code
 * OptionSpelling keys = name -> Optional.of("the key " + name);
 * keys.respell("Raise --limit.");  // Raise the key limit.
 * }</pre>
 */
@FunctionalInterface
public interface OptionSpelling {
  /** The words for the option with this name. Empty leaves {@code --name} as it is. */
  Optional<String> of(String name);

  /**
   * The message with each option in this spelling. Text in quotes, paths and IRIs are left alone.
   */
  default String respell(String message) {
    if (!message.contains("--")) {
      return message;
    }
    return Pattern.compile("\"[^\"\\n]*+\"|(?<![^\\s(])--([a-z][a-z0-9-]*+)")
        .matcher(message)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    Optional.ofNullable(found.group(1)).flatMap(this::of).orElse(found.group())));
  }

  /** The note in this spelling. A query, and an author's own prose, stay as they are. */
  default Note respell(Note note) {
    return note.kind() == Note.Kind.QUERY || note.kind() == Note.Kind.TEXT
        ? note
        : new Note(note.kind(), respell(note.text()));
  }
}
