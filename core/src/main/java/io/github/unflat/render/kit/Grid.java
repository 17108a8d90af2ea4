package io.github.unflat.render.kit;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One outer row of a nested table, spread over lines: each list runs down its own columns. */
public final class Grid {
  /**
   * A value and the lines that it governs.
   *
   * @param value null where the variable is unbound
   * @param opens how many rows of lists start with this slot
   * @param remark whether the value only says how many rows were left out
   */
  public record Slot(@Nullable Value value, int firstLine, int lines, int opens, boolean remark) {}

  /** How many lines a value needs in a column. */
  @FunctionalInterface
  public interface Heights {
    int of(Value value, int column);
  }

  private final List<@Nullable Slot[]> lines = new ArrayList<>();
  private final int columns;
  private final Heights heights;

  /** Lays out one outer row. Where no value wraps, the heights are {@code (value, column) -> 1}. */
  public Grid(Header header, List<Content> row, Heights heights) {
    this.columns = header.leaves().size();
    this.heights = heights;
    line(place(header.fields(), row, 0, 0, 0) - 1);
  }

  /** The number of lines: at least one. */
  public int height() {
    return lines.size();
  }

  /** What covers this place; null below the end of a list. */
  public @Nullable Slot at(int line, int column) {
    return lines.get(line)[column];
  }

  /** Places the lists first, because the values beside them span the longest. */
  private int place(List<Field> fields, List<Content> row, int top, int left, int opens) {
    int height = 1;
    int column = left;
    for (int i = 0; i < fields.size(); i++) {
      if (row.get(i) instanceof Content.Nested list) {
        height = Math.max(height, placeList(fields.get(i), list, top, column, i == 0 ? opens : 0));
      } else if (row.get(i) instanceof Value value) {
        height = Math.max(height, heights.of(value, column));
      }
      column += Header.span(fields.get(i));
    }
    column = left;
    for (int i = 0; i < fields.size(); i++) {
      if (!fields.get(i).isNested()) {
        Value value = row.get(i) instanceof Value bound ? bound : null;
        fill(column, new Slot(value, top, height, i == 0 ? opens : 0, false));
      }
      column += Header.span(fields.get(i));
    }
    return height;
  }

  private int placeList(Field field, Content.Nested list, int top, int left, int opens) {
    int line = top;
    for (List<Content> row : list.rows()) {
      line += place(field.fields(), row, line, left, line == top ? opens + 1 : 1);
    }
    if (list.omitted() > 0) {
      Value remark = Value.text(Remarks.omitted(list.omitted()));
      Slot slot = new Slot(remark, line, heights.of(remark, left), 0, true);
      fill(left, slot);
      line += slot.lines();
    }
    return line - top;
  }

  private void fill(int column, Slot slot) {
    for (int i = 0; i < slot.lines(); i++) {
      line(slot.firstLine() + i)[column] = slot;
    }
  }

  private @Nullable Slot[] line(int index) {
    while (lines.size() <= index) {
      lines.add(new Slot[columns]);
    }
    return lines.get(index);
  }
}
