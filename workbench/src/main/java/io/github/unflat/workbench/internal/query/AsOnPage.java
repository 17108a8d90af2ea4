package io.github.unflat.workbench.internal.query;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.UnaryOperator;

/** A presentation whose document is arranged, and names its options, as the page does. */
record AsOnPage(Presentation original, UnaryOperator<Document> change) implements Presentation {
  @Override
  public Document document() {
    return change.apply(original.document());
  }

  @Override
  public Document brief() {
    return change.apply(original.brief());
  }

  @Override
  public List<Note> notes() {
    return original.notes();
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    return original.export(format, out);
  }
}
