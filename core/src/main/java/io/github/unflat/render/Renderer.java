package io.github.unflat.render;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Streams a document to one format. It knows no view. Implementations are stateless, have a public
 * constructor without arguments, and are listed in {@code
 * META-INF/services/io.github.unflat.render.Renderer}.
 *
 * <pre>{@code
 * try (OutputStream out = Files.newOutputStream(Path.of("films.xlsx"))) {
 *   Renderers.named("xlsx").render(Document.of(table), out);
 * }
 * }</pre>
 */
public interface Renderer {
  /** The name that {@code -f} takes, such as {@code md}. */
  String name();

  /** The file extensions, in lower case and without a dot, the usual one first. */
  default List<String> extensions() {
    return List.of(name());
  }

  /** The media type, without parameters. Text formats are UTF-8. */
  default String mediaType() {
    return "application/octet-stream";
  }

  /** Whether it writes only plots and diagrams. It is then listed only for views that draw. */
  default boolean picturesOnly() {
    return false;
  }

  /** Whether people read it on a screen or two, so that a view's summary suits it best. */
  default boolean isBrief() {
    return false;
  }

  /** The options that it takes. Each becomes a flag, and a key in reports. */
  default List<Option> options() {
    return List.of();
  }

  /**
   * Writes the document and flushes. The caller closes the stream. The same document gives the same
   * bytes.
   *
   * @param options may hold the options of views and other renderers too
   * @return warnings about what the format could not hold, which the output carries as well
   */
  List<Note> render(Document document, Options options, OutputStream out) throws IOException;

  /** Writes with the default options. */
  default List<Note> render(Document document, OutputStream out) throws IOException {
    return render(document, Options.none(), out);
  }
}
