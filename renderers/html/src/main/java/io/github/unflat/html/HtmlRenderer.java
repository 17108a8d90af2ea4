package io.github.unflat.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/**
 * Writes one page that makes no network request and can be read without JavaScript. The page
 * carries its own content security policy, which allows only its own style and script.
 */
public final class HtmlRenderer implements Renderer {

  /** {@code images}: in HTML, show image IRIs as a gallery, loaded from their servers. */
  public static final Option IMAGES =
      Option.flag("images", "In HTML, show image IRIs as a gallery, loaded from their servers.");

  @Override
  public String name() {
    return "html";
  }

  @Override
  public List<String> extensions() {
    return List.of("html", "htm");
  }

  @Override
  public String mediaType() {
    return "text/html";
  }

  @Override
  public List<Option> options() {
    return List.of(IMAGES);
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    List<Note> warnings = new PageWriter(document, options.flag(IMAGES), writer).write();
    writer.flush();
    return warnings;
  }
}
