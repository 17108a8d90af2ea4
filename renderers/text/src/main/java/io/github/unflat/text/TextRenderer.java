package io.github.unflat.text;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.kit.LineWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes box tables and trees for a terminal. It wraps long text, and never drops any. */
public final class TextRenderer implements Renderer {

  /** {@code width}: fit text output into N columns (default: the terminal's width). */
  public static final Option WIDTH =
      Option.count("width", "Fit text output into N columns (default: the terminal's width).");

  @Override
  public String name() {
    return "text";
  }

  @Override
  public List<String> extensions() {
    return List.of("txt");
  }

  @Override
  public String mediaType() {
    return "text/plain";
  }

  @Override
  public boolean isBrief() {
    return true;
  }

  @Override
  public List<Option> options() {
    return List.of(WIDTH);
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    int width = options.count(WIDTH).orElse(0);
    LineWriter.write(
        out,
        lines -> new TextWriter(lines, width == 0 ? Integer.MAX_VALUE : width).write(document));
    return List.of();
  }
}
