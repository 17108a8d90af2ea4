package io.github.unflat.xlsx;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Writes a workbook with a sheet for each table, and one for the query and notes. Rows stream
 * through temporary files. At each of Excel's limits it continues on a new sheet, or degrades with
 * a warning.
 */
public final class XlsxRenderer implements Renderer {

  /**
   * {@code xlsx-layout}: A workbook with merged keys, or with one filterable sheet for each inner
   * table.
   */
  public static final Option LAYOUT =
      Option.choice(
          "xlsx-layout",
          List.of("nested", "sheets"),
          "A workbook with merged keys, or with one filterable sheet for each inner table.");

  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public String mediaType() {
    return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  }

  @Override
  public List<Option> options() {
    return List.of(LAYOUT);
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    return WorkbookWriter.write(
        document, options.choice(LAYOUT).equals("sheets"), Limits.EXCEL, out);
  }
}
