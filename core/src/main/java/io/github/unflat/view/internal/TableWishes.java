package io.github.unflat.view.internal;

import static io.github.unflat.view.TableOptions.FILTER;
import static io.github.unflat.view.TableOptions.HEADING;
import static io.github.unflat.view.TableOptions.HIDE;
import static io.github.unflat.view.TableOptions.LIMIT;
import static io.github.unflat.view.TableOptions.LIMIT_EACH;
import static io.github.unflat.view.TableOptions.NAMES;
import static io.github.unflat.view.TableOptions.SORT;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import io.github.unflat.UsageException;
import io.github.unflat.document.internal.RowFilter;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.table.Column;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Headings;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Wishes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** Reads the options that shape a table. */
final class TableWishes {
  private TableWishes() {}

  /** Refuses what is wrong whatever the columns are, before the query runs. */
  static void check(Options options) {
    options.all(FILTER).forEach(RowFilter::column);
    for (String heading : options.all(HEADING)) {
      if (!heading.matches("(?s)[^=]+=.*\\S.*")) {
        throw new UsageException(
            "--heading takes a column and its heading, as in pop=Population, not "
                + Wording.quote(heading)
                + ".");
      }
    }
    for (String sort : listed(options, SORT)) {
      if (Wishes.column(sort).contains(":")) {
        throw new UsageException(
            "--sort takes a column, or a column and :desc, not " + Wording.quote(sort) + ".");
      }
    }
    options.count(LIMIT_EACH).ifPresent(Nesting.automatic()::limitEach);
  }

  static boolean needAllRows(Options options) {
    return !options.all(SORT).isEmpty() || !filter(options).isEmpty();
  }

  /**
   * The wishes for a result. Where the options are silent, those that were saved with it hold.
   *
   * @param empty whether the result has no rows, and so may lack the lists that the options name
   */
  static Wishes of(Options options, Schema schema, Origin origin, boolean empty) {
    check(options);
    List<Var> known = names(schema).distinct().map(Var::alloc).toList();
    Set<String> lists =
        empty
            ? schema.variables().stream()
                .map(Headings.forSchemas(origin.query())::tableName)
                .collect(toSet())
            : Set.of();
    UnaryOperator<String> column =
        name -> lists.contains(name) ? name : Variables.named(name, known).getVarName();
    filter(options).stream()
        .flatMap(term -> RowFilter.column(term).stream())
        .filter(name -> !lists.contains(name))
        .forEach(name -> Variables.named(name, known));
    Wishes saved = Wishes.of(origin);
    List<String> sort =
        listed(options, SORT).stream()
            .map(
                typed ->
                    column.apply(Wishes.column(typed))
                        + typed.substring(Wishes.column(typed).length()))
            .toList();
    List<String> hide = listed(options, HIDE).stream().map(column).toList();
    if (!hide.isEmpty() && hide.containsAll(Var.varNames(schema.variables()))) {
      throw new UsageException("--hide leaves no column to show. Keep at least one.");
    }
    Map<String, String> headings = new LinkedHashMap<>(saved.headings());
    for (String heading : options.all(HEADING)) {
      int sign = heading.indexOf('=');
      headings.put(column.apply(heading.substring(0, sign)), heading.substring(sign + 1).strip());
    }
    return new Wishes(
        sort.isEmpty() ? saved.sort() : sort,
        filter(options),
        hide.isEmpty() ? saved.hide() : hide,
        headings,
        options.text(NAMES).isPresent()
            ? Wishes.Naming.valueOf(Ascii.toUpperCase(options.choice(NAMES)))
            : saved.naming(),
        options.count(LIMIT).orElse(Trimming.UNLIMITED),
        options.count(LIMIT_EACH).orElse(Trimming.UNLIMITED));
  }

  private static List<String> filter(Options options) {
    return options.all(FILTER).stream().filter(term -> !term.isBlank()).toList();
  }

  /** No column's name holds a comma, so commas may part several. */
  private static List<String> listed(Options options, Option option) {
    return Splitter.on(',')
        .trimResults()
        .omitEmptyStrings()
        .splitToList(String.join(",", options.all(option)));
  }

  private static Stream<String> names(Schema schema) {
    return schema.columns().stream()
        .flatMap(
            column ->
                Stream.concat(
                    Stream.of(column.name()),
                    column instanceof Column.Table list ? names(list.schema()) : Stream.of()));
  }
}
