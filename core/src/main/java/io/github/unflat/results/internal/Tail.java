package io.github.unflat.results.internal;

import io.github.unflat.UnflatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Remembers the last bytes of a stream, where an endpoint that timed out leaves its stack trace.
 */
final class Tail extends InputStream {
  static final String QUERY_MARK = "SPARQL-QUERY: queryStr=";
  private static final Pattern MARKS =
      Pattern.compile(
          QUERY_MARK + "|java\\.util\\.concurrent\\.TimeoutException|QueryTimeoutException");
  private static final int KEPT = 1 << 18;

  private final InputStream in;
  private final byte[] ring = new byte[KEPT];
  private long count;

  Tail(InputStream in) {
    this.in = in;
  }

  static boolean hasTimeoutMark(String text) {
    return MARKS.matcher(text).find();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int at = (int) (count % KEPT);
    int read = in.read(target, offset, Math.min(length, KEPT - at));
    if (read > 0) {
      System.arraycopy(target, offset, ring, at, read);
      count += read;
    }
    return read;
  }

  /** Whether the text around the place where reading stopped has the marks of a time-out. */
  boolean timedOut() {
    String ahead;
    try {
      ahead = new String(in.readNBytes(KEPT), StandardCharsets.ISO_8859_1);
    } catch (IOException | UnflatException unreadable) {
      ahead = "";
    }
    String behind = new String(ring, StandardCharsets.ISO_8859_1);
    int at = (int) (count % KEPT);
    return hasTimeoutMark(behind.substring(at) + behind.substring(0, at) + ahead);
  }
}
