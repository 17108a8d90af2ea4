package io.github.unflat.results.internal;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV: the W3C formats, downloads, and what spreadsheets make of them. */
final class DelimitedReader implements FormatReader {
  private final String name;
  private final Layout layout;
  private final ReadSettings settings;
  private final List<Note> notes = new ArrayList<>();
  private List<String> header = List.of();
  // The fields that hold the columns. The others are empty throughout.
  private int[] columns = {};
  // The length in bytes of the header's first field, if a line like the header is no row.
  private int headerMark = -1;
  private byte headerStart;
  private Rows.@Nullable Builder rows;

  DelimitedReader(Start start, ReadSettings settings) {
    this.name = start.name();
    this.layout = Layout.of(start, settings);
    this.settings = settings;
  }

  @Override
  public void read(InputStream in) throws IOException {
    Records records = new Records(in, layout.delimiter(), Records.Quotes.ALWAYS);
    records.skipLines(layout.skipLines());
    if (settings.header()) {
      readHeader(records);
    } else {
      header = Collections.nCopies(layout.table().width(), "");
    }
    BitSet used = layout.table().used();
    columns =
        IntStream.range(0, header.size()).filter(i -> !settings.header() || used.get(i)).toArray();
    Rows.Builder builder = Rows.builder(Terms.variables(headings()));
    rows = builder;
    layout.spelling().remark(header).ifPresent(this::remark);
    records.quotes(layout.quotes());
    readRows(records, builder);
  }

  private void readHeader(Records records) throws IOException {
    if (!records.next() || records.size() != layout.table().width()) {
      throw UnflatException.at(
          name,
          records.line(),
          0,
          "the header is too long, or has a quote that is not closed. Check that it is the right file.");
    }
    header = records.texts();
    boolean isData = !layout.typed() && layout.table().headerLooksLikeData();
    if (layout.typed() || (header.size() > 1 && !isData)) {
      headerMark = records.end(0) - records.start(0);
      headerStart = records.bytes()[records.start(0)];
    }
    if (settings.skipLines() >= 0) {
      return;
    }
    if (layout.skipLines() > 0) {
      remark(
          "line " + records.line() + " was taken as the header. If it is not, pass --skip-lines.");
    }
    if (isData) {
      notes.add(
          Note.warning(
              "The header on line "
                  + records.line()
                  + " looks like a row of data. If it is one, pass --no-header; if not, --skip-lines "
                  + layout.skipLines()
                  + " ends this warning."));
    }
  }

  private void readRows(Records records, Rows.Builder builder) throws IOException {
    TermCache cache = new TermCache(2 * columns.length);
    int[] row = new int[columns.length];
    long empty = 0;
    long headers = 0;
    boolean followsRow = false;
    while (records.next()) {
      int same = followsRow ? records.repeated() : 0;
      followsRow = false;
      if (records.size() == 1 && isMark(records)) {
        notes.add(Note.partial(records.text(0).substring(DelimitedWriter.MARK.length())));
      } else if (isBlank(records) && !(layout.typed() && records.size() == header.size())) {
        // In the W3C's TSV, a full line of empty fields is a row with nothing bound.
        empty++;
      } else if (isHeader(records)) {
        headers++;
      } else {
        checkWidth(records);
        for (int i = 0; i < row.length; i++) {
          if (columns[i] >= same) {
            row[i] = id(records, i, cache, builder);
          }
        }
        builder.add(row);
        followsRow = true;
      }
    }
    if (empty > 0) {
      remark("skipped " + Wording.count(empty, "empty row") + ".");
    }
    if (headers > 0) {
      remark("skipped " + Wording.count(headers, "repeated header") + ".");
    }
  }

  private static boolean isMark(Records records) {
    return records.end(0) > records.start(0)
        && records.bytes()[records.start(0)] == '#'
        && records.text(0).startsWith(DelimitedWriter.MARK + "Partial result");
  }

  private static boolean isBlank(Records records) {
    for (int field = 0; field < records.size(); field++) {
      if (!isBlank(records, field)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(Records records, int field) {
    return records.start(field) == records.end(field)
        || (records.bytes()[records.start(field)] <= ' ' && records.text(field).isBlank());
  }

  /** Files that were joined end to end have their header several times. */
  private boolean isHeader(Records records) {
    return records.end(0) - records.start(0) == headerMark
        && (headerMark == 0 || records.bytes()[records.start(0)] == headerStart)
        && records.text(0).equals(header.get(0))
        && records.texts().equals(header);
  }

  private void checkWidth(Records records) throws Truncation {
    if (records.unclosed() || (records.size() < header.size() && !records.terminated())) {
      throw new Truncation(records.line());
    }
    for (int i = 0; records.size() > columns.length && i < records.size(); i++) {
      if (Arrays.binarySearch(columns, i) < 0 && !isBlank(records, i)) {
        throw UnflatException.at(
            name,
            records.line(),
            0,
            "this row has "
                + records.size()
                + " fields, but "
                + (settings.header() ? "the header names " : "the first has ")
                + columns.length
                + ". Put quotes round text that holds the separator, or pass --delimiter or --skip-lines.");
      }
    }
  }

  private int id(Records records, int column, TermCache cache, Rows.Builder builder)
      throws Truncation {
    int field = columns[column];
    if (field >= records.size() || records.start(field) == records.end(field)) {
      return Rows.UNBOUND;
    }
    // The same bytes may mean something else between quotes.
    int key = records.isQuoted(field) ? columns.length + column : column;
    long id = cache.get(key, records.bytes(), records.start(field), records.end(field));
    if (id == TermCache.ABSENT) {
      id = builder.id(term(records, field));
      cache.put(key, records.bytes(), records.start(field), records.end(field), id);
    }
    return (int) id;
  }

  private @Nullable Node term(Records records, int field) throws Truncation {
    String text = layout.spelling().unpadded(records.text(field), field, records.isQuoted(field));
    if (text.isEmpty() || (layout.typed() && text.isBlank())) {
      return null;
    }
    Node term = layout.spelling().term(text, field);
    if (term == null && !records.terminated()) {
      throw new Truncation(records.line());
    }
    if (term == null) {
      throw UnflatException.at(
          name,
          records.line(),
          0,
          Wording.quote(text) + " is not an RDF term. Write <iri>, \"text\" or a number.");
    }
    return term;
  }

  private List<String> headings() {
    return Arrays.stream(columns).mapToObj(header::get).toList();
  }

  private void remark(String text) {
    settings.remarks().accept(Note.info(name + ": " + text));
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows)
        .map(
            builder ->
                builder.build(
                    Origin.unknown().withHeadings(Terms.headings(headings())).withNotes(notes)));
  }
}
