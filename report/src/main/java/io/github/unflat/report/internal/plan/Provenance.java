package io.github.unflat.report.internal.plan;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Note;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Says where a report's data came from. Its readers learn of no credential and no local folder. */
public final class Provenance {
  private Provenance() {}

  /** One note for each different source, with the sections that it serves unless all share it. */
  public static List<Note> of(List<ReportPlan.Part> parts) {
    SetMultimap<String, String> headings = LinkedHashMultimap.create();
    parts.stream()
        .filter(part -> part.view() != null)
        .forEach(part -> headings.put(source(part), "“" + part.heading() + "”"));
    List<Note> notes = new ArrayList<>();
    headings.removeAll("");
    headings
        .asMap()
        .forEach(
            (source, served) ->
                notes.add(
                    Note.text(
                        "Source"
                            + (headings.keySet().size() == 1 ? "" : " of " + Wording.list(served))
                            + ": "
                            + source
                            + ".")));
    parts.stream()
        .filter(part -> !part.fileOptions().isEmpty() && !part.readsOnlyItsOwnFile())
        .forEach(
            part ->
                notes.add(
                    Note.text(
                        (part.options().asMap().containsKey(ReportKeys.BEFORE)
                                ? "Earlier"
                                : "Further")
                            + " source of “"
                            + part.heading()
                            + "”: "
                            + names(part.fileOptions())
                            + ".")));
    return notes;
  }

  private static String names(List<?> places) {
    return Wording.list(
        places.stream().map(place -> SourceNames.forReaders(place.toString())).toList());
  }

  private static String source(ReportPlan.Part part) {
    SourceSettings settings = part.source();
    if (part.results() != null) {
      return "the saved results " + names(List.of(part.place().section().get("results").path()));
    } else if (part.readsOnlyItsOwnFile()) {
      return names(part.fileOptions());
    } else if (settings.endpoint() != null) {
      return "the endpoint " + names(List.of(settings.endpoint()));
    }
    return settings.store() != null
        ? "the store " + names(List.of(settings.store()))
        : names(settings.data());
  }

  /** A note that names a section's files by their names alone. */
  static Note withoutFolders(Note note, ReportPlan.Part part) {
    String text = note.text();
    for (Path file :
        note.kind() == Note.Kind.QUERY || note.kind() == Note.Kind.TEXT
            ? List.<Path>of()
            : part.files()) {
      text =
          file.getNameCount() > 1
              ? text.replace(file.toString(), SourceNames.forReaders(file.toString()))
              : text;
    }
    return new Note(note.kind(), text);
  }
}
