package io.github.unflat.results.internal;

import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * XML in which the control characters that it forbids, and that servers write all the same, are
 * disguised as a mark and a letter. {@link #restore} brings them back.
 */
final class XmlControls extends Mended {
  // Unicode keeps this one for a program's own use. In the data, it is doubled.
  private static final String MARK = "\uFDD0";
  private static final String MARK_IN_BYTES = "\u00EF\u00B7\u0090";
  private static final int LETTERS = 0x100;
  private static final Pattern DISGUISED = Pattern.compile(MARK + "(.)");
  private static final Pattern REFERENCE = Pattern.compile("&#(?:(\\d{1,8})|x(\\p{XDigit}{1,7}));");
  private static final String OPENING = "<![CDATA[";
  private static final String CLOSING = "]]>";

  private boolean verbatim;

  XmlControls(InputStream in) {
    super(in);
  }

  static String restore(String text) {
    return !text.contains(MARK)
        ? text
        : DISGUISED
            .matcher(text)
            .replaceAll(
                pair ->
                    pair.group(1).equals(MARK)
                        ? MARK
                        : Character.toString(pair.group(1).charAt(0) % LETTERS));
  }

  @Override
  int find(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && !isSuspect(bytes[at], at + 1 < to ? bytes[at + 1] : -1)) {
      at++;
    }
    return at;
  }

  /** Whether a byte may start an edit. Where the next is out of sight, it is -1. */
  private static boolean isSuspect(byte first, int next) {
    return switch (first) {
      case '<' -> next == '!' || next == -1;
      case '&' -> next == '#' || next == -1;
      case ']' -> true;
      case (byte) 0xEF -> next == (byte) 0xB7 || next == -1;
      default -> isForbidden(first);
    };
  }

  // A run of zeros is what a broken download leaves, so those stay errors.
  private static boolean isForbidden(int c) {
    return c > 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r';
  }

  @Override
  Edit mend(String ahead) {
    if (ahead.startsWith(verbatim ? CLOSING : OPENING)) {
      verbatim = !verbatim;
    }
    Matcher reference = REFERENCE.matcher(ahead);
    if (!verbatim && reference.lookingAt()) {
      return disguise(
          reference.end(),
          reference.group(1) != null
              ? Integer.parseInt(reference.group(1))
              : Integer.parseInt(reference.group(2), 16));
    }
    return ahead.startsWith(MARK_IN_BYTES)
        ? disguise(MARK_IN_BYTES.length(), MARK.charAt(0))
        : disguise(1, ahead.charAt(0));
  }

  private static Edit disguise(int length, int c) {
    if (c == MARK.charAt(0)) {
      return new Edit(length, MARK + MARK);
    }
    return isForbidden(c) ? new Edit(length, MARK + (char) (LETTERS + c)) : Edit.NONE;
  }
}
