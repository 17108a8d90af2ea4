package io.github.unflat.xlsx;

import io.github.unflat.document.Outline;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.OutlineTree;
import io.github.unflat.render.kit.Remarks;
import io.github.unflat.xlsx.Styles.Frame;
import io.github.unflat.xlsx.Styles.Role;
import io.github.unflat.xlsx.Styles.Rule;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.streaming.SXSSFSheet;

/** Writes an outline as indented rows, grouped so that they fold. */
final class OutlineSheet {
  private static final List<String> HEADINGS = List.of("resource or property", "value", "remark");

  private final Book book;
  private final String name;
  private final String banner;
  private SXSSFSheet sheet;
  private int next;

  OutlineSheet(Book book, String name, String banner) {
    this.book = book;
    this.name = name;
    this.banner = banner;
    sheet = open();
  }

  private SXSSFSheet open() {
    SXSSFSheet opened = book.sheet(name);
    next = 0;
    if (!banner.isEmpty()) {
      book.text(opened.createRow(next++), 0, banner, Frame.NONE, Role.WARNING);
    }
    Row row = opened.createRow(next++);
    for (int column = 0; column < HEADINGS.size(); column++) {
      book.text(row, column, HEADINGS.get(column), Frame.NONE, Role.HEADING);
      Book.fit(opened, column, column == 2 ? 24 : 42);
    }
    opened.createFreezePane(0, next);
    opened.setRowSumsBelow(false);
    return opened;
  }

  void write(Outline outline) {
    if (outline.lines().isEmpty()) {
      book.text(sheet.createRow(next), 0, Remarks.emptyOutline(), Frame.NONE, Role.REMARK);
    }
    OutlineTree tree = new OutlineTree(outline);
    int top = next;
    boolean oneSheet = top + outline.lines().size() <= book.limits().rows();
    int index = 0;
    for (Outline.Line line : BlockWriter.watched(outline.lines())) {
      if (next == book.limits().rows()) {
        sheet = open();
        book.warn(TableSheet.continued(book.limits().rows(), "row", sheet));
      }
      Row row = resource(line);
      Frame frame = frame(line, 0);
      if (line.openedAt() >= 0) {
        Cell pointer = book.text(row, 2, tree.pointer(index), frame, Role.REMARK);
        if (oneSheet) {
          book.linkToRow(pointer, top + line.openedAt());
        }
      } else if (line.omitted() > 0 || line.descendants() > 0) {
        String cut = line.omitted() > 0 ? Remarks.omitted(line.omitted()) : "";
        book.text(row, 2, (tree.descendants(index) + " " + cut).strip(), frame, Role.REMARK);
      }
      index++;
    }
  }

  private Row resource(Outline.Line line) {
    Row row = sheet.createRow(next++);
    if (line.depth() == 0) {
      book.value(row, 0, line.value(), frame(line, 0));
      book.blank(row, 1, frame(line, 0), Role.PLAIN);
      book.blank(row, 2, frame(line, 0), Role.PLAIN);
      return row;
    }
    if (line.descendants() >= 0) {
      book.value(row, 0, line.value(), frame(line, line.depth()));
    } else {
      book.text(row, 0, line.relation(), frame(line, line.depth()), Role.PLAIN);
      book.value(row, 1, line.value(), frame(line, line.depth() - 1));
    }
    sheet.setRowOutlineLevel(row.getRowNum(), Math.min(line.depth(), Limits.OUTLINE_LEVELS));
    if (line.depth() > Limits.OUTLINE_LEVELS) {
      book.warn("Excel folds 7 levels of rows. Deeper levels are indented, but do not fold.");
    }
    return row;
  }

  private static Frame frame(Outline.Line line, int indent) {
    boolean root = line.depth() == 0;
    return new Frame(
        root ? Rule.OUTER_ROW : Rule.NONE, Header.Boundary.NONE, root ? 2 : 0, false, indent);
  }
}
