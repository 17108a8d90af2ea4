package io.github.unflat.cli;

import io.github.unflat.UnflatException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** Standard output, which unlike System.out does not hide that it could not be written. */
final class StandardOutput extends OutputStream {
  /** The reader has gone, as {@code head} does once it has enough. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final OutputStream out;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new ClosedPipe();
      }
      throw new UnflatException(
          "standard output cannot be written: "
              + e.getMessage()
              + ". Make room, or write elsewhere with -o.",
          e);
    }
  }
}
