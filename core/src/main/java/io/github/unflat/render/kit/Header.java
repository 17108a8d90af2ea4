package io.github.unflat.render.kit;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of values in a table, and the rows of headings above them. */
public final class Header {
  /** What stands between a column and the one before it. */
  public enum Boundary {
    /** Nothing: it is the table's first column. */
    NONE,
    /** Both are values of one row. */
    SAME_ROW,
    /** A list starts or ends here. */
    LIST,
    /** Two lists stand side by side, and their rows have nothing to do with each other. */
    APART
  }

  /**
   * A column of values.
   *
   * @param depth how many lists it lies in
   * @param opens how many of those lists start with it
   * @param list the number of its innermost list, in reading order; 0 outside all lists
   */
  public record Leaf(Field field, int depth, int opens, int list, Boundary boundary) {}

  /** A heading over {@code columns} leaves. A list of one column has one heading, not two. */
  public record Heading(Field field, String text, int row, int column, int columns, boolean last) {}

  private final List<Field> fields;
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<Heading> headings = new ArrayList<>();
  private int lists;

  /** The header of a table with these fields. */
  public Header(List<Field> fields) {
    this.fields = fields;
    addLeaves(fields, 0, 0, 0, Boundary.NONE);
    addHeadings(fields, 0, 0);
  }

  /** The outer fields, as given. */
  public List<Field> fields() {
    return fields;
  }

  /** The columns of values, from left to right, those in lists included. */
  public List<Leaf> leaves() {
    return Collections.unmodifiableList(leaves);
  }

  /** Each heading, followed by those below it. One that is last reaches down to the values. */
  public List<Heading> headings() {
    return Collections.unmodifiableList(headings);
  }

  /** The number of rows of headings. */
  public int height() {
    return headings.stream().mapToInt(heading -> heading.row() + 1).max().orElse(0);
  }

  /** How deeply lists are nested: 0 for a flat table. */
  public int depth() {
    return leaves.stream().mapToInt(Leaf::depth).max().orElse(0);
  }

  /**
   * Whether an outer row goes on from the one before: they agree in all {@link Field#spanning}
   * columns, whose values it then need not show again.
   */
  public boolean continues(List<Content> before, List<Content> row) {
    int[] spanning =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).spanning()).toArray();
    return spanning.length > 0
        && Arrays.stream(spanning).allMatch(i -> before.get(i).equals(row.get(i)));
  }

  /** The number of columns of values in a field. */
  public static int span(Field field) {
    int span = field.isNested() ? 0 : 1;
    for (Field inner : field.fields()) {
      span += span(inner);
    }
    return span;
  }

  /** Whether a field is a list of single values. */
  public static boolean isPlainList(Field field) {
    return field.fields().size() == 1 && !field.fields().get(0).isNested();
  }

  /** A field's heading, which says so if the field is an alternative to the one before. */
  public static String heading(Field field) {
    return (field.alternative() ? "or " : "") + field.heading();
  }

  private void addLeaves(List<Field> siblings, int depth, int opens, int list, Boundary first) {
    for (int i = 0; i < siblings.size(); i++) {
      Field field = siblings.get(i);
      Boundary boundary = i == 0 ? first : between(siblings.get(i - 1), field);
      int opened = i == 0 ? opens : 0;
      if (field.isNested()) {
        addLeaves(field.fields(), depth + 1, opened + 1, ++lists, boundary);
      } else {
        leaves.add(new Leaf(field, depth, opened, list, boundary));
      }
    }
  }

  private static Boundary between(Field left, Field right) {
    if (left.isNested() && right.isNested()) {
      return Boundary.APART;
    }
    return left.isNested() || right.isNested() ? Boundary.LIST : Boundary.SAME_ROW;
  }

  private void addHeadings(List<Field> siblings, int row, int firstColumn) {
    int column = firstColumn;
    for (Field field : siblings) {
      boolean last = !field.isNested() || isPlainList(field);
      headings.add(new Heading(field, heading(field), row, column, span(field), last));
      if (!last) {
        addHeadings(field.fields(), row + 1, column);
      }
      column += span(field);
    }
  }
}
