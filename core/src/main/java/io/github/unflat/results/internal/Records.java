package io.github.unflat.results.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits CSV and TSV into records. One splitter serves three dialects that no CSV library tells
 * apart: quotes as in RFC 4180, quotes that are part of an RDF term, and Wikidata's TSV, where a
 * quote is only a character.
 */
final class Records {
  /** What a quote at the start of a field means. */
  enum Quotes {
    /** It opens a quoted field. */
    ALWAYS,
    /** It opens a quoted field only where a spreadsheet would have needed one. */
    WHERE_NEEDED,
    /** It opens a literal. */
    NEVER
  }

  private static final int LOOK_AHEAD = 1 << 16;

  private final Reader in;
  private final char delimiter;
  private Quotes quotes;
  private char[] buffer = new char[1 << 16];
  private int at;
  private int limit;
  private long line;
  private long nextLine = 1;
  private boolean terminated = true;
  private boolean unclosed;

  Records(Reader in, char delimiter, Quotes quotes) {
    this.in = in;
    this.delimiter = delimiter;
    this.quotes = quotes;
  }

  void quotes(Quotes meaning) {
    quotes = meaning;
  }

  /** The line on which the last record began. */
  long line() {
    return line;
  }

  /** Whether the last record ended with a line break. */
  boolean terminated() {
    return terminated;
  }

  /** Whether the input ended inside the last record's quotes. */
  boolean unclosed() {
    return unclosed;
  }

  void skipLines(int count) throws IOException {
    Quotes meaning = quotes;
    quotes = Quotes.NEVER;
    while (nextLine <= count && peek(0) >= 0) {
      next();
    }
    quotes = meaning;
  }

  /** The fields of the next record, or null at the end. */
  @Nullable List<String> next() throws IOException {
    if (peek(0) < 0) {
      return null;
    }
    line = nextLine++;
    List<String> fields = new ArrayList<>();
    while (true) {
      String quoted = quotes != Quotes.NEVER && peek(0) == '"' ? quoted() : null;
      fields.add(quoted != null ? quoted : plain());
      int end = peek(0);
      at += end < 0 ? 0 : 1;
      if (end != delimiter) {
        if (end == '\r' && peek(0) == '\n') {
          at++;
        }
        terminated = end >= 0;
        return fields;
      }
    }
  }

  private String plain() throws IOException {
    int length = 0;
    while (peek(length) >= 0) {
      int end = at + length;
      while (end < limit && !endsField(buffer[end])) {
        end++;
      }
      length = end - at;
      if (end < limit) {
        break;
      }
    }
    at += length;
    return new String(buffer, at - length, length);
  }

  /** The quoted field that starts here, or null if the quote is only a character. */
  private @Nullable String quoted() throws IOException {
    StringBuilder text = new StringBuilder();
    int length = 1;
    int breaks = 0;
    boolean needed = false;
    for (int c = peek(length); c != '"' || peek(length + 1) == '"'; c = peek(length)) {
      if (c < 0 || (quotes == Quotes.WHERE_NEEDED && length > LOOK_AHEAD)) {
        unclosed = quotes == Quotes.ALWAYS;
        return null;
      }
      needed |= c == '"' || c == ',' || c == ';' || endsField(c);
      breaks += c == '\n' ? 1 : 0;
      text.append((char) c);
      length += c == '"' ? 2 : 1;
    }
    int after = peek(length + 1);
    if ((after >= 0 && !endsField(after)) || (quotes == Quotes.WHERE_NEEDED && !needed)) {
      return null;
    }
    at += length + 1;
    nextLine += breaks;
    return text.toString();
  }

  private boolean endsField(int c) {
    return c == delimiter || c == '\n' || c == '\r';
  }

  private int peek(int ahead) throws IOException {
    while (at + ahead >= limit) {
      char[] target = limit - at == buffer.length ? new char[2 * buffer.length] : buffer;
      System.arraycopy(buffer, at, target, 0, limit - at);
      buffer = target;
      limit -= at;
      at = 0;
      int read = in.read(buffer, limit, buffer.length - limit);
      if (read < 0) {
        return -1;
      }
      limit += read;
    }
    return buffer[at + ahead];
  }
}
