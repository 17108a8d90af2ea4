package io.github.unflat.xlsx;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Remarks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Splits a nested table into flat ones. A row that has lists gets a number, and the rows of its
 * lists repeat that number and its key.
 */
final class LinkedTables {
  /** A row, and the cells that tie it to the rows above it. */
  private record Placed(List<Content> parents, List<Content> row, long number, long omitted) {}

  private final TableSheet.Contents whole;
  private final List<TableSheet.Contents> tables = new ArrayList<>();

  private LinkedTables(TableSheet.Contents whole) {
    this.whole = whole;
  }

  /**
   * The outer table, then the inner ones in reading order.
   *
   * @param prefix what the inner tables' names start with
   */
  static List<TableSheet.Contents> of(TableSheet.Contents whole, String prefix) {
    LinkedTables linked = new LinkedTables(whole);
    Iterable<Placed> rows =
        Iterables.transform(whole.rows(), row -> new Placed(List.of(), row, 0, 0));
    linked.add(whole.name(), prefix, List.of(), whole.fields(), numbered(rows));
    return linked.tables;
  }

  private void add(
      String name, String prefix, List<Field> parents, List<Field> fields, Iterable<Placed> rows) {
    boolean hasLists = fields.stream().anyMatch(Field::isNested);
    boolean hasKey = hasLists && !fields.get(0).isNested();
    Field number = Field.numbers((hasKey ? fields.get(0).heading() : "row") + " #");
    List<Field> columns = new ArrayList<>(parents);
    if (hasLists) {
      columns.add(number);
    }
    for (Field field : fields) {
      columns.add(field.isNested() ? Field.numbers(Header.heading(field) + " (count)") : field);
    }
    tables.add(
        new TableSheet.Contents(
            name,
            whole.banner(),
            columns,
            Iterables.transform(rows, placed -> flat(placed, hasLists, columns.size())),
            tables.isEmpty() ? whole.remark() : ""));
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      if (field.isNested()) {
        int index = i;
        List<Field> keys = new ArrayList<>(columns.subList(0, parents.size() + (hasKey ? 2 : 1)));
        Iterable<Placed> inner =
            FluentIterable.from(rows).transformAndConcat(placed -> listRows(placed, index, hasKey));
        add(prefix + field.heading(), prefix, keys, field.fields(), numbered(inner));
      }
    }
  }

  private static List<Content> flat(Placed placed, boolean hasLists, int columns) {
    List<Content> cells = new ArrayList<>(placed.parents());
    if (placed.omitted() > 0) {
      cells.add(Value.text(Remarks.omitted(placed.omitted())));
      cells.addAll(Collections.nCopies(columns - cells.size(), Content.EMPTY));
      return cells;
    }
    if (hasLists) {
      cells.add(Value.number(placed.number()));
    }
    for (Content content : placed.row()) {
      cells.add(
          content instanceof Content.Nested list
              ? Value.number(list.rows().size() + list.omitted())
              : content);
    }
    return cells;
  }

  private static Iterable<Placed> listRows(Placed parent, int index, boolean hasKey) {
    if (parent.omitted() > 0 || !(parent.row().get(index) instanceof Content.Nested list)) {
      return List.of();
    }
    List<Content> keys = new ArrayList<>(parent.parents());
    keys.add(Value.number(parent.number()));
    if (hasKey) {
      keys.add(parent.row().get(0));
    }
    return Iterables.concat(
        Iterables.transform(list.rows(), row -> new Placed(keys, row, 0, 0)),
        list.omitted() > 0 ? List.of(new Placed(keys, List.of(), 0, list.omitted())) : List.of());
  }

  private static Iterable<Placed> numbered(Iterable<Placed> rows) {
    return () -> {
      long[] count = {0};
      return Iterators.transform(
          rows.iterator(),
          placed ->
              placed.omitted() > 0
                  ? placed
                  : new Placed(placed.parents(), placed.row(), ++count[0], 0));
    };
  }
}
