package io.github.unflat.xlsx;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.ColumnWidths;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Grid;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Remarks;
import io.github.unflat.xlsx.Styles.Frame;
import io.github.unflat.xlsx.Styles.Role;
import io.github.unflat.xlsx.Styles.Rule;
import java.util.List;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.jspecify.annotations.Nullable;

/** Writes a range of a table's columns to a sheet, and to further sheets when that is full. */
final class TableSheet {
  /**
   * A table to write.
   *
   * @param banner stands above the header, if it is not empty
   * @param remark stands below the rows, if it is not empty
   */
  record Contents(
      String name,
      String banner,
      List<Field> fields,
      Iterable<List<Content>> rows,
      String remark) {}

  /** Where the rows of a table begin. */
  record Place(SXSSFSheet sheet, int firstRow) {}

  private static final int LINE_POINTS = 15;
  private static final int TALLEST_ROW_POINTS = 409;

  private final Book book;
  private final Contents contents;
  private final Header header;
  private final ColumnWidths widths;
  private final int from;
  private final int to;
  private final int top;
  private final int firstBodyRow;
  private final int[] characters;
  private SXSSFSheet sheet;
  private int next;

  private TableSheet(Book book, Contents contents, Header header, ColumnWidths widths, int from) {
    this.book = book;
    this.contents = contents;
    this.header = header;
    this.widths = widths;
    this.from = from;
    to = Math.min(from + book.limits().columns(), header.leaves().size());
    top = contents.banner().isEmpty() ? 0 : 1;
    firstBodyRow = top + header.height();
    characters = new int[header.leaves().size()];
    sheet = open();
  }

  static Place write(Book book, Contents contents) {
    Header header = new Header(contents.fields());
    ColumnWidths widths = new ColumnWidths(header, contents.rows(), ExcelNumber::width);
    TableSheet part = new TableSheet(book, contents, header, widths, 0);
    Place first = new Place(part.sheet, part.firstBodyRow);
    part.body();
    while (part.to < header.leaves().size()) {
      part = new TableSheet(book, contents, header, widths, part.to);
      book.warn(continued(book.limits().columns(), "column", part.sheet));
      part.body();
    }
    return first;
  }

  static String continued(int limit, String unit, Sheet sheet) {
    return "A sheet holds %s, so the rest continues on \"%s\"."
        .formatted(Remarks.count(limit, unit), sheet.getSheetName());
  }

  private SXSSFSheet open() {
    SXSSFSheet opened = book.sheet(contents.name());
    if (top > 0) {
      book.text(opened.createRow(0), 0, contents.banner(), Frame.NONE, Role.WARNING);
    }
    for (int row = 0; row < header.height(); row++) {
      headings(opened, row);
    }
    fitColumns(opened);
    if (header.height() > 0) {
      opened.createFreezePane(0, firstBodyRow);
      opened.setRepeatingRows(new CellRangeAddress(top, firstBodyRow - 1, -1, -1));
      opened.getPrintSetup().setLandscape(to - from > 4);
    }
    next = firstBodyRow;
    return opened;
  }

  private void headings(SXSSFSheet opened, int level) {
    Row row = opened.createRow(top + level);
    row.setHeightInPoints(19);
    for (int column = from; column < to; column++) {
      book.blank(
          row,
          column - from,
          Frame.of(header.leaves().get(column), Rule.NONE, false),
          Role.HEADING);
    }
    for (Header.Heading heading : header.headings()) {
      int left = Math.max(from, heading.column());
      int right = Math.min(to, heading.column() + heading.columns());
      if (heading.row() == level && left < right) {
        Header.Leaf leaf = header.leaves().get(left);
        boolean numbers = heading.last() && leaf.field().numeric();
        int pastFilterButton = numbers && header.depth() == 0 ? 2 : 0;
        Frame frame = new Frame(Rule.NONE, leaf.boundary(), 0, numbers, pastFilterButton);
        book.text(row, left - from, heading.text(), frame, Role.HEADING);
        int rows = heading.last() ? header.height() - level : 1;
        book.merge(opened, top + level, rows, left - from, right - left);
      }
    }
  }

  private void fitColumns(SXSSFSheet opened) {
    for (Header.Heading heading : header.headings()) {
      int column = heading.column();
      if (heading.last() && column >= from && column < to) {
        int values =
            Math.max(
                widths.unbreakable(column),
                Math.min(widths.widest(column), widths.usual(column) + 12));
        int filterButton = header.depth() == 0 ? 3 : 1;
        characters[column] =
            Book.fit(
                opened,
                column - from,
                Math.max(values, DisplayWidth.of(heading.text()) + filterButton));
      }
    }
  }

  private void body() {
    if (to > from) {
      for (List<Content> row : BlockWriter.watched(contents.rows())) {
        outerRow(new Grid(header, row, (value, column) -> 1));
      }
    }
    if (!contents.remark().isEmpty() && next == book.limits().rows()) {
      turnSheet();
    }
    filter();
    if (!contents.remark().isEmpty()) {
      book.text(sheet.createRow(next), 0, contents.remark(), Frame.NONE, Role.REMARK);
    }
  }

  private void outerRow(Grid grid) {
    int rows = book.limits().rows();
    boolean fitsAFreshSheet = grid.height() <= rows - firstBodyRow;
    if (next + grid.height() > rows && fitsAFreshSheet) {
      turnSheet();
    }
    for (int line = 0; line < grid.height(); line++) {
      if (next == rows) {
        turnSheet();
      }
      Row row = sheet.createRow(next++);
      int textLines = 1;
      for (int column = from; column < to; column++) {
        cell(row, column, line, grid.at(line, column));
        textLines = Math.max(textLines, textLines(grid.at(line, column), column));
      }
      if (textLines > 1) {
        row.setHeightInPoints(Math.min(TALLEST_ROW_POINTS, textLines * LINE_POINTS));
      }
    }
  }

  /** The lines that each row of a cell needs. No spreadsheet fits a row to a merged cell. */
  private int textLines(Grid.@Nullable Slot slot, int column) {
    Value value = slot == null ? null : slot.value();
    if (slot == null || value == null || slot.remark()) {
      return 1;
    }
    String text = value.fullText();
    if (text.length() <= characters[column] / 2 && text.indexOf('\n') < 0) {
      return 1;
    }
    // An average letter is narrower than the digit in which widths are given.
    int lines = DisplayWidth.wrap(Book.head(text, 4000), characters[column] * 11 / 10).size();
    return (lines + slot.lines() - 1) / slot.lines();
  }

  private void cell(Row row, int column, int line, Grid.@Nullable Slot slot) {
    Header.Leaf leaf = header.leaves().get(column);
    // On a continued sheet the keys are written again, so that no row loses its owner.
    boolean starts = slot != null && (slot.firstLine() == line || row.getRowNum() == firstBodyRow);
    Rule first = header.depth() == 0 ? Rule.INNER_ROW : Rule.OUTER_ROW;
    Rule above = line == 0 ? first : starts ? Rule.INNER_ROW : Rule.NONE;
    Frame frame = Frame.of(leaf, above, slot != null);
    Value value = slot != null && starts ? slot.value() : null;
    if (slot == null || value == null) {
      book.blank(row, column - from, frame, Role.PLAIN);
    } else if (slot.remark()) {
      book.text(row, column - from, value.text(), frame, Role.REMARK);
    } else {
      book.value(row, column - from, value, frame);
    }
    if (slot != null && starts) {
      int lines =
          Math.min(slot.firstLine() + slot.lines() - line, book.limits().rows() - row.getRowNum());
      book.merge(sheet, row.getRowNum(), lines, column - from, 1);
    }
  }

  private void turnSheet() {
    filter();
    sheet = open();
    book.warn(continued(book.limits().rows(), "row", sheet));
  }

  /** Filtering merged cells would tear lists from their keys, so only flat tables get it. */
  private void filter() {
    if (header.depth() == 0 && to > from && next > firstBodyRow) {
      sheet.setAutoFilter(new CellRangeAddress(top, next - 1, 0, to - from - 1));
    }
  }
}
