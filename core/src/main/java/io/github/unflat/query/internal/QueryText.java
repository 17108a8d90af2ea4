package io.github.unflat.query.internal;

import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a query as tokens, so that nothing in a string, IRI or comment is taken for syntax.
 * Invisible characters between tokens, which come with pasted text, are read as spaces.
 */
public final class QueryText {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}&&[^ \\t\\r\\n]]");

  private final String text;
  private final String spaced;
  private final List<String> comments = new ArrayList<>();
  private final String name;
  private final List<Token> tokens = new ArrayList<>();

  /** Tokenises the text, and refuses it if it is too long or nests too deep. */
  public QueryText(String text, String name) {
    this.text = text;
    this.name = name;
    if (text.length() > Limits.QUERY_LENGTH) {
      throw UnflatException.at(
          name,
          0,
          0,
          "the query is over the limit of "
              + Wording.number(Limits.QUERY_LENGTH)
              + " characters. Move long lists of values into the data.");
    }
    int depth = 0;
    char[] plain = text.toCharArray();
    for (int at = skipSpace(0, plain); at < text.length(); ) {
      Token token = read(at);
      tokens.add(token);
      depth += nesting(token);
      if (depth > Limits.DEPTH) {
        throw fault(
            at, "brackets nest deeper than the limit of " + Limits.DEPTH + ". Simplify the query.");
      }
      at = skipSpace(token.end(), plain);
    }
    spaced = new String(plain);
  }

  /** The text, with a space for each invisible character between tokens. */
  public String text() {
    return spaced;
  }

  public String typed() {
    return text;
  }

  /** Each comment, with its number sign. */
  public List<String> comments() {
    return Collections.unmodifiableList(comments);
  }

  /** A sentence that names an invisible character in or beside a token, or nothing. */
  String invisibleAt(Token token) {
    Matcher found =
        INVISIBLE
            .matcher(text)
            .region(Math.max(0, token.start() - 1), Math.min(text.length(), token.end() + 1));
    return token.kind() != Token.Kind.STRING && found.find()
        ? " The invisible character U+%04X stands there.".formatted(found.group().codePointAt(0))
        : "";
  }

  public String name() {
    return name;
  }

  public int size() {
    return tokens.size();
  }

  /** The token at an index, or an end mark beyond either end. */
  public Token get(int index) {
    return index >= 0 && index < tokens.size()
        ? tokens.get(index)
        : new Token(Token.Kind.END, "", text.length());
  }

  /** The index of the bracket that closes the one at {@code open}, or the size if none does. */
  public int closing(int open) {
    int index = open + 1;
    for (int depth = 1; index < size(); index++) {
      depth += nesting(get(index));
      if (depth == 0) {
        break;
      }
    }
    return index;
  }

  /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
  public static int nesting(Token token) {
    if (token.kind() != Token.Kind.SIGN) {
      return 0;
    }
    return "({[".contains(token.text()) ? 1 : ")}]".contains(token.text()) ? -1 : 0;
  }

  /** Whether an IRI has no scheme, and no BASE says what it is relative to. */
  public boolean hasRelativeIris() {
    return tokens.stream().noneMatch(token -> token.is("BASE"))
        && tokens.stream()
            .anyMatch(token -> token.kind() == Token.Kind.IRI && token.text().indexOf(':') < 0);
  }

  /** A fault at an offset in the text. */
  public UnflatException fault(int offset, String message) {
    String[] lines = text.substring(0, Math.min(offset, text.length())).split("\r\n|\r|\n", -1);
    return UnflatException.at(name, lines.length, lines[lines.length - 1].length() + 1L, message);
  }

  /** The token that covers an offset, or the first one after it. */
  public Token at(int offset) {
    return tokens.stream().filter(token -> token.end() > offset).findFirst().orElse(get(-1));
  }

  private int skipSpace(int from, char[] plain) {
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = scan(at, next -> next != '\n' && next != '\r');
        comments.add(text.substring(at, end));
        at = end;
      } else if (isInvisible(c)) {
        plain[at++] = "\t\r\n".indexOf(c) >= 0 ? c : ' ';
      } else {
        break;
      }
    }
    return at;
  }

  private Token read(int start) {
    char first = text.charAt(start);
    if (first == '"' || first == '\'') {
      return token(Token.Kind.STRING, start, endOfString(start));
    }
    if (first == '<'
        && start + 1 < text.length()
        && !Character.isSpaceChar(text.charAt(start + 1))) {
      int end = scan(start + 1, c -> c > ' ' && "<>\"{}|^`".indexOf(c) < 0);
      if (text.startsWith(">", end)) {
        return token(Token.Kind.IRI, start, end + 1);
      }
    }
    if (first == '?' || first == '$') {
      int end = scan(start + 1, QueryText::isNameCharacter);
      return token(end > start + 1 ? Token.Kind.VARIABLE : Token.Kind.SIGN, start, end);
    }
    if (first == '@') {
      return token(Token.Kind.STRING, start, scan(start + 1, c -> c == '-' || isNameCharacter(c)));
    }
    return isNameCharacter(first) || first == ':'
        ? token(Token.Kind.WORD, start, endOfWord(start))
        : token(Token.Kind.SIGN, start, start + 1);
  }

  private int endOfWord(int start) {
    int end = scan(start, c -> isNameCharacter(c) || c == '-' || c == '.');
    if (!text.startsWith(":", end)
        || Character.isDigit(text.charAt(start))
        || (end > start && text.charAt(end - 1) == '.')) {
      return scan(start, QueryText::isNameCharacter);
    }
    int last = end;
    while (end < text.length()) {
      char c = text.charAt(end);
      if (c != '\\' && !isNameCharacter(c) && "-.:%".indexOf(c) < 0) {
        break;
      }
      end = Math.min(text.length(), end + (c == '\\' ? 2 : 1));
      last = c == '.' ? last : end;
    }
    return last;
  }

  private int endOfString(int start) {
    String one = text.substring(start, start + 1);
    String quote = text.startsWith(one.repeat(3), start) ? one.repeat(3) : one;
    int at = start + quote.length();
    while (at < text.length() && !text.startsWith(quote, at)) {
      if (quote.length() == 1 && text.charAt(at) == '\n') {
        return at;
      }
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(text.length(), at + quote.length());
  }

  private int scan(int from, IntPredicate accepted) {
    int at = from;
    while (at < text.length() && accepted.test(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private Token token(Token.Kind kind, int start, int end) {
    int last = end - 1;
    while (last > start && isInvisible(text.charAt(last))) {
      last--;
    }
    // Other scripts end words with a joiner. After a Latin name it is a stray.
    boolean stray = kind != Token.Kind.STRING && text.charAt(last) < 0x80;
    return new Token(kind, text.substring(start, stray ? last + 1 : end), start);
  }

  private static boolean isNameCharacter(int c) {
    return c == '_'
        || c == 0xB7
        || (c < 0x80
            ? Character.isLetterOrDigit(c)
            : c >= 0xC0 && (!isInvisible(c) || isJoiner(c)));
  }

  /** SPARQL allows these in names. */
  private static boolean isJoiner(int c) {
    return c == 0x200C || c == 0x200D;
  }

  private static boolean isInvisible(int c) {
    return Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
