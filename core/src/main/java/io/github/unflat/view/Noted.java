package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A presentation with more notes after its own. */
record Noted(Presentation original, List<Note> added) implements Presentation {
  @Override
  public Document document() {
    return original.document().withNotes(added);
  }

  @Override
  public Document brief() {
    return original.brief().withNotes(added);
  }

  @Override
  public List<Note> notes() {
    return Stream.concat(original.notes().stream(), added.stream()).toList();
  }

  @Override
  public Map<String, Object> stats() {
    return original.stats();
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    return original.export(format, out);
  }

  @Override
  public Optional<Rows> impliedRows() {
    return original.impliedRows();
  }
}
