package io.github.unflat.diff;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Variables;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.results.PlainJson;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.sparql.core.Var;

/** The {@code diff} view: what changed since an earlier result. See {@link Changes}. */
public final class DiffView implements View {
  /**
   * {@code before}: the earlier RDF files, store, endpoint or saved results. It is of the kind
   * file, so a server never takes it from a request. It is opened by {@link Input#opener}.
   */
  public static final Option BEFORE =
      new Option(
          "before",
          Option.Kind.FILE,
          "SOURCE",
          "The earlier RDF files, store or endpoint, which are asked the same query; or saved results.",
          List.of(),
          true);

  /** {@code order}: variables to take as keys first. Rows are matched by the first. */
  public static final Option ORDER =
      Option.order(
          "order",
          "Variables to take as keys first, with commas between. Rows are matched by the first.");

  /** {@code limit}: shows only the first N keys that differ. The summary counts them all. */
  public static final Option LIMIT =
      Option.count(
          "limit", "Shows only the first N keys that differ. The summary counts them all.");

  @Override
  public String name() {
    return "diff";
  }

  @Override
  public String description() {
    return "Shows what changed since an earlier result, thing by thing.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        BEFORE,
        ORDER,
        LIMIT,
        TableOptions.LIMIT_EACH,
        TableOptions.FACTORISE,
        TableOptions.NO_FACTORISE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "jsonl", "records");
  }

  @Override
  public Optional<String> unsuitedTo(Input input) {
    return Optional.of("A difference needs a second result.");
  }

  @Override
  public Map<String, Options> variants(Input input) {
    return Map.of();
  }

  @Override
  public void check(List<Var> columns, Options options) {
    order(options).forEach(name -> Variables.named(name, columns));
  }

  private static List<String> places(Options options) {
    if (options.all(BEFORE).isEmpty()) {
      throw new UsageException(
          "there is nothing to compare with. Name the earlier data or results with --before.");
    }
    return options.all(BEFORE);
  }

  private static List<String> order(Options options) {
    return Splitter.on(',')
        .trimResults()
        .omitEmptyStrings()
        .splitToList(options.text(ORDER).orElse(""));
  }

  @Override
  public Presentation present(Input input, Options options) {
    List<String> places = places(options);
    check(input.variables(), options);
    Input before = Earlier.open(places, input);
    try {
      Changes changes =
          Changes.between(before.routed(options), input.routed(options), order(options));
      NestedTable shown =
          Trimming.apply(
              changes.table(),
              options.count(LIMIT).orElse(Trimming.UNLIMITED),
              options.count(TableOptions.LIMIT_EACH).orElse(Trimming.UNLIMITED));
      return Views.warnOfUnknownOptions(this, options, new Shown(changes, shown));
    } finally {
      before.source().ifPresent(Source::close);
    }
  }

  private record Shown(Changes changes, NestedTable table) implements Presentation {
    @Override
    public Document document() {
      return ChangeDocument.of(changes, table);
    }

    @Override
    public List<Note> notes() {
      return table.origin().withNotes(table.origin().labels().notes()).notes();
    }

    @Override
    public Map<String, Object> stats() {
      return ImmutableMap.of(
          "added",
          changes.added(),
          "removed",
          changes.removed(),
          "changed",
          changes.changed(),
          "same",
          changes.same());
    }

    @Override
    public List<Note> export(String format, OutputStream out) throws IOException {
      if (format.equals("json")) {
        ResultsJson.write(table, out);
      } else {
        (format.equals("jsonl") ? PlainJson.lines() : PlainJson.records()).write(table, out);
      }
      return List.of();
    }
  }
}
