package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.html.TableLayout.Column;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams a table. Each list is a box of its own inside one cell of its owner's row. */
final class TableMarkup {
  private static final int UNFOLDED = 5;

  /** A fold is worth its line only if it hides a few. */
  private static final int LEAST_FOLDED = 3;

  /** Where scripts run, later rows wait behind a button, so that a long page opens quickly. */
  private static final int PAGE = 200;

  /** Beyond this many values, what is out of sight is not built until it is wanted. */
  private static final int BUILT_AT_ONCE = 5_000;

  private static final Stencil ROW = Stencil.of("table::row", "cells");
  private static final Stencil LATER_ROW = Stencil.of("table::laterRow", "cells");
  private static final Stencil INNER_ROW = ROW.unclosed();
  private static final Stencil PLAIN_CELL = Stencil.of("table::plainCell", "content").unclosed();
  private static final Stencil CELL = Stencil.of("table::cell", "classes", "content").unclosed();
  private static final Stencil WIDE_CELL =
      Stencil.of("table::wideCell", "classes", "content", "span").unclosed();
  private static final Stencil LIST = Stencil.of("table::plainList", "rows");
  private static final Stencil ITEM = Stencil.of("table::item", "content").unclosed();
  private static final Stencil DEFERRED = Stencil.of("table::deferred", "content");
  private static final Stencil UNSCRIPTED = Stencil.of("table::unscripted");
  private static final Stencil INNER = Stencil.of("table::innerTable", "rows");
  private static final Stencil BOX = Stencil.of("table::box", "content");
  private static final Stencil FAR_BOX = Stencil.of("table::farBox", "content");
  private static final Stencil FOLD = Stencil.of("table::fold", "count", "content");
  private static final Stencil CUT = Stencil.of("table::cut", "count", "text");

  private final TableLayout layout;
  private final Values values;
  private final Writer out;
  private long written;
  private boolean deferring;
  private boolean anyDeferred;
  private @Nullable List<Content> before;
  private boolean continues;

  TableMarkup(TableLayout layout, Values values, Writer out) {
    this.layout = layout;
    this.values = values;
    this.out = out;
  }

  void write(Stencil.Markup heading) throws IOException {
    Table table = layout.table;
    int rows = table.body().rows().size();
    Map<String, Object> variables =
        Map.of(
            "id",
            layout.id,
            "kind",
            layout.kind(),
            "leaves",
            layout.header.leaves(),
            "headings",
            layout.headings(),
            "size",
            rows,
            "count",
            Remarks.count(rows, "row"),
            "page",
            PAGE,
            "remark",
            Remarks.below(table).orElse(""));
    Stencil.of("table::whole", variables, "heading", "rows")
        .fill(
            out,
            heading,
            table.fields().isEmpty() ? Stencil.Markup.NONE : markup(() -> sheets(variables)));
  }

  /** HTML allows no noscript among rows, so the deferred ones are a table of their own. */
  private void sheets(Map<String, Object> variables) throws IOException {
    Stencil sheet = Stencil.of("table::sheet", variables, "rows");
    Iterator<List<Content>> rows = BlockWriter.watched(layout.table.body().rows()).iterator();
    sheet.fill(out, markup(() -> rows(rows)));
    if (rows.hasNext()) {
      defer(
          Stencil.of("table::rest", variables, "sheet"),
          () -> sheet.fill(out, markup(() -> rows(rows))));
    }
    if (anyDeferred) {
      UNSCRIPTED.fill(out);
    }
  }

  private void rows(Iterator<List<Content>> rows) throws IOException {
    for (int index = 0; rows.hasNext() && (index < PAGE || !shouldDefer()); index++) {
      List<Content> row = rows.next();
      continues = before != null && layout.header.continues(before, row);
      before = row;
      (index < PAGE || deferring ? ROW : LATER_ROW)
          .fill(out, markup(() -> cells(layout.columns, row, true)));
      out.write('\n');
    }
  }

  /** One noscript cannot stand in another. */
  private boolean shouldDefer() {
    return written > BUILT_AT_ONCE && !deferring;
  }

  private void defer(Stencil holder, Stencil.Markup content) throws IOException {
    deferring = true;
    anyDeferred = true;
    holder.fill(out, content);
    deferring = false;
  }

  private void cells(List<Column> columns, List<Content> row, boolean outer) throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      Content content = row.get(i);
      Field field = column.field();
      boolean numbers = (Header.isPlainList(field) ? field.fields().get(0) : field).numeric();
      String classes =
          ((field.isNested() && outer ? "list" : "")
                  + (numbers ? " num" : "")
                  + (outer && continues && field.spanning() ? " same" : "")
                  + (column.pictures() ? " pictures" : ""))
              .strip();
      int span = outer ? Header.span(field) : 1;
      Stencil.Markup inside = () -> content(column, content, outer);
      if (classes.isEmpty()) {
        PLAIN_CELL.fill(out, inside);
      } else {
        (span > 1 ? WIDE_CELL : CELL).fill(out, classes, inside, span);
      }
    }
  }

  private void content(Column column, Content content, boolean boxed) throws IOException {
    if (content instanceof Value value) {
      written++;
      values.write(value);
    } else if (content instanceof Content.Nested list
        && (!list.rows().isEmpty() || list.omitted() > 0)) {
      if (boxed) {
        (shouldDefer() ? FAR_BOX : BOX).fill(out, markup(() -> list(column, list)));
      } else {
        list(column, list);
      }
    }
  }

  private void list(Column column, Content.Nested list) throws IOException {
    List<List<Content>> rows = list.rows();
    int unfolded = column.pictures() ? 12 : UNFOLDED;
    int shown = rows.size() < unfolded + LEAST_FOLDED ? rows.size() : unfolded;
    innerRows(column, rows.subList(0, shown));
    if (shown < rows.size()) {
      FOLD.fill(
          out,
          Remarks.number(rows.size() - shown),
          markup(() -> folded(column, rows.subList(shown, rows.size()))));
    }
    if (list.omitted() > 0) {
      CUT.fill(out, list.omitted(), Remarks.omitted(list.omitted()));
    }
  }

  private void folded(Column column, List<List<Content>> rows) throws IOException {
    if (!deferring && written + rows.size() > BUILT_AT_ONCE) {
      defer(DEFERRED, () -> innerRows(column, rows));
    } else {
      innerRows(column, rows);
    }
  }

  private void innerRows(Column column, List<List<Content>> rows) throws IOException {
    boolean plain = Header.isPlainList(column.field());
    Stencil.Markup all =
        () -> {
          for (List<Content> row : BlockWriter.watched(rows)) {
            if (plain) {
              ITEM.fill(out, markup(() -> content(column, row.get(0), false)));
            } else {
              INNER_ROW.fill(out, markup(() -> cells(column.columns(), row, false)));
            }
          }
        };
    (plain ? LIST : INNER).fill(out, all);
  }
}
