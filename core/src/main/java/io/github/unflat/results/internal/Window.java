package io.github.unflat.results.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose next bytes can be scanned in place. A failure of the stream below waits until the
 * bytes before it are used, since they may hold whole rows.
 */
final class Window extends InputStream {
  private static final int SMALLEST = 1 << 12;
  private static final int USUAL = 1 << 17;

  private final InputStream in;
  private byte[] bytes = new byte[SMALLEST];
  private int at;
  private int limit;
  private boolean ended;
  private @Nullable IOException failure;

  Window(InputStream in) {
    this.in = in;
  }

  byte[] bytes() {
    return bytes;
  }

  /** The index of the next byte. */
  int at() {
    return at;
  }

  /** The index after the last byte in sight. */
  int limit() {
    return limit;
  }

  void moveTo(int index) {
    at = index;
  }

  /** Whether the bytes in sight are the last of a stream that ended well. */
  boolean isLast() {
    return ended && failure == null;
  }

  /** Whether the stream failed after the bytes in sight. */
  boolean isBroken() {
    return failure != null;
  }

  /**
   * Brings more bytes into sight, or else the end. The bytes from {@link #at} stay, at new indexes.
   *
   * @return false if the end was in sight before
   */
  boolean widen() {
    if (ended) {
      return false;
    }
    if (limit > 0 && (bytes.length < USUAL || limit - at > bytes.length / 2)) {
      bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, bytes.length));
    }
    System.arraycopy(bytes, at, bytes, 0, limit - at);
    limit -= at;
    at = 0;
    try {
      while (!ended && limit < bytes.length) {
        int read = in.read(bytes, limit, bytes.length - limit);
        ended = read < 0;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      ended = true;
      failure = e;
    }
    return true;
  }

  /** Throws the failure that ended the stream, if one did. */
  void checkEnd() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  /** Whether there is a next byte. If so, it is in sight. */
  boolean hasNext() throws IOException {
    while (at == limit) {
      if (!widen()) {
        checkEnd();
        return false;
      }
    }
    return true;
  }

  @Override
  public int read() throws IOException {
    return hasNext() ? bytes[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !hasNext()) {
      return -1;
    }
    int count = Math.min(length, limit - at);
    System.arraycopy(bytes, at, target, offset, count);
    at += count;
    return count;
  }
}
