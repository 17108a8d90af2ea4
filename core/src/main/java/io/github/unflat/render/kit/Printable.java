package io.github.unflat.render.kit;

import java.util.Locale;

/** Makes the characters visible that would otherwise steer a terminal or reorder a line. */
public final class Printable {
  private static final char CONTROL_PICTURES = '␀';
  private static final int DELETE = 0x7F;

  private Printable() {}

  /** The text with each control character shown as its symbol. Tabs and line feeds stay. */
  public static String of(String text) {
    int plain = 0;
    while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) < DELETE) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length());
    text.replace("\r\n", "\n").codePoints().forEach(point -> append(point, shown));
    return shown.toString();
  }

  /** The same on one line. */
  public static String line(String text) {
    return of(text).replace('\n', ' ').replace('\t', ' ');
  }

  private static void append(int point, StringBuilder shown) {
    if (point == '\n' || point == '\t') {
      shown.append((char) point);
    } else if (point < ' ') {
      shown.append((char) (CONTROL_PICTURES + point));
    } else if (point == DELETE) {
      shown.append('␡');
    } else if (hasNoSymbol(point)) {
      shown.append(String.format(Locale.ROOT, "‹U+%04X›", point));
    } else {
      shown.appendCodePoint(point);
    }
  }

  private static boolean hasNoSymbol(int point) {
    return (point > DELETE && point < 0xA0)
        || (point >= 0x2028 && point <= 0x202E)
        || point == 0xFFFE
        || point == 0xFFFF
        || (point >= 0x2066 && point <= 0x2069)
        || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
  }
}
