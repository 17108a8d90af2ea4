package io.github.unflat.markdown;

import io.github.unflat.render.kit.Printable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text and links that a Markdown parser reads back as the same characters. */
final class Inline {
  private static final String MARKUP = "\\`*[]<>&|~$#";
  private static final String NOT_IN_LINKS = " <>\\|\"`";
  private static final Pattern BLOCK_START = Pattern.compile("[-+=]|\\d+(?=[.)])");

  // GitHub looks for these in the finished page, where escapes are gone. A comment is still there.
  private static final String BREAK = "<!-- -->";
  // The 30 of 12:30:00 is no emoji's name.
  private static final Pattern EMOJI =
      Pattern.compile(":(?!\\d\\d[\\d+-]{0,3}(?<!:100|:1234):)[\\w+-]{1,60}:");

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
      if (startsGitHubMarkup(text, i)) {
        out.append(BREAK);
      }
    }
    return out.toString();
  }

  /** Whether a mention, a mail or chat address, an issue's number or an emoji goes on from here. */
  private static boolean startsGitHubMarkup(String text, int i) {
    if (i + 1 == text.length()) {
      return false;
    }
    char next = text.charAt(i + 1);
    return switch (text.charAt(i)) {
      case '@' -> !Character.isWhitespace(next);
      case '#' -> Character.isDigit(next);
      case '-' -> Character.isDigit(next) && text.regionMatches(true, i - 2, "GH", 0, 2);
      case ':' -> EMOJI.matcher(text).region(i, text.length()).lookingAt();
      default -> false;
    };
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

  /** Keeps inline text from starting a list or a rule, where it stands first in a block. */
  static String block(String inline) {
    Matcher start = BLOCK_START.matcher(inline);
    if (!start.lookingAt()) {
      return inline;
    }
    int at = Character.isDigit(inline.charAt(0)) ? start.end() : 0;
    return inline.substring(0, at) + "\\" + inline.substring(at);
  }

  static String destination(String link) {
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
