package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;

/**
 * What a command sees of the world, so that tests can supply their own.
 *
 * @param columns the width of standard output if it is a terminal, and otherwise 0
 * @param showsProgress whether standard error is a terminal
 */
record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    int columns,
    boolean showsProgress) {
  private static final int USUAL_COLUMNS = 100;

  /** Java 17 cannot ask about each stream, so the launcher does, and passes the answers on. */
  static Terminal ofProcess() {
    boolean console = System.console() != null;
    int columns = Integer.getInteger("unflat.columns", console ? USUAL_COLUMNS : 0);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    return new Terminal(
        System.in,
        new StandardOutput(new FileOutputStream(FileDescriptor.out)),
        err,
        System.getenv(),
        columns,
        console || Boolean.getBoolean("unflat.progress"));
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** Writes a line to standard output. */
  void print(String line) {
    try {
      out.write((line + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a line to standard error. No text in it can steer the terminal. */
  void tell(String line) {
    err.print(
        (showsProgress ? ProgressLine.ERASE : "")
            + line.replaceAll("[\\p{Cc}&&[^\n]]", " ")
            + "\n");
  }

  void tell(Note note) {
    if (note.kind() != Note.Kind.QUERY && note.kind() != Note.Kind.TEXT) {
      tell((note.kind() == Note.Kind.INFO ? "Note: " : "Warning: ") + note.text());
    }
  }
}
