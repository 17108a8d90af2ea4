package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the options that nothing installed would read. */
final class UnknownOptions {
  /** Front ends pass these to every view, whether or not one that reads them is installed. */
  static final Set<String> AMBIENT = Set.of("encoding", "repeatable", "width");

  private UnknownOptions() {}

  /** One warning for each unknown name. The reader's own options are the ones to suggest. */
  static List<Note> warnings(List<Option> own, Options given) {
    Set<String> unknown = new LinkedHashSet<>(given.asMap().keySet());
    unknown.removeAll(AMBIENT);
    own.forEach(option -> unknown.remove(option.name()));
    if (!unknown.isEmpty()) {
      Stream.concat(
              Views.all().stream().flatMap(view -> view.options().stream()),
              Renderers.all().stream().flatMap(renderer -> renderer.options().stream()))
          .forEach(option -> unknown.remove(option.name()));
    }
    List<String> names = own.stream().map(Option::name).toList();
    return unknown.stream()
        .map(name -> Note.warning("Ignored an " + Wording.unknown("option", name, names)))
        .toList();
  }

  /** Whether a note is about the same name as a warning, whatever each suggests in its place. */
  static boolean sayTheSame(Note note, Note warning) {
    return note.text().startsWith(warning.text().replaceFirst("(?<=\"\\.) .*", ""));
  }
}
