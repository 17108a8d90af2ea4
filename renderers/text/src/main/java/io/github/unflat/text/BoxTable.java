package io.github.unflat.text;

import com.google.common.collect.Lists;
import io.github.unflat.document.Change;
import io.github.unflat.document.Content;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.ColumnWidths;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Grid;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table in box characters. A bullet starts each row of a list, and a double rule parts lists that
 * only stand side by side.
 */
final class BoxTable {
  private static final int WIDEST = 80;
  private static final int READABLE = 10;
  private static final int GUTTER = 3;
  private static final int BULLET = 2;

  private final Table table;
  private final Header header;
  private final List<Header.Leaf> leaves;

  /** For the text alone: bullets come on top. */
  private final int[] widths;

  private final int[] narrowest;
  private final ColumnWidths measured;

  private BoxTable(Table table) {
    this.table = table;
    header = new Header(table.fields());
    leaves = header.leaves();
    measured =
        new ColumnWidths(header, table.body().rows(), value -> DisplayWidth.widest(text(value)));
    widths = new int[leaves.size()];
    narrowest = new int[leaves.size()];
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(1, Math.min(measured.widest(column), WIDEST));
      narrowest[column] =
          Math.min(widths[column], Math.max(READABLE, measured.unbreakable(column)));
    }
    Lists.reverse(header.headings()).forEach(this::makeRoom);
  }

  /** The table in at most this many columns, unless it would be too narrow to read. */
  static Optional<BoxTable> fit(Table table, int width) {
    BoxTable box = new BoxTable(table);
    return box.squeeze(box.width() - width) ? Optional.of(box) : Optional.empty();
  }

  /** How many columns the table takes where nothing is squeezed. */
  static int naturalWidth(Table table) {
    return new BoxTable(table).width();
  }

  private int width() {
    return room(0, widths.length) + 4;
  }

  private void makeRoom(Header.Heading heading) {
    String text = Printable.line(heading.text());
    int last = heading.column() + heading.columns() - 1;
    int lacking = Math.min(DisplayWidth.of(text), WIDEST) - room(heading.column(), last + 1);
    widths[last] += Math.max(0, lacking);
    if (heading.last()) {
      int word = Arrays.stream(text.split(" ", -1)).mapToInt(DisplayWidth::of).max().orElse(0);
      narrowest[last] =
          Math.min(widths[last], Math.max(narrowest[last], Math.min(word - bullets(last), 14)));
    }
  }

  /** Takes first the room that only a few long values use, and always from the widest column. */
  private boolean squeeze(int excess) {
    int left = excess;
    for (boolean spareOnly : new boolean[] {true, false}) {
      for (; left > 0; left--) {
        int chosen = -1;
        for (int column = 0; column < widths.length; column++) {
          int floor = Math.max(narrowest[column], spareOnly ? measured.usual(column) : 0);
          if (widths[column] > floor && (chosen < 0 || widths[column] > widths[chosen])) {
            chosen = column;
          }
        }
        if (chosen < 0) {
          break;
        }
        widths[chosen]--;
      }
    }
    return left <= 0;
  }

  void write(LineWriter lines) {
    lines.add(topRule());
    for (int row = 0; row < header.height(); row++) {
      headings(row, lines);
    }
    boolean tall =
        header.depth() > 0
            || measured.multiline()
            || IntStream.range(0, widths.length).anyMatch(c -> measured.widest(c) > widths[c]);
    String between = rule("├─┼╫┤");
    String above = rule("╞═╪╬╡");
    List<Content> before = null;
    for (List<Content> row : BlockWriter.watched(table.body().rows())) {
      boolean continues = before != null && header.continues(before, row);
      if (!above.isEmpty() && (!continues || tall)) {
        lines.add(continues ? ruleBesideSpans() : above);
      }
      above = tall ? between : "";
      row(continues ? withoutSpans(row) : row, lines);
      before = row;
    }
    lines.add(rule("└─┴╨┘"));
  }

  private List<Content> withoutSpans(List<Content> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> table.fields().get(i).spanning() ? Content.EMPTY : row.get(i))
        .toList();
  }

  /** A rule that stays open where a value spans the rows above and below it. */
  private String ruleBesideSpans() {
    StringBuilder rule = new StringBuilder(rule("├─┼╫┤"));
    for (int column = 0; column < widths.length; column++) {
      if (leaves.get(column).field().spanning()) {
        int left = room(0, column) + GUTTER;
        int right = left + room(column, column + 1) + GUTTER;
        rule.replace(left + 1, right, " ".repeat(right - left - 1));
        rule.setCharAt(left, rule.charAt(left) == '├' ? '│' : '┤');
        rule.setCharAt(right, rule.charAt(right) == '┤' ? '│' : '├');
      }
    }
    return rule.toString();
  }

  private void headings(int row, LineWriter lines) {
    Map<Integer, Header.Heading> starting = new HashMap<>();
    Map<Integer, List<String>> texts = new HashMap<>();
    for (Header.Heading heading : header.headings()) {
      if (heading.row() == row) {
        int room = room(heading.column(), heading.column() + heading.columns());
        starting.put(heading.column(), heading);
        texts.put(heading.column(), DisplayWidth.wrap(Printable.line(heading.text()), room));
      }
    }
    int height = texts.values().stream().mapToInt(List::size).max().orElse(0);
    for (int line = 0; line < height; line++) {
      StringBuilder out = new StringBuilder();
      for (int column = 0; column < widths.length; ) {
        Header.Heading heading = starting.get(column);
        int end = column + (heading == null ? 1 : heading.columns());
        List<String> text = texts.getOrDefault(column, List.of());
        boolean right = heading != null && heading.last() && leaves.get(column).field().numeric();
        out.append(gutter(column));
        pad(line < text.size() ? text.get(line) : "", room(column, end), right, out);
        column = end;
      }
      lines.add(out.append(" │"));
    }
  }

  private void row(List<Content> row, LineWriter lines) {
    Grid grid = new Grid(header, row, (value, column) -> wrap(value, column).size());
    List<List<String>> texts = new ArrayList<>(Collections.nCopies(widths.length, List.of()));
    for (int line = 0; line < grid.height(); line++) {
      StringBuilder out = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        Grid.Slot slot = grid.at(line, column);
        Value value = slot == null ? null : slot.value();
        int offset = slot == null ? 0 : line - slot.firstLine();
        if (offset == 0) {
          texts.set(column, value == null ? List.of() : wrap(value, column));
        }
        int opens = slot != null && offset == 0 ? slot.opens() : 0;
        out.append(gutter(column)).append(" ".repeat(bullets(column) - BULLET * opens));
        out.append("• ".repeat(Math.max(0, opens - 1))).append(opens == 0 ? "" : bullet(value));
        List<String> text = texts.get(column);
        boolean right = leaves.get(column).field().numeric();
        pad(offset < text.size() ? text.get(offset) : "", widths[column], right, out);
      }
      lines.add(out.append(" │"));
    }
  }

  private List<String> wrap(Value value, int column) {
    return DisplayWidth.wrap(text(value), widths[column]);
  }

  private static String text(Value value) {
    return TextWriter.printable(value.fullText().substring(isSigned(value) ? BULLET : 0));
  }

  /** In the lists of a difference, a row's sign is its bullet. */
  private static String bullet(@Nullable Value value) {
    return value != null && isSigned(value) ? value.text().substring(0, BULLET) : "• ";
  }

  private static boolean isSigned(Value value) {
    return value.change() != Change.NONE && !value.equals(value.change().status());
  }

  private String gutter(int column) {
    Header.Leaf leaf = leaves.get(column);
    return switch (leaf.boundary()) {
      case NONE -> "│ ";
      case APART -> " ║ ";
      case LIST -> " │ ";
      case SAME_ROW -> leaf.depth() == 0 ? " │ " : "   ";
    };
  }

  /** A rule from five characters: left, line, single joint, double joint, right. */
  private String rule(String parts) {
    String line = parts.substring(1, 2);
    StringBuilder rule = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      rule.append(
          gutter(column)
              .replace('│', parts.charAt(column == 0 ? 0 : 2))
              .replace('║', parts.charAt(3))
              .replace(" ", line));
      rule.append(line.repeat(room(column, column + 1)));
    }
    return rule.append(line).append(parts.charAt(4)).toString();
  }

  /** The top rule has no joint above a heading that spans columns. */
  private String topRule() {
    StringBuilder rule = new StringBuilder(rule("┌─┬╥┐"));
    for (Header.Heading heading : header.headings()) {
      if (heading.row() == 0 && heading.columns() > 1) {
        int start = room(0, heading.column()) + GUTTER + 2;
        int length = room(heading.column(), heading.column() + heading.columns());
        rule.replace(start, start + length, "─".repeat(length));
      }
    }
    return rule.toString();
  }

  private int bullets(int column) {
    return BULLET * leaves.get(column).opens();
  }

  private int room(int from, int to) {
    return IntStream.range(from, to).map(c -> widths[c] + bullets(c) + GUTTER).sum() - GUTTER;
  }

  private static void pad(String text, int width, boolean right, StringBuilder out) {
    String padding = " ".repeat(Math.max(0, width - DisplayWidth.of(text)));
    out.append(right ? padding : text).append(right ? text : padding);
  }
}
