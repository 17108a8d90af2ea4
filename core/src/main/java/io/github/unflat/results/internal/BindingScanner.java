package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.ByteSearch;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short cut through the rows of SPARQL JSON. A member such as {@code "x": {…}} is looked up by
 * its bytes, and parsed only when it is new. At the last row, and at anything unusual or wrong, the
 * parser takes over again, so this class decides nothing about what JSON means.
 */
final class BindingScanner {
  private static final int OUT_OF_SIGHT = -1;
  private static final int UNUSUAL = -2;

  private final Map<String, Integer> columns;
  private final Rows.Builder rows;
  // Its columns are the places in a row. A value is a variable's column, and then a term's id.
  private final TermCache members;
  private final int[] ids;
  private final @Nullable MemberShape[] shapes;
  private final JsonCursor json;

  BindingScanner(Map<String, Integer> columns, Rows.Builder rows, JsonCursor json) {
    this.json = json;
    this.shapes = new MemberShape[columns.size()];
    this.columns = columns;
    this.rows = rows;
    this.members = new TermCache(columns.size());
    this.ids = new int[columns.size()];
  }

  /** Takes rows from under a parser that has just read the bracket before the first. */
  void scan(Window in) throws IOException {
    long column = json.parser().currentLocation().getColumnNr();
    long lines = 0;
    in.moveTo(in.at() - json.parser().releaseBuffered(OutputStream.nullOutputStream()));
    int end;
    do {
      int from = in.at();
      for (end = row(in.bytes(), from, in.limit());
          end >= 0;
          end = row(in.bytes(), end, in.limit())) {
        rows.add(ids);
        in.moveTo(end);
      }
      int breaks = ByteSearch.countLineFeeds(in.bytes(), from, in.at());
      int lineStart = breaks == 0 ? from : in.at();
      while (breaks > 0 && in.bytes()[lineStart - 1] != '\n') {
        lineStart--;
      }
      lines += breaks;
      column = (breaks == 0 ? column : 1) + in.at() - lineStart;
    } while (end == OUT_OF_SIGHT && in.widen());
    json.moved(lines, column);
  }

  /** Reads a row and the comma after it into {@link #ids}, and gives the index after both. */
  private int row(byte[] bytes, int from, int limit) throws IOException {
    Arrays.fill(ids, Rows.UNBOUND);
    int at = after('{', bytes, from, limit);
    if (at < 0) {
      return at;
    }
    int next = afterSpace(bytes, at, limit);
    for (int place = 0; next < limit && bytes[next] != '}'; place++) {
      if (place == ids.length || (place > 0 && bytes[next] != ',')) {
        return UNUSUAL;
      }
      at = member(place, bytes, place == 0 ? at : next + 1, limit);
      if (at < 0) {
        return at;
      }
      next = afterSpace(bytes, at, limit);
    }
    return next == limit ? OUT_OF_SIGHT : after(',', bytes, next + 1, limit);
  }

  private int member(int place, byte[] bytes, int from, int limit) throws IOException {
    int end = from + members.repeated(place, bytes, from, limit);
    if (end > from) {
      return bind(members.latest(place), end);
    }
    // If the bytes up to the first brace were a whole member before, they are one now.
    end = ByteSearch.indexOf(bytes, from, limit, '}') + 1;
    if (end > limit) {
      return OUT_OF_SIGHT;
    }
    long value = members.get(place, bytes, from, end);
    if (value != TermCache.ABSENT) {
      return bind(value, end);
    }
    value = fit(shapes[place], bytes, from, end);
    if (value != TermCache.ABSENT) {
      members.put(place, bytes, from, end, value);
      return bind(value, end);
    }
    int trueEnd = endOfObject(bytes, from, limit);
    if (trueEnd < 0) {
      return trueEnd;
    }
    value = trueEnd == end ? value : members.get(place, bytes, from, trueEnd);
    if (value == TermCache.ABSENT) {
      value = parse(place, bytes, from, trueEnd);
      if (value == TermCache.ABSENT) {
        return UNUSUAL;
      }
      members.put(place, bytes, from, trueEnd, value);
    }
    return bind(value, trueEnd);
  }

  private int bind(long value, int end) {
    int column = (int) (value >>> 32);
    if (ids[column] != Rows.UNBOUND) {
      return UNUSUAL;
    }
    ids[column] = (int) value;
    return end;
  }

  private long fit(@Nullable MemberShape shape, byte[] bytes, int from, int to) {
    Json.Members cell = shape == null ? null : shape.fit(bytes, from, to);
    return shape == null || cell == null ? TermCache.ABSENT : value(shape.column(), cell);
  }

  private long value(int column, Json.Members cell) {
    try {
      return (long) column << 32 | rows.id(JsonTerms.read(cell, json));
    } catch (UnflatException toldLater) {
      return TermCache.ABSENT;
    }
  }

  private long parse(int place, byte[] bytes, int from, int to) throws IOException {
    byte[] object = new byte[to - from + 2];
    object[0] = '{';
    System.arraycopy(bytes, from, object, 1, to - from);
    object[object.length - 1] = '}';
    try (JsonParser parser = TermJson.FACTORY.createParser(object)) {
      JsonCursor member = new JsonCursor(parser, "");
      parser.nextToken();
      Integer column = columns.get(String.valueOf(member.member()));
      if (column == null) {
        return TermCache.ABSENT;
      }
      if (!(member.value() instanceof Json.Members cell) || member.member() != null) {
        return TermCache.ABSENT;
      }
      shapes[place] = MemberShape.of(column, cell, bytes, from, to);
      return value(column, cell);
    } catch (JsonProcessingException | UnflatException toldLater) {
      return TermCache.ABSENT;
    }
  }

  /** The index after the brace that closes the first one to open. */
  private static int endOfObject(byte[] bytes, int from, int limit) {
    int depth = 0;
    boolean inString = false;
    int at = from;
    while (at < limit) {
      byte next = bytes[at++];
      if (next == '"') {
        inString = !inString;
      } else if (inString) {
        at += next == '\\' ? 1 : 0;
      } else if (next == '{') {
        depth++;
      } else if (next == '}' && --depth <= 0) {
        return depth == 0 ? at : UNUSUAL;
      }
    }
    return OUT_OF_SIGHT;
  }

  /** The index after a sign, if only space stands before it. */
  private static int after(char sign, byte[] bytes, int from, int limit) {
    int at = afterSpace(bytes, from, limit);
    return at == limit ? OUT_OF_SIGHT : bytes[at] == sign ? at + 1 : UNUSUAL;
  }

  private static int afterSpace(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit
        && (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }
}
