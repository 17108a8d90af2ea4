package io.github.unflat.xlsx;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers the first failure of a stream, which POI replaces with its own as it unwinds. */
final class WatchedStream extends OutputStream {
  private final OutputStream out;
  private @Nullable Exception failure;

  WatchedStream(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    watch(() -> out.write(bytes, offset, length));
  }

  @Override
  public void flush() throws IOException {
    watch(out);
  }

  private void watch(Flushable step) throws IOException {
    try {
      step.flush();
    } catch (IOException | RuntimeException e) {
      failure = Objects.requireNonNullElse(failure, e);
      throw e;
    }
  }

  /** Throws the stream's own failure, if it had one. */
  void rethrow() throws IOException {
    if (failure instanceof IOException checked) {
      throw checked;
    } else if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
  }
}
