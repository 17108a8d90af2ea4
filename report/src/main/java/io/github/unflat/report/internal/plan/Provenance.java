package io.github.unflat.report.internal.plan;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Note;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.internal.Wording;
import java.nio.file.Path;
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
    return headings.keySet().stream()
        .filter(source -> !source.isEmpty())
        .map(
            source ->
                Note.text(
                    "Source"
                        + (headings.keySet().size() == 1
                            ? ""
                            : " of " + Wording.list(headings.get(source)))
                        + ": "
                        + source
                        + "."))
        .toList();
  }

  private static String source(ReportPlan.Part part) {
    SourceSettings settings = part.source();
    List<String> named = part.fileOptions().stream().map(SourceNames::forReaders).toList();
    String today;
    if (part.results() != null) {
      today =
          "the saved results "
              + SourceNames.forReaders(part.place().section().get("results").path().toString());
    } else if (part.readsOnlyItsOwnFile()) {
      return Wording.list(named);
    } else if (settings.endpoint() != null) {
      today = "the endpoint " + SourceNames.forReaders(settings.endpoint());
    } else if (settings.store() != null) {
      today = "the store " + SourceNames.forReaders(settings.store().toString());
    } else {
      today =
          Wording.list(
              settings.data().stream()
                  .map(file -> SourceNames.forReaders(file.toString()))
                  .toList());
    }
    return named.isEmpty()
        ? today
        : today
            + (part.options().asMap().containsKey(ReportKeys.BEFORE)
                ? ", compared with "
                : ", with ")
            + Wording.list(named);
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
