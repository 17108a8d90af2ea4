package io.github.unflat.view.internal;

import static io.github.unflat.view.TableOptions.BOM;
import static io.github.unflat.view.TableOptions.ESCAPE_FORMULAS;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.results.internal.DelimitedWriter;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The flat table, and the W3C's formats of it. */
public final class FlatView implements View {
  private static final Option LIMIT = Option.count("limit", "Shows only the first N rows.");
  private static final Option EXPLAIN = Option.flag("explain", "Says how the query ran.");

  @Override
  public String name() {
    return "flat";
  }

  @Override
  public String description() {
    return "Shows a result as a flat table.";
  }

  @Override
  public List<Option> options() {
    return List.of(LIMIT, EXPLAIN, BOM, ESCAPE_FORMULAS);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "csv", "tsv");
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input, options));
  }

  private Presentation compute(Input input, Options options) {
    int limit = options.count(LIMIT).orElse(Integer.MAX_VALUE);
    Rows rows = limit == Integer.MAX_VALUE ? input.rows() : input.head(limit + 1);
    if (rows.size() > limit) {
      rows =
          rows.head(limit)
              .withOrigin(
                  rows.origin()
                      .withNote(
                          Note.warning(
                              "Showing the first "
                                  + Wording.count(limit, "row")
                                  + "; more are left out (--limit).")));
    }
    if (options.flag(EXPLAIN)) {
      rows =
          rows.withOrigin(
              rows.origin().withNotes(Lists.transform(rows.origin().explanation(), Note::info)));
    }
    Rows shown = rows;
    return new Shown(shown, options, Suppliers.memoize(() -> Document.of(shown)));
  }

  private record Shown(Rows rows, Options options, Supplier<Document> lazyDocument)
      implements Presentation {
    @Override
    public Document document() {
      return lazyDocument.get();
    }

    @Override
    public List<Note> notes() {
      return rows.origin().withNotes(rows.origin().labels().notes()).notes();
    }

    @Override
    public Map<String, Object> stats() {
      Rows distinct = rows.distinct();
      return ImmutableMap.of(
          "schema",
          Schema.flat(rows.variables()).toString(),
          "rows",
          rows.size(),
          "flatRows",
          distinct.size(),
          "flatCells",
          distinct.cellCount());
    }

    @Override
    public List<Note> export(String format, OutputStream out) throws IOException {
      if (format.equals("json")) {
        ResultsJson.write(rows, out);
        return List.of();
      }
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      text.write(options.flag(BOM) ? "\uFEFF" : "");
      if (format.equals("tsv")) {
        DelimitedWriter.tsv(rows, text);
        return List.of();
      }
      DelimitedWriter.csv(rows, options.flag(ESCAPE_FORMULAS), text);
      boolean risky =
          !options.flag(ESCAPE_FORMULAS)
              && IntStream.rangeClosed(1, rows.termCount())
                  .mapToObj(rows::term)
                  .anyMatch(DelimitedWriter::looksLikeFormula);
      return risky
          ? List.of(
              Note.warning(
                  "Some text in this CSV would run as a formula in a spreadsheet. Write XLSX instead, or pass --escape-formulas."))
          : List.of();
    }

    @Override
    public Optional<Rows> impliedRows() {
      return Optional.of(rows);
    }
  }
}
