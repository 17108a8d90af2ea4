package io.github.unflat.workbench.internal.query;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.OptionSpelling;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A presentation to download, whose document names options as the page does. */
record RespelledPresentation(Presentation original, OptionSpelling spelling)
    implements Presentation {
  @Override
  public Document document() {
    return original.document().mapNotes(spelling::respell);
  }

  @Override
  public Document brief() {
    return original.brief().mapNotes(spelling::respell);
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
