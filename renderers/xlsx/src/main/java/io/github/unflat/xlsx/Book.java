package io.github.unflat.xlsx;

import io.github.unflat.Note;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.streaming.SXSSFSheet;

/** A workbook being written, which keeps every sheet and cell within Excel's limits. */
final class Book {
  static final String NOTES = "Notes";

  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF\\p{Cs}]|_(?=x\\p{XDigit}{4}_)");
  private static final int WIDEST_COLUMN = 60;

  private final RepeatableWorkbook workbook;
  private final Limits limits;
  private final Styles styles;
  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, String> longTexts = new LinkedHashMap<>();

  private final String tooManyLinks;
  private int merges;

  Book(RepeatableWorkbook workbook, Limits limits) {
    this.workbook = workbook;
    this.limits = limits;
    this.tooManyLinks =
        "Only the first "
            + Remarks.number(limits.links())
            + " links of a sheet are kept, which is all that Excel allows. Later ones are plain text.";
    this.styles = new Styles(workbook.getXSSFWorkbook());
    // Excel reserves the second for itself.
    names.addAll(List.of(NOTES, "History"));
  }

  Limits limits() {
    return limits;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<Note> warnings() {
    return warnings.stream().map(Note::warning).toList();
  }

  /** The whole of each text that its cell could not hold, by the cell's address. */
  Map<String, String> longTexts() {
    return longTexts;
  }

  /** A new sheet, under the nearest name that is allowed and free. */
  SXSSFSheet sheet(String wanted) {
    String allowed =
        Printable.line(wanted)
            .replaceAll("[:\\\\/?*\\[\\]\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)", " ");
    for (int copy = 1; ; copy++) {
      String suffix = copy == 1 ? "" : " (" + copy + ")";
      String stem =
          head(allowed, Limits.SHEET_NAME_LENGTH - suffix.length()).replaceAll("^[' ]+|[' ]+$", "");
      String name = (stem.isEmpty() ? "Results" : stem) + suffix;
      if (names.add(name)) {
        return create(name);
      }
    }
  }

  SXSSFSheet notesSheet() {
    return create(NOTES);
  }

  private SXSSFSheet create(String name) {
    SXSSFSheet sheet = workbook.createSheet(name);
    sheet.setDisplayGridlines(false);
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setFitHeight((short) 0);
    return sheet;
  }

  /** Sets the width of a column, and returns how many characters it holds. */
  static int fit(Sheet sheet, int column, int characters) {
    int width = Math.max(6, Math.min(characters, WIDEST_COLUMN));
    sheet.setColumnWidth(column, width * 270 + 900);
    return width;
  }

  void merge(Sheet sheet, int row, int rows, int column, int columns) {
    if (rows * columns == 1) {
      return;
    }
    if (merges++ < limits.merges()) {
      workbook
          .tail(sheet)
          .merge(new CellRangeAddress(row, row + rows - 1, column, column + columns - 1));
    } else if (merges == limits.merges() + 1) {
      warn(
          "Only the first "
              + Remarks.number(limits.merges())
              + " keys are merged over their rows. Later keys stand in their first row.");
    }
  }

  void blank(Row row, int column, Styles.Frame frame, Styles.Role role) {
    row.createCell(column).setCellStyle(styles.of(frame, role, "General"));
  }

  Cell text(Row row, int column, String text, Styles.Frame frame, Styles.Role role) {
    Cell cell = row.createCell(column);
    // The text format keeps "=1+1" from becoming a formula when someone edits the cell.
    cell.setCellStyle(styles.of(frame, role, text.length() <= 255 ? "@" : "General"));
    String escaped = escape(text);
    if (escaped.length() > Limits.CELL_LENGTH) {
      longTexts.put(new CellReference(cell).formatAsString(), text);
      warn(
          "A cell holds at most 32,767 characters. Longer texts are cut, and stand in full on the"
              + " sheet Notes.");
      String mark = "… (cut: see Notes)";
      String kept = head(text, Limits.CELL_LENGTH - mark.length());
      while (escape(kept).length() + mark.length() > Limits.CELL_LENGTH) {
        kept = head(kept, kept.length() * 9 / 10);
      }
      escaped = escape(kept) + mark;
    }
    cell.setCellValue(escaped);
    return cell;
  }

  void value(Row row, int column, Value value, Styles.Frame frame) {
    Optional<ExcelNumber> stored = ExcelNumber.of(value);
    if (stored.isPresent()) {
      Cell cell = row.createCell(column);
      cell.setCellValue(stored.get().number());
      cell.setCellStyle(styles.of(frame, Styles.Role.PLAIN, stored.get().format()));
    } else if (value.kind() == Value.Kind.BOOLEAN && value.text().length() > 1) {
      Cell cell = row.createCell(column);
      cell.setCellValue(Boolean.parseBoolean(value.text()));
      cell.setCellStyle(styles.of(frame, Styles.Role.PLAIN, "General"));
    } else {
      SheetTail tail = workbook.tail(row.getSheet());
      Optional<String> address = value.link().filter(link -> mayLink(tail)).flatMap(this::address);
      if (address.isPresent()) {
        tail.linkToAddress(
            text(row, column, value.fullText(), frame, Styles.Role.LINK.orThatOf(value.change())),
            address.get());
      } else {
        text(row, column, value.fullText(), frame, Styles.Role.PLAIN.orThatOf(value.change()));
      }
    }
  }

  /** Makes a cell lead to a row of its own sheet. */
  void linkToRow(Cell cell, int row) {
    SheetTail tail = workbook.tail(cell.getSheet());
    if (mayLink(tail)) {
      String place =
          new CellReference(cell.getSheet().getSheetName(), row, 0, false, false).formatAsString();
      tail.linkToPlace(cell, place);
    }
  }

  private boolean mayLink(SheetTail tail) {
    if (tail.links() >= limits.links()) {
      warn(tooManyLinks);
    }
    return tail.links() < limits.links();
  }

  private Optional<String> address(String iri) {
    try {
      URI uri = new URI(iri.replace(" ", "%20"));
      String address = uri.toASCIIString();
      boolean reachable = uri.getHost() != null || uri.getScheme().equalsIgnoreCase("mailto");
      if (reachable && address.length() <= Limits.LINK_LENGTH) {
        return Optional.of(address);
      }
    } catch (URISyntaxException malformed) {
      // Warned of below.
    }
    warn("Addresses that are malformed or longer than 2,079 characters are not linked.");
    return Optional.empty();
  }

  /** Excel's own escape, for the characters that XML cannot hold and for the escape itself. */
  private static String escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '_' || c >= Character.MIN_SURROGATE) {
        return NEEDS_ESCAPE
            .matcher(text)
            .replaceAll(
                found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
      }
    }
    return text;
  }

  /** At most this many characters, without splitting a surrogate pair. */
  static String head(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    return text.substring(
        0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
  }
}
