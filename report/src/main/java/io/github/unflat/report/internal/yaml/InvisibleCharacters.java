package io.github.unflat.report.internal.yaml;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Finds the characters that come along with pasted text, and look like a space or like nothing. */
final class InvisibleCharacters {
  // Joiners are left out, as they belong to the words and emoji around them.
  private static final CharMatcher INVISIBLE =
      CharMatcher.forPredicate(
              character ->
                  switch (Character.getType(character)) {
                    case Character.SPACE_SEPARATOR,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR,
                        Character.CONTROL,
                        Character.FORMAT ->
                        true;
                    default -> false;
                  })
          .and(CharMatcher.noneOf(" \t\r\n\u200C\u200D"));

  /** The first such character of each line that has one, in words. */
  private final NavigableMap<Integer, String> byLine = new TreeMap<>();

  InvisibleCharacters(String text) {
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      int at = INVISIBLE.indexIn(line);
      if (at >= 0) {
        byLine.put(
            number,
            String.format(
                Locale.ROOT,
                "There is an invisible character at %d:%d, U+%04X (%s). Remove it, or type a plain space.",
                number,
                line.codePointCount(0, at) + 1,
                (int) line.charAt(at),
                String.valueOf(Character.getName(line.charAt(at))).toLowerCase(Locale.ROOT)));
      }
    }
  }

  /** A sentence that names the last one within these lines; empty if there is none. */
  String within(int firstLine, int lastLine) {
    Map.Entry<Integer, String> last = byLine.floorEntry(lastLine);
    return last == null || last.getKey() < firstLine ? "" : last.getValue();
  }

  /** The text without any at its ends, where they only separate it from its neighbours. */
  static String trim(String text) {
    return INVISIBLE.or(CharMatcher.is(' ')).trimFrom(text);
  }
}
