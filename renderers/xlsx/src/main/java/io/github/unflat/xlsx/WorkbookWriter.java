package io.github.unflat.xlsx;

import com.google.common.base.Throwables;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Remarks;
import io.github.unflat.xlsx.Styles.Frame;
import io.github.unflat.xlsx.Styles.Role;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.poi.openxml4j.exceptions.OpenXML4JRuntimeException;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.WorkbookUtil;

/** Gives each block its sheets, and gathers the notes on the last one. */
final class WorkbookWriter implements BlockWriter {
  /** Even if every character needs an escape, a piece of this length fits a cell. */
  private static final int PIECE = Limits.CELL_LENGTH / 7;

  private record PlacedNote(String section, Note note) {}

  /** The section being written: its heading, its blocks, and the warning that it inherits. */
  private record Scope(String heading, List<Block> blocks, String banner) {
    Scope enter(String innerHeading, List<Block> innerBlocks) {
      String partial =
          notes(innerBlocks, Note.Kind.PARTIAL)
              .map(text -> "Partial result: " + text)
              .findFirst()
              .orElse(banner);
      return new Scope(innerHeading, innerBlocks, partial);
    }

    boolean hasOneSheet() {
      return blocks.stream().filter(b -> !(b instanceof NoteBlock || b instanceof Section)).count()
          == 1;
    }
  }

  private final Book book;
  private final boolean linkedSheets;
  private final String documentTitle;
  private final List<PlacedNote> notes = new ArrayList<>();
  private Scope scope;

  private WorkbookWriter(Book book, boolean linkedSheets, Document document) {
    this.book = book;
    this.linkedSheets = linkedSheets;
    documentTitle = document.title();
    scope = new Scope("", List.of(), "").enter("", document.blocks());
  }

  static List<Note> write(Document document, boolean linkedSheets, Limits limits, OutputStream out)
      throws IOException {
    WatchedStream watched = new WatchedStream(out);
    TemporarySheets temporary = new TemporarySheets();
    try (temporary;
        RepeatableWorkbook workbook = new RepeatableWorkbook(document.title())) {
      WorkbookWriter writer =
          new WorkbookWriter(new Book(workbook, limits), linkedSheets, document);
      writer.write(document.blocks());
      writer.notesSheet(document.title());
      workbook.write(watched);
      watched.flush();
      return writer.book.warnings();
    } catch (UnflatException | CancellationException e) {
      watched.rethrow();
      throw e;
    } catch (IOException | RuntimeException e) {
      watched.rethrow();
      Throwable root = Throwables.getRootCause(e);
      if (root instanceof IOException || e instanceof OpenXML4JRuntimeException) {
        throw TemporarySheets.failure(root);
      }
      throw e;
    }
  }

  private static Stream<String> notes(List<Block> blocks, Note.Kind kind) {
    return blocks.stream()
        .filter(NoteBlock.class::isInstance)
        .map(block -> ((NoteBlock) block).note())
        .filter(note -> note.kind() == kind)
        .map(Note::text);
  }

  @Override
  public void section(Section section) throws IOException {
    Scope outer = scope;
    scope = outer.enter(section.heading(), section.blocks());
    if (section.blocks().stream().allMatch(NoteBlock.class::isInstance)) {
      wordsOnly(section);
    }
    write(section.blocks());
    scope = outer;
  }

  private void wordsOnly(Section section) {
    Sheet sheet = book.sheet(section.heading());
    sheet.setColumnWidth(0, 100 * 256);
    book.text(sheet.createRow(0), 0, section.heading(), Frame.NONE, Role.HEADING);
    for (String text : notes(section.blocks(), Note.Kind.TEXT).toList()) {
      for (String paragraph : Remarks.paragraphs(text)) {
        book.text(sheet.createRow(sheet.getLastRowNum() + 1), 0, paragraph, Frame.NONE, Role.PLAIN);
      }
    }
  }

  @Override
  public void table(Table table) {
    sheets(table, table.title());
  }

  @Override
  public void plot(Plot plot) {
    String title = plot.table().title().isEmpty() ? plot.title() : plot.table().title();
    String above = scope.heading().isEmpty() ? documentTitle : scope.heading();
    ExcelChart.add(
        book, plot, title.isEmpty() ? above : title, sheets(plot.table(), title), scope.banner());
  }

  private TableSheet.Place sheets(Table table, String title) {
    TableSheet.Contents whole =
        new TableSheet.Contents(
            sheetName(title),
            scope.banner(),
            table.fields(),
            table.body().rows(),
            Remarks.below(table).orElse(""));
    String prefix = scope.heading().isEmpty() ? "" : Book.head(scope.heading(), 14) + " – ";
    List<TableSheet.Place> places = new ArrayList<>();
    (linkedSheets ? LinkedTables.of(whole, prefix) : List.of(whole))
        .forEach(contents -> places.add(TableSheet.write(book, contents)));
    return places.get(0);
  }

  @Override
  public void outline(Outline outline) {
    new OutlineSheet(book, sheetName(outline.title()), scope.banner()).write(outline);
  }

  @Override
  public void note(Note note) {
    notes.add(new PlacedNote(scope.heading(), note));
  }

  /** A sheet's name is short, so a title that it does not hold is kept among the notes. */
  private String sheetName(String title) {
    String heading = scope.heading();
    String full = heading.isEmpty() || title.isEmpty() ? heading + title : heading + " – " + title;
    String name =
        heading.isEmpty() || title.isEmpty()
            ? full
            : scope.hasOneSheet() ? heading : Book.head(heading, 14) + " – " + title;
    if (!full.isEmpty() && !WorkbookUtil.createSafeSheetName(name).equals(full)) {
      note(Note.info("The full title is: " + full));
    }
    return name;
  }

  private void notesSheet(String title) {
    Sheet sheet = book.notesSheet();
    Book.fit(sheet, 0, notes.stream().allMatch(placed -> placed.section().isEmpty()) ? 16 : 30);
    sheet.setColumnWidth(1, 110 * 256);
    entry(sheet, "Title", title, Role.HEADING);
    book.warnings().forEach(warning -> notes.add(new PlacedNote("", warning)));
    for (PlacedNote placed : notes) {
      String label = Remarks.label(placed.note().kind());
      String text = placed.note().text().replace("\r\n", "\n").strip();
      entry(
          sheet,
          placed.section().isEmpty() ? label : placed.section() + ": " + label,
          text,
          Role.LABEL);
    }
    new LinkedHashMap<>(book.longTexts())
        .forEach((cell, text) -> entry(sheet, cell, text, Role.LABEL));
  }

  private void entry(Sheet sheet, String label, String text, Role role) {
    Frame frame = new Frame(Styles.Rule.INNER_ROW, Header.Boundary.NONE, 0, false, 0);
    int done = 0;
    do {
      String piece =
          Book.head(text.substring(done, Math.min(text.length(), done + PIECE + 1)), PIECE);
      Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
      book.text(row, 0, done == 0 ? label : "(continued)", frame, role);
      book.text(row, 1, piece, frame, role == Role.HEADING ? role : Role.PLAIN);
      done += piece.length();
    } while (done < text.length());
  }
}
