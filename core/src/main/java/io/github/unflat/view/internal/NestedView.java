package io.github.unflat.view.internal;

import static io.github.unflat.view.TableOptions.EXPLAIN;
import static io.github.unflat.view.TableOptions.FACTORISE;
import static io.github.unflat.view.TableOptions.FILTER;
import static io.github.unflat.view.TableOptions.HEADING;
import static io.github.unflat.view.TableOptions.HIDE;
import static io.github.unflat.view.TableOptions.LIMIT;
import static io.github.unflat.view.TableOptions.LIMIT_EACH;
import static io.github.unflat.view.TableOptions.LIMIT_THINGS;
import static io.github.unflat.view.TableOptions.NAMES;
import static io.github.unflat.view.TableOptions.NO_FACTORISE;
import static io.github.unflat.view.TableOptions.ORDER;
import static io.github.unflat.view.TableOptions.SCHEMA;
import static io.github.unflat.view.TableOptions.SORT;
import static io.github.unflat.view.TableOptions.STRATEGY;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Document;
import io.github.unflat.document.internal.Picking;
import io.github.unflat.internal.Variables;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.PlainJson;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.LayoutHint;
import io.github.unflat.table.internal.PlainLayout;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Wishes;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.Var;

/** The nested table. */
public final class NestedView implements View {
  private static final int MOST_KEYS_COMPARED = 12;

  @Override
  public String name() {
    return "nested";
  }

  @Override
  public String command() {
    return "nest";
  }

  @Override
  public String description() {
    return "Shows a result as a nested table.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        ORDER,
        SCHEMA,
        STRATEGY,
        SORT,
        FILTER,
        HIDE,
        HEADING,
        NAMES,
        LIMIT,
        LIMIT_EACH,
        LIMIT_THINGS,
        EXPLAIN,
        FACTORISE,
        NO_FACTORISE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "jsonl", "records");
  }

  @Override
  public Map<String, Options> variants(Input input) {
    Map<String, Options> variants = new LinkedHashMap<>();
    variants.put("verified", Options.none());
    if (input.query().filter(SelectQuery::hasTableAggregates).isPresent()) {
      return variants;
    }
    if (input.query().flatMap(SelectQuery::syntax).isPresent()) {
      variants.put("published", Options.none().with(STRATEGY.name(), "published"));
    }
    List<Var> variables = input.variables();
    variables.stream()
        .filter(variable -> Variables.owner(variable).filter(variables::contains).isEmpty())
        .limit(MOST_KEYS_COMPARED)
        .forEach(
            key ->
                variants.put(
                    "by " + key.getVarName(), Options.none().with(ORDER.name(), key.toString())));
    return variants;
  }

  @Override
  public void check(List<Var> columns, Options options) {
    TableWishes.check(options);
    // Without the query, no rows can tell only of mistakes in the order and the schema.
    nesting(options).published(false).apply(Rows.builder(columns).build(Origin.unknown()));
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  private Presentation compute(Input input, Options options) {
    TableWishes.check(options);
    Nesting nesting = nesting(options).limitThings(options.flag(LIMIT_THINGS));
    int limit = options.count(LIMIT).orElse(Trimming.UNLIMITED);
    NestedTable first =
        input.nest(TableWishes.needAllRows(options) ? nesting : nesting.limit(limit));
    Wishes wishes = TableWishes.of(options, first.schema(), first.origin(), first.rows().isEmpty());
    BiFunction<NestedTable, Wishes, NestedTable> wished =
        (table, how) -> {
          Origin origin = table.origin().withHint(how);
          return table.withOrigin(
              options.flag(EXPLAIN)
                  ? origin.withNotes(Lists.transform(origin.explanation(), Note::info))
                  : origin);
        };
    Supplier<Document> document =
        () -> {
          // Where each line is a row of its own, the limit counts lines, and so needs them all.
          boolean again = first.omitted() > 0 && limit != Trimming.UNLIMITED && showsLines(first);
          boolean uncounted =
              !again && first.origin().notes().contains(Trimming.moreLeftOut(limit));
          return Document.of(
              wished.apply(
                  again ? input.nest(nesting) : first, uncounted ? wishes.withoutLimit() : wishes));
        };
    boolean published = options.choice(STRATEGY).equals("published");
    boolean sliced =
        input
            .query()
            .filter(query -> !query.hasTableAggregates())
            .flatMap(SelectQuery::syntax)
            .filter(query -> query.hasLimit() || query.hasOffset())
            .isPresent();
    // Only then can the table stand for other rows than it was given.
    boolean countInput =
        (published || sliced)
            && limit == Trimming.UNLIMITED
            && wishes.filter().isEmpty()
            && !options.flag(LIMIT_THINGS);
    return new Shown(
        Picking.apply(wished.apply(first, wishes)),
        Suppliers.memoize(document::get),
        () -> countInput ? Optional.of(input.rows().distinct()) : Optional.empty(),
        published,
        options);
  }

  private static boolean showsLines(NestedTable table) {
    LayoutHint layout = LayoutHint.of(table);
    return !layout.fixed()
        && (layout.regrouped() || new PlainLayout(table, layout).spreadsOuterRows());
  }

  private static Nesting nesting(Options options) {
    if (options.text(SCHEMA).isPresent()
        && (options.text(ORDER).isPresent() || options.choice(STRATEGY).equals("published"))) {
      throw new UsageException(
          "--schema fixes the nesting, so it cannot go with --order or --strategy. Leave one of them out.");
    }
    Nesting nesting = Nesting.automatic().published(options.choice(STRATEGY).equals("published"));

    String order = options.text(ORDER).orElse("");
    nesting =
        order.equals("auto")
            ? nesting.fewestCells()
            : nesting.order(Splitter.on(',').trimResults().omitEmptyStrings().splitToList(order));
    return options.text(SCHEMA).map(Schema::parse).map(nesting::schema).orElse(nesting);
  }

  private record Shown(
      NestedTable table,
      Supplier<Document> lazyDocument,
      Supplier<Optional<Rows>> given,
      boolean published,
      Options options)
      implements Presentation {
    @Override
    public Document document() {
      return lazyDocument.get();
    }

    @Override
    public List<Note> notes() {
      return table.origin().withNotes(table.origin().labels().notes()).notes();
    }

    @Override
    public Map<String, Object> stats() {
      Optional<Rows> rows = given.get();
      Map<String, Object> stats = new LinkedHashMap<>();
      stats.put("schema", table.schema().toString());
      stats.put("rows", table.rows().size());
      stats.put("flatRows", rows.<Number>map(Rows::size).orElseGet(table::flatRowCount));
      stats.put("flatCells", rows.<Number>map(Rows::cellCount).orElseGet(table::flatCellCount));
      stats.put("nestedCells", table.cellCount());
      if (published && rows.isPresent()) {
        Difference difference = Difference.between(rows.get(), table);
        stats.put("invented", difference.invented());
        stats.put("lost", difference.lost());
      }
      return stats;
    }

    @Override
    public List<Note> export(String format, OutputStream out) throws IOException {
      Optional<PlainJson> plain = PlainFormats.named(format, options);
      if (plain.isPresent()) {
        plain.get().write(table, out);
      } else {
        ResultsJson.write(table, out);
      }
      return List.of();
    }

    @Override
    public Optional<Rows> impliedRows() {
      return Optional.of(table.flatten());
    }
  }
}
