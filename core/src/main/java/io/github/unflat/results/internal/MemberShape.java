package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A member of a row that has been parsed, with a gap where its value stood. The next new term of a
 * column mostly differs only there, and then needs no parser.
 */
final class MemberShape {
  private final int column;
  private final Json.Members cell;
  private final byte[] before;
  private final byte[] after;

  private MemberShape(int column, Json.Members cell, byte[] before, byte[] after) {
    this.column = column;
    this.cell = cell;
    this.before = before;
    this.after = after;
  }

  /** Null unless the value's place in the bytes is beyond doubt. */
  static @Nullable MemberShape of(int column, Json.Members cell, byte[] bytes, int from, int to) {
    if (!(cell.get("value") instanceof Json.Text value) || !value.quoted()) {
      return null;
    }
    String member = new String(bytes, from, to - from, ISO_8859_1);
    String quoted = '"' + new String(value.text().getBytes(UTF_8), ISO_8859_1) + '"';
    int at = member.indexOf(quoted);
    if (at < 0 || at != member.lastIndexOf(quoted) || member.indexOf('\\') >= 0) {
      return null;
    }
    return new MemberShape(
        column,
        cell,
        Arrays.copyOfRange(bytes, from, from + at + 1),
        Arrays.copyOfRange(bytes, from + at + quoted.length() - 1, to));
  }

  int column() {
    return column;
  }

  /** The cell of another member, if that has this shape and a value without escapes. */
  Json.@Nullable Members fit(byte[] bytes, int from, int to) {
    int start = from + before.length;
    int end = to - after.length;
    if (start > end
        || !Arrays.equals(before, 0, before.length, bytes, from, start)
        || !Arrays.equals(after, 0, after.length, bytes, end, to)) {
      return null;
    }
    for (int at = start; at < end; at++) {
      if (bytes[at] == '"' || bytes[at] == '\\' || (bytes[at] >= 0 && bytes[at] < ' ')) {
        return null;
      }
    }
    Map<String, Json> members = new HashMap<>(cell.byName());
    members.put("value", new Json.Text(new String(bytes, start, end - start, UTF_8), true));
    return new Json.Members(members);
  }
}
