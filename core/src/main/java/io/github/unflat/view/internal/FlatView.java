package io.github.unflat.view.internal;

import static io.github.unflat.view.TableOptions.BOM;
import static io.github.unflat.view.TableOptions.ESCAPE_FORMULAS;
import static io.github.unflat.view.TableOptions.FACTORISE;
import static io.github.unflat.view.TableOptions.FILTER;
import static io.github.unflat.view.TableOptions.HEADING;
import static io.github.unflat.view.TableOptions.HIDE;
import static io.github.unflat.view.TableOptions.NAMES;
import static io.github.unflat.view.TableOptions.NO_FACTORISE;
import static io.github.unflat.view.TableOptions.SORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.document.internal.Picking;
import io.github.unflat.document.internal.ProductPicking;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.PlainJson;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.results.internal.DelimitedWriter;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Unordered;
import io.github.unflat.table.internal.Wishes;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** The flat table, and the W3C's formats of it. */
public final class FlatView implements View {
  private static final int MOST_READ = 100_000;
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
    return List.of(
        SORT,
        FILTER,
        HIDE,
        HEADING,
        NAMES,
        LIMIT,
        EXPLAIN,
        BOM,
        ESCAPE_FORMULAS,
        FACTORISE,
        NO_FACTORISE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "csv", "tsv", "jsonl", "records");
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  @Override
  public void check(List<Var> columns, Options options) {
    TableWishes.of(options, Schema.flat(columns), Origin.unknown(), false);
  }

  private Presentation compute(Input input, Options options) {
    TableWishes.check(options);
    Function<Rows, Wishes> wishes =
        rows -> TableWishes.of(options, Schema.flat(rows.variables()), rows.origin(), false);
    UnaryOperator<Rows> wished =
        rows -> {
          Origin origin = rows.origin().withHint(wishes.apply(rows).afterPicking());
          return rows.withOrigin(
              options.flag(EXPLAIN)
                  ? origin.withNotes(Lists.transform(origin.explanation(), Note::info))
                  : origin);
        };
    int limit = options.count(LIMIT).orElse(Trimming.UNLIMITED);
    int needed = IntMath.saturatedAdd(limit, 1);
    Rows first;
    if (TableWishes.needAllRows(options)) {
      Rows some = input.batches().iterator().next();
      Wishes wanted = wishes.apply(some);
      first =
          product(input, some, wanted)
              .map(
                  table ->
                      ProductPicking.first(table, some.variables(), some.origin(), wanted, needed))
              .orElseGet(() -> Picking.first(input.batches(), wanted, needed));
    } else if (limit != Trimming.UNLIMITED) {
      first = input.head(needed);
    } else {
      Iterable<Rows> batches = Iterables.transform(input.batches(), wished::apply);
      // Mistaken names are refused before anything is written.
      batches.iterator().next();
      return new Shown(batches, Suppliers.memoize(() -> wished.apply(input.rows())), options);
    }
    Rows shown = wished.apply(cut(first, limit));
    return new Shown(List.of(shown), () -> shown, options);
  }

  /** The rows as a nested table, if they are too many to read and it loses nothing of them. */
  private static Optional<NestedTable> product(Input input, Rows some, Wishes wishes) {
    Optional<NestedTable> table = some.nesting();
    boolean ordered =
        input.query().flatMap(SelectQuery::syntax).filter(Query::hasOrderBy).isPresent();
    if (table.isEmpty()
        && !(ordered && wishes.sort().isEmpty())
        && Iterables.size(Iterables.limit(input.batches(), 2)) > 1) {
      BigInteger withDuplicates = BigInteger.valueOf(input.tally(List.of()).total());
      table =
          Optional.of(input.nest(Nesting.automatic()))
              .filter(nested -> nested.flatRowCount().equals(withDuplicates));
    }
    return table
        .filter(nested -> nested.flatRowCount().compareTo(BigInteger.valueOf(MOST_READ)) > 0)
        .filter(
            nested -> Set.copyOf(nested.schema().variables()).equals(Set.copyOf(some.variables())));
  }

  private static Rows cut(Rows rows, int limit) {
    return rows.size() > limit
        ? rows.head(limit)
            .withOrigin(Unordered.cut(rows.origin()).withNote(Trimming.moreLeftOut(limit)))
        : rows;
  }

  /** Exports read the rows a part at a time, since there may be more than memory holds. */
  private record Shown(
      Iterable<Rows> batches,
      Supplier<Rows> whole,
      Options options,
      Supplier<Document> lazyDocument)
      implements Presentation {
    Shown(Iterable<Rows> batches, Supplier<Rows> whole, Options options) {
      this(batches, whole, options, Suppliers.memoize(() -> Document.of(whole.get())));
    }

    @Override
    public Document document() {
      return lazyDocument.get();
    }

    @Override
    public List<Note> notes() {
      Origin origin = batches.iterator().next().origin();
      return origin.withNotes(origin.labels().notes()).notes();
    }

    @Override
    public Map<String, Object> stats() {
      Rows rows = whole.get();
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
        ResultsJson.write(batches, out);
        return List.of();
      }
      Optional<PlainJson> plain = PlainFormats.named(format, options);
      if (plain.isPresent()) {
        plain.get().write(batches, out);
        return List.of();
      }
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      text.write(options.flag(BOM) ? "\uFEFF" : "");
      if (format.equals("tsv")) {
        DelimitedWriter.tsv(batches, text);
        return List.of();
      }
      return DelimitedWriter.csv(batches, options.flag(ESCAPE_FORMULAS), text)
          ? List.of(
              Note.warning(
                  "Some text in this CSV would run as a formula in a spreadsheet. Write XLSX instead, or pass --escape-formulas."))
          : List.of();
    }

    @Override
    public Optional<Rows> impliedRows() {
      return Optional.of(whole.get());
    }
  }
}
