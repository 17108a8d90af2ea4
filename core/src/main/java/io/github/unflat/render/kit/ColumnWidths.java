package io.github.unflat.render.kit;

import io.github.unflat.Progress;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** How wide the values in each column are, from one pass over the rows. */
public final class ColumnWidths {
  private static final int COUNTED = 100;

  /** A longer run of letters is a code or an address, which may break anywhere. */
  private static final int LONGEST_WORD = 24;

  private static final char FIRST_UNSPACED = 0x2E80;

  private final int[][] counts;
  private final int[] widest;
  private final int[] unbreakable;
  private final boolean[] images;
  private final ToIntFunction<Value> measure;
  private boolean multiline;

  /** Measures values as they are printed. */
  public ColumnWidths(Header header, Iterable<List<Content>> rows) {
    this(header, rows, value -> DisplayWidth.widest(Printable.of(value.fullText())));
  }

  /** Measures values in the unit of a format, which the function gives. */
  public ColumnWidths(Header header, Iterable<List<Content>> rows, ToIntFunction<Value> measure) {
    int columns = header.leaves().size();
    this.counts = new int[columns][COUNTED + 1];
    this.widest = new int[columns];
    this.unbreakable = new int[columns];
    this.images = new boolean[columns];
    this.measure = measure;
    long done = 0;
    for (List<Content> row : rows) {
      add(header.fields(), row, 0);
      if (++done % 4096 == 0) {
        Progress.report("rows measured", done);
      }
    }
  }

  /** The width of the widest value. Columns are counted as in {@link Header#leaves}. */
  public int widest(int column) {
    return widest[column];
  }

  /** The width that holds 19 values in 20, so that one long value does not shape the table. */
  public int usual(int column) {
    long spare = Arrays.stream(counts[column]).asLongStream().sum() / 20;
    int width = COUNTED;
    while (width > 0 && spare >= counts[column][width]) {
      spare -= counts[column][width--];
    }
    return width;
  }

  /** The widest number, date or word: these must not be broken over lines. */
  public int unbreakable(int column) {
    return unbreakable[column];
  }

  /** Whether the column has links to pictures, to judge by its first values. */
  public boolean hasImages(int column) {
    return images[column];
  }

  /** Whether any value has a line break. */
  public boolean multiline() {
    return multiline;
  }

  private void add(List<Field> fields, List<Content> row, int left) {
    int column = left;
    for (int i = 0; i < fields.size(); i++) {
      Content content = row.get(i);
      if (content instanceof Value value) {
        add(value, column);
      } else if (content instanceof Content.Nested list) {
        for (List<Content> inner : list.rows()) {
          add(fields.get(i).fields(), inner, column);
        }
        if (list.omitted() > 0) {
          add(Value.text(Remarks.omitted(list.omitted())), column);
        }
      }
      column += Header.span(fields.get(i));
    }
  }

  private void add(Value value, int column) {
    int width = measure.applyAsInt(value);
    if (counts[column][Math.min(width, COUNTED)]++ < COUNTED) {
      images[column] |= value.isImage();
    }
    widest[column] = Math.max(widest[column], width);
    multiline |= value.text().indexOf('\n') >= 0;
    Value.Kind kind = value.kind();
    if (kind == Value.Kind.NUMBER || kind == Value.Kind.DATE || kind == Value.Kind.DATE_TIME) {
      unbreakable[column] = Math.max(unbreakable[column], width);
    } else if (width > unbreakable[column] && unbreakable[column] < LONGEST_WORD) {
      unbreakable[column] = Math.max(unbreakable[column], longestWord(value.fullText()));
    }
  }

  /** Scripts without spaces break between any two characters, and so make no words here. */
  private static int longestWord(String text) {
    int longest = 0;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : ' ';
      boolean breaksAfter = next == '-' || next == '/';
      if (breaksAfter || next <= ' ' || next >= FIRST_UNSPACED) {
        int length = at - start + (breaksAfter ? 1 : 0);
        longest = length <= LONGEST_WORD ? Math.max(longest, length) : longest;
        start = at + 1;
      }
    }
    return longest;
  }
}
