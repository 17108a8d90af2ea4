package io.github.unflat.results.internal;

import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads one results format, and keeps the complete rows if the input breaks off. */
interface FormatReader {
  /** The stream to give to {@link #read}, with what servers get wrong put right. */
  default InputStream mended(InputStream in) {
    return in;
  }

  /**
   * Reads UTF-8 to its end.
   *
   * @throws Truncation if the input ends early
   * @throws UnflatException if it is malformed
   */
  void read(InputStream in) throws IOException;

  /** The complete rows so far, or nothing before the columns are known. */
  Optional<Rows> rows();

  /** The input ended early. */
  final class Truncation extends IOException {
    private static final long serialVersionUID = 1L;

    private final long line;

    Truncation(long line) {
      this.line = line;
    }

    long line() {
      return line;
    }
  }

  /** The input is whole, but says that the server held rows back. */
  final class Capped extends IOException {
    private static final long serialVersionUID = 1L;

    private final long total;

    Capped(long total) {
      this.total = total;
    }

    long total() {
      return total;
    }
  }
}
