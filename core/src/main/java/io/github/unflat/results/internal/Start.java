package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/**
 * The first bytes of results, from which their format is told.
 *
 * @param name what messages call the file
 * @param whole whether nothing follows
 */
record Start(String name, String text, boolean whole) {
  private static final int LENGTH = 1 << 16;

  /** As much as can be read, which stays unread. A fault in it comes up again with the rows. */
  static Start of(String name, InputStream buffered) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    buffered.mark(LENGTH);
    try {
      ByteStreams.limit(buffered, LENGTH).transferTo(start);
    } catch (IOException e) {
      if (start.toString(UTF_8).isBlank()) {
        throw e;
      }
    }
    buffered.reset();
    return new Start(name, start.toString(UTF_8), start.size() < LENGTH);
  }

  /** Whether the name has one of some extensions, written {@code json|srj}. */
  boolean isNamed(String extensions) {
    return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + extensions + ")(\\.gz)?");
  }
}
