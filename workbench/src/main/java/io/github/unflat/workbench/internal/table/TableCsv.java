package io.github.unflat.workbench.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.document.Change;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Writes a table as it is shown, for a spreadsheet. A row with lists becomes a line for each
 * combination of their rows, and lists that are alternatives follow one another.
 */
public final class TableCsv {
  private interface Rest {
    void write() throws IOException;
  }

  private final List<String> line = new ArrayList<>();

  private TableCsv() {}

  /** Returns a note if the view has left rows out, which CSV has no place to say. */
  public static List<Note> write(Table table, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    // Without the mark, Excel misreads accents.
    text.write('\uFEFF');
    CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180);
    printer.printRecord(headings(table.fields(), "").map(TableCsv::inert));
    TableCsv csv = new TableCsv();
    for (List<Content> row : table.body().rows()) {
      csv.cells(table.fields(), row, 0, () -> printer.printRecord(csv.line));
    }
    printer.flush();
    return Arrangement.isCut(table.body())
        ? List.of(Note.partial("This view leaves out some rows, and so does its CSV."))
        : List.of();
  }

  private static Stream<String> headings(List<Field> fields, String above) {
    return fields.stream()
        .flatMap(
            field ->
                field.fields().size() > 1 || field.fields().stream().anyMatch(Field::isNested)
                    ? headings(field.fields(), above + field.heading() + ": ")
                    : Stream.of(above + field.heading()));
  }

  private static int width(List<Field> fields) {
    return fields.stream().mapToInt(field -> field.isNested() ? width(field.fields()) : 1).sum();
  }

  private void cells(List<Field> fields, List<Content> row, int from, Rest rest)
      throws IOException {
    if (from == fields.size()) {
      rest.write();
      return;
    }
    if (!fields.get(from).isNested()) {
      with(List.of(text(row.get(from))), () -> cells(fields, row, from + 1, rest));
      return;
    }
    int to = endOfAlternatives(fields, from);
    Rest later = () -> cells(fields, row, to, rest);
    boolean any = false;
    for (int i = from; i < to; i++) {
      List<Field> inner = fields.get(i).fields();
      List<String> after = blanks(fields.subList(i + 1, to));
      if (row.get(i) instanceof Content.Nested list) {
        for (List<Content> item : list.rows()) {
          any = true;
          with(
              blanks(fields.subList(from, i)),
              () -> cells(inner, item, 0, () -> with(after, later)));
        }
      }
    }
    if (!any) {
      with(blanks(fields.subList(from, to)), later);
    }
  }

  private static int endOfAlternatives(List<Field> fields, int first) {
    int end = first + 1;
    while (end < fields.size() && fields.get(end).alternative()) {
      end++;
    }
    return end;
  }

  private static List<String> blanks(List<Field> fields) {
    return Collections.nCopies(width(fields), "");
  }

  private void with(List<String> cells, Rest rest) throws IOException {
    line.addAll(cells);
    rest.write();
    line.subList(line.size() - cells.size(), line.size()).clear();
  }

  private static String text(Content content) {
    if (!(content instanceof Value value)) {
      return "";
    }
    String text =
        value.change() == Change.NONE
            ? value.fullText()
            : value.fullText() + " (" + value.change().word() + ")";
    return value.kind() == Value.Kind.NUMBER && text.matches("[-+\\d.eE]+") ? text : inert(text);
  }

  /** A spreadsheet would run text that starts like a formula. */
  private static String inert(String text) {
    return text.matches("(?s)\\s*[-=+@].+") ? "'" + text : text;
  }
}
