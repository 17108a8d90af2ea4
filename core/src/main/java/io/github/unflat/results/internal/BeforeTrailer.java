package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.unflat.internal.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a result up to its {@link Trailer}, where reading fails with {@link Reached}. The
 * last bytes are held back until the end is in sight, so no reader ever sees the message.
 */
final class BeforeTrailer extends BlockStream {
  private static final int HELD = 1 << 18;
  private static final int LARGEST_BUFFER = 4 * HELD;
  private static final Pattern JSON_OR_XML =
      Pattern.compile("\\s*([{\\[]|<(\\?xml|!--|(\\w+:)?sparql))");

  /** The rows end here, and a server's message follows. */
  static final class Reached extends IOException {
    private static final long serialVersionUID = 1L;
    private final transient Trailer trailer;

    Reached(Trailer trailer) {
      this.trailer = trailer;
    }

    Trailer trailer() {
      return trailer;
    }
  }

  private final InputStream in;
  private byte[] buffer = new byte[1 << 14];
  private int passed;
  private int limit;
  private boolean lines = true;
  private boolean ended;
  private @Nullable IOException failure;

  BeforeTrailer(InputStream in) {
    this.in = in;
  }

  @Override
  protected boolean advance() throws IOException {
    if (ended) {
      if (failure != null) {
        throw failure;
      }
      return false;
    }
    System.arraycopy(buffer, passed, buffer, 0, limit - passed);
    limit -= passed;
    fill();
    if (passed == 0) {
      lines =
          !JSON_OR_XML.matcher(new String(buffer, 0, Math.min(limit, 200), ISO_8859_1)).lookingAt();
    }
    passed = ended ? endOfRows() : limit - HELD;
    offer(buffer, 0, passed);
    return true;
  }

  private void fill() {
    try {
      while (!ended && limit < LARGEST_BUFFER) {
        if (limit == buffer.length) {
          buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        int read = in.read(buffer, limit, buffer.length - limit);
        ended = read < 0;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      // The rows before a broken connection are still rows.
      ended = true;
      failure = e;
    }
  }

  private int endOfRows() {
    int from = Math.max(0, limit - HELD);
    Optional<Trailer> trailer =
        Trailer.in(new String(buffer, from, limit - from, ISO_8859_1), lines);
    if (trailer.isEmpty()) {
      return limit;
    }
    failure = new Reached(trailer.get());
    return from + trailer.get().start();
  }
}
