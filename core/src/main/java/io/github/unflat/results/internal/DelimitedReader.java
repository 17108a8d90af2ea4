package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV: the W3C formats, downloads, and what spreadsheets make of them. */
final class DelimitedReader implements FormatReader {
  private final String name;
  private final Layout layout;
  private final ReadSettings settings;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private List<String> headings = List.of();
  private Rows.@Nullable Builder rows;

  DelimitedReader(String name, Layout layout, ReadSettings settings) {
    this.name = name;
    this.layout = layout;
    this.settings = settings;
  }

  @Override
  public void read(InputStream in) throws IOException {
    Records records =
        new Records(new InputStreamReader(in, UTF_8), layout.delimiter(), Records.Quotes.ALWAYS);
    records.skipLines(layout.skipLines());
    List<String> header = Objects.requireNonNullElse(records.next(), List.of());
    if (layout.skipLines() > 0 && settings.skipLines() < 0) {
      settings
          .remarks()
          .accept(
              Note.info(
                  name
                      + ": line "
                      + records.line()
                      + " was taken as the header. If it is not, pass --skip-lines."));
    }
    layout
        .spelling()
        .remark(header)
        .ifPresent(remark -> settings.remarks().accept(Note.info(name + ": " + remark)));
    records.quotes(layout.quotes());
    int[] columns =
        IntStream.range(0, header.size())
            .filter(i -> layout.used().get(i) || !header.get(i).isBlank())
            .toArray();
    headings = Arrays.stream(columns).mapToObj(header::get).toList();
    Rows.Builder builder = Rows.builder(Terms.variables(headings));
    rows = builder;
    long empty = body(records, header.size(), columns, builder);
    if (empty > 0) {
      settings
          .remarks()
          .accept(Note.info(name + ": skipped " + Wording.count(empty, "empty row") + "."));
    }
  }

  /** Reads the rows, and counts the empty ones that it skips. */
  private long body(Records records, int width, int[] columns, Rows.Builder builder)
      throws IOException {
    int[] row = new int[columns.length];
    String[] previous = new String[columns.length];
    long empty = 0;
    for (List<String> fields = records.next(); fields != null; fields = records.next()) {
      if (fields.size() == 1 && fields.get(0).startsWith(DelimitedWriter.MARK + "Partial result")) {
        notes.add(Note.partial(fields.get(0).substring(DelimitedWriter.MARK.length())));
        continue;
      }
      // In the W3C's TSV, a full line of empty fields is a row with nothing bound.
      if (isBlank(fields) && !(layout.typed() && fields.size() == width)) {
        empty++;
        continue;
      }
      if (records.unclosed() || (fields.size() < width && !records.terminated())) {
        throw new Truncation(records.line());
      }
      if (fields.size() > columns.length) {
        checkWidth(fields, columns, records.line());
      }
      for (int i = 0; i < columns.length; i++) {
        String field = columns[i] < fields.size() ? fields.get(columns[i]) : "";
        if (!field.equals(previous[i])) {
          row[i] = id(layout.spelling().undo(field, columns[i]), records, builder);
          previous[i] = field;
        }
      }
      builder.add(row);
    }
    return empty;
  }

  private static boolean isBlank(List<String> fields) {
    for (String field : fields) {
      if (!field.isBlank()) {
        return false;
      }
    }
    return true;
  }

  private void checkWidth(List<String> fields, int[] columns, long line) {
    for (int i = 0; i < fields.size(); i++) {
      if (Arrays.binarySearch(columns, i) < 0 && !fields.get(i).isBlank()) {
        throw UnflatException.at(
            name,
            line,
            0,
            "this row has "
                + fields.size()
                + " fields, but the header names "
                + columns.length
                + ". Put quotes round text that holds the separator, or pass --delimiter or"
                + " --skip-lines.");
      }
    }
  }

  private int id(String field, Records records, Rows.Builder builder) throws Truncation {
    Integer known = field.isEmpty() ? Integer.valueOf(Rows.UNBOUND) : ids.get(field);
    if (known != null) {
      return known;
    }
    Node term = layout.typed() ? typed(field.strip()) : Terms.untyped(field);
    if (term == null && !records.terminated()) {
      throw new Truncation(records.line());
    }
    if (term == null) {
      throw UnflatException.at(
          name,
          records.line(),
          0,
          Wording.quote(field)
              + " is not an RDF term. Write <iri>, \"text\" or a number, or take the question marks"
              + " out of the header.");
    }
    int id = builder.id(term);
    ids.put(field, id);
    return id;
  }

  private static @Nullable Node typed(String field) {
    // A spreadsheet saves "text"@en as """text""@en".
    boolean requoted = field.length() > 3 && field.startsWith("\"\"\"") && field.endsWith("\"");
    Node term =
        Terms.typed(
            requoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
    return term == null && requoted ? Terms.typed(field) : term;
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows)
        .map(
            builder ->
                builder.build(
                    Origin.unknown().withHeadings(Terms.headings(headings)).withNotes(notes)));
  }
}
