package io.github.unflat.render.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Lines of UTF-8 in blocks, with one empty line between blocks. */
public final class LineWriter {
  /** Something that writes lines. */
  @FunctionalInterface
  public interface Author {
    void write(LineWriter lines) throws IOException;
  }

  private final Writer out;
  private boolean started;
  private boolean gap;

  private LineWriter(Writer out) {
    this.out = out;
  }

  /** Lets an author write to a stream, and flushes it. */
  public static void write(OutputStream out, Author author) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    try {
      author.write(new LineWriter(writer));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    writer.flush();
  }

  /** Asks for an empty line before the next one. */
  public LineWriter gap() {
    gap = started;
    return this;
  }

  /** Writes a line. A failure reaches the caller of {@link #write} as an {@link IOException}. */
  public void add(CharSequence line) {
    try {
      out.append(gap ? "\n" : "").append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    started = true;
    gap = false;
  }
}
