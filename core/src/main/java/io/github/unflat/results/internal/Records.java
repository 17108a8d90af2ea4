package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.internal.ByteSearch;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Splits the UTF-8 of CSV and TSV into records, whose fields are ranges of its bytes. One splitter
 * serves three dialects that no CSV library tells apart: quotes as in RFC 4180, quotes that are
 * part of an RDF term, and Wikidata's TSV, where a quote is only a character.
 */
final class Records {
  /** What a quote at the start of a field means. */
  enum Quotes {
    /** It opens a quoted field. Spaces round the quotes are no part of it. */
    ALWAYS,
    /** It opens a quoted field only where a spreadsheet would have needed one. */
    WHERE_NEEDED,
    /** It opens a literal. */
    NEVER
  }

  private static final Pattern END_OF_LITERAL = Pattern.compile("\"(@[\\w-]+|\\^\\^\\S+)?\\z");
  private static final int LOOK_AHEAD = 1 << 16;
  private static final int OUT_OF_SIGHT = -1;
  private static final int NOT_QUOTED = -2;

  private final Window in;
  private final byte[] delimiter;
  private final BitSet quoted = new BitSet();
  private Quotes quotes;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int size;
  private long line;
  private long nextLine = 1;
  private int breaksInQuotes;
  private int repeated;
  // The fields of the last record that the next may repeat: those in sight, and before any quotes.
  private int reusable;
  private int beforeQuotes;
  // The byte that ended the last record, or 0 if the input did.
  private byte ending = '\n';
  private boolean endsLinesWithReturn = true;
  private boolean unclosed;

  Records(InputStream in, char delimiter, Quotes quotes) {
    this.in = new Window(in);
    this.delimiter = String.valueOf(delimiter).getBytes(UTF_8);
    this.quotes = quotes;
  }

  void quotes(Quotes meaning) {
    quotes = meaning;
    reusable = 0;
  }

  /** How many fields at its start are known to be the same as in the record before. */
  int repeated() {
    return repeated;
  }

  /** The line on which the record began. */
  long line() {
    return line;
  }

  /** Whether the record ended with a line break. */
  boolean terminated() {
    return ending != 0;
  }

  /** Whether the input ended inside the record's quotes. */
  boolean unclosed() {
    return unclosed;
  }

  /** The number of fields. */
  int size() {
    return size;
  }

  /** The bytes that hold the fields, until the next record is read. */
  byte[] bytes() {
    return in.bytes();
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  boolean isQuoted(int field) {
    return quoted.get(field);
  }

  String text(int field) {
    return new String(in.bytes(), starts[field], ends[field] - starts[field], UTF_8);
  }

  List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  void skipLines(int count) throws IOException {
    Quotes meaning = quotes;
    quotes = Quotes.NEVER;
    boolean more = true;
    while (more && nextLine <= count) {
      more = next();
    }
    quotes(meaning);
  }

  /** Moves to the next record, unless the input has ended. */
  boolean next() throws IOException {
    // Looking past the last byte in sight moves all of them.
    reusable = in.limit() - in.at() < 2 ? 0 : reusable;
    if (ending == '\r' && in.hasNext()) {
      endsLinesWithReturn = in.bytes()[in.at()] != '\n';
      in.moveTo(in.at() + (endsLinesWithReturn ? 0 : 1));
    } else if (line > 0) {
      endsLinesWithReturn = false;
    }
    if (!in.hasNext()) {
      return false;
    }
    while (!split()) {
      if (!in.widen()) {
        in.checkEnd();
      }
    }
    for (int field = quoted.nextSetBit(0); field >= 0; field = quoted.nextSetBit(field + 1)) {
      undoubleQuotes(field);
    }
    line = nextLine;
    nextLine += 1 + breaksInQuotes;
    return true;
  }

  /** Finds the fields of the next record, if all of it is in sight. */
  private boolean split() {
    byte[] bytes = in.bytes();
    int limit = in.limit();
    takeRepeatedFields(bytes, limit);
    breaksInQuotes = 0;
    unclosed = false;
    quoted.clear();
    for (int at = size == 0 ? in.at() : ends[size - 1] + delimiter.length; ; ) {
      int end = quotes == Quotes.NEVER ? NOT_QUOTED : quotedField(bytes, at, limit);
      if (end == NOT_QUOTED) {
        end = plainField(bytes, at, limit);
      }
      if (end == OUT_OF_SIGHT || (end == limit && !in.isLast())) {
        return false;
      }
      if (end == limit || bytes[end] != delimiter[0]) {
        ending = end == limit ? 0 : bytes[end];
        in.moveTo(Math.min(end + 1, limit));
        reusable = Math.min(beforeQuotes, size - 1);
        return true;
      }
      at = end + delimiter.length;
    }
  }

  /** A flat row mostly starts as the last one did, and that much needs no splitting. */
  private void takeRepeatedFields(byte[] bytes, int limit) {
    size = 0;
    if (reusable > 0) {
      int shift = in.at() - starts[0];
      int differs =
          starts[0]
              + Arrays.mismatch(
                  bytes, starts[0], in.at(), bytes, in.at(), Math.min(limit, in.at() + shift - 1));
      for (; size < reusable && ends[size] + delimiter.length <= differs; size++) {
        starts[size] += shift;
        ends[size] += shift;
      }
    }
    repeated = size;
    reusable = 0;
    beforeQuotes = Integer.MAX_VALUE;
  }

  private int plainField(byte[] bytes, int from, int limit) {
    int end = ByteSearch.indexOfBreakOr(bytes, from, limit, delimiter[0]);
    while (end < limit
        && (!endsField(bytes, end, limit)
            || (bytes[end] == '\r' && isReturnInLiteral(bytes, from, end, limit)))) {
      end = ByteSearch.indexOfBreakOr(bytes, end + 1, limit, delimiter[0]);
    }
    add(from, end);
    return end;
  }

  /** QLever does not escape a carriage return. */
  private boolean isReturnInLiteral(byte[] bytes, int from, int at, int limit) {
    int last = Math.min(at, Math.max(from + 1, at - 200));
    return quotes == Quotes.NEVER
        && !endsLinesWithReturn
        && bytes[from] == '"'
        && (at + 1 == limit ? !in.isLast() : bytes[at + 1] != '\n')
        && !END_OF_LITERAL.matcher(new String(bytes, last, at - last, UTF_8)).find();
  }

  /** Where the quoted field that starts here ends, if there is one. */
  private int quotedField(byte[] bytes, int from, int limit) {
    int open = afterSpaces(bytes, from, limit);
    if (open == limit || bytes[open] != '"') {
      return NOT_QUOTED;
    }
    beforeQuotes = Math.min(beforeQuotes, size);
    int close = ByteSearch.indexOf(bytes, open + 1, limit, '"');
    while (close + 1 < limit && bytes[close + 1] == '"') {
      close = ByteSearch.indexOf(bytes, close + 2, limit, '"');
    }
    if (quotes == Quotes.WHERE_NEEDED && close - open > LOOK_AHEAD) {
      return NOT_QUOTED;
    }
    int end = close == limit ? limit : afterSpaces(bytes, close + 1, limit);
    if (limit - end < delimiter.length && !in.isLast()) {
      // Of a stream that broke off, the rows are kept that need no closing quote.
      return quotes == Quotes.WHERE_NEEDED && in.isBroken() ? NOT_QUOTED : OUT_OF_SIGHT;
    }
    if (close == limit) {
      unclosed = quotes == Quotes.ALWAYS && open == from;
      return NOT_QUOTED;
    }
    if ((end < limit && !endsField(bytes, end, limit))
        || (quotes == Quotes.WHERE_NEEDED && !needsQuotes(bytes, open + 1, close))) {
      return NOT_QUOTED;
    }
    breaksInQuotes += ByteSearch.countLineFeeds(bytes, open, close);
    quoted.set(size);
    add(open + 1, close);
    return end;
  }

  private int afterSpaces(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit && bytes[at] == ' ' && quotes == Quotes.ALWAYS && delimiter[0] != ' ') {
      at++;
    }
    return at;
  }

  private boolean needsQuotes(byte[] bytes, int from, int to) {
    return IntStream.range(from, to)
        .anyMatch(at -> "\",;".indexOf(bytes[at]) >= 0 || endsField(bytes, at, to));
  }

  private boolean endsField(byte[] bytes, int at, int limit) {
    if (bytes[at] != delimiter[0]) {
      return bytes[at] == '\n' || bytes[at] == '\r';
    }
    return delimiter.length == 1
        || Arrays.equals(
            bytes, at, Math.min(limit, at + delimiter.length), delimiter, 0, delimiter.length);
  }

  private void add(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    starts[size] = start;
    ends[size++] = end;
  }

  private void undoubleQuotes(int field) {
    byte[] bytes = in.bytes();
    int end = ends[field];
    int written = ByteSearch.indexOf(bytes, starts[field], end, '"');
    int at = written;
    while (at < end) {
      byte kept = bytes[at];
      bytes[written++] = kept;
      at += kept == '"' ? 2 : 1;
    }
    ends[field] = written;
  }
}
