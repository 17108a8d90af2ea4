package io.github.unflat.markdown;

import io.github.unflat.document.Value;
import io.github.unflat.render.kit.Printable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text and links that a Markdown parser reads back as the same characters. */
final class Inline {
  private static final String MARKUP = "\\`*[]<>&|~$#";
  private static final String NOT_IN_LINKS = " <>\\|\"`";
  private static final Pattern BLOCK_START = Pattern.compile("[-+=]|\\d+(?=[.)])");

  private Inline() {}

  static String text(String raw) {
    String text = Printable.of(raw);
    StringBuilder out = new StringBuilder(text.length() + 8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean atEdge = i == 0 || i == text.length() - 1;
      if (c == '\n') {
        out.append("<br>");
      } else if (c == '\t' || (atEdge && Character.isSpaceChar(c))) {
        out.append("&#").append((int) c).append(';');
      } else {
        out.append(needsEscape(text, i, atEdge) ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }

  private static boolean needsEscape(String text, int i, boolean atEdge) {
    char c = text.charAt(i);
    return switch (c) {
      case '_' ->
          atEdge
              || !Character.isLetterOrDigit(text.charAt(i - 1))
              || !Character.isLetterOrDigit(text.charAt(i + 1));
      // GitHub turns bare addresses into links, and would take our backslashes into them.
      case ':' -> text.startsWith("//", i + 1);
      case '.' -> text.startsWith("www", i - 3);
      default -> MARKUP.indexOf(c) >= 0;
    };
  }

  static String value(Value value) {
    String text = text(value.fullText());
    return value.link().map(link -> "[" + text + "](" + destination(link) + ")").orElse(text);
  }

  /** Keeps inline text from starting a list or a rule, where it stands first in a block. */
  static String block(String inline) {
    Matcher start = BLOCK_START.matcher(inline);
    if (!start.lookingAt()) {
      return inline;
    }
    int at = Character.isDigit(inline.charAt(0)) ? start.end() : 0;
    return inline.substring(0, at) + "\\" + inline.substring(at);
  }

  private static String destination(String link) {
    StringBuilder out = new StringBuilder(link.length());
    for (int i = 0; i < link.length(); i++) {
      char c = link.charAt(i);
      if (NOT_IN_LINKS.indexOf(c) >= 0) {
        out.append(String.format(Locale.ROOT, "%%%02X", (int) c));
      } else {
        boolean entity = c == '&' && link.indexOf(';', i) > 0;
        out.append(c == '(' || c == ')' || entity ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }
}
