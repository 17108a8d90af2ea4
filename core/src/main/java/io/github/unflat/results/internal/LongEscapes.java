package io.github.unflat.results.internal;

import io.github.unflat.internal.ByteSearch;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON without Virtuoso's escapes of eight digits, which only Turtle has. */
final class LongEscapes extends Mended {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\U(000\\p{XDigit}{5}|0010\\p{XDigit}{4})");

  LongEscapes(InputStream in) {
    super(in);
  }

  @Override
  int find(byte[] bytes, int from, int to) {
    int at = ByteSearch.indexOf(bytes, from, to, '\\');
    while (at + 1 < to && bytes[at + 1] != 'U') {
      at = ByteSearch.indexOf(bytes, at + 2, to, '\\');
    }
    return at;
  }

  @Override
  Edit mend(String ahead) {
    Matcher escape = ESCAPE.matcher(ahead);
    if (!escape.lookingAt()) {
      return ahead.startsWith("\\\\") ? new Edit(2, "\\\\") : Edit.NONE;
    }
    StringBuilder text = new StringBuilder();
    for (char half : Character.toChars(Integer.parseInt(escape.group(1), 16))) {
      text.append("\\u%04X".formatted((int) half));
    }
    return new Edit(escape.end(), text.toString());
  }
}
