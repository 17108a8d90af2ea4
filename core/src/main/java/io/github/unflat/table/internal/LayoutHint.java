package io.github.unflat.table.internal;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The hint that says what nesting found out for those who lay a table out for people.
 *
 * @param fixed whether the user asked for this schema, which is then shown as it stands
 * @param poorKeys the keys that only happen to be shared, such as a count
 * @param regrouped whether grouping the rows overrides the query's ORDER BY
 * @param lines the flat rows in the query's order, where they are to be shown in place of the table
 */
public record LayoutHint(
    boolean fixed, Set<Var> poorKeys, boolean regrouped, @Nullable Rows lines) {
  /** A table's own layout, or what can be found out about one that has none. */
  public static LayoutHint of(NestedTable table) {
    return table
        .origin()
        .hint(LayoutHint.class)
        .orElseGet(() -> assess(table, null, false).withoutLines());
  }

  /**
   * Looks at a table that has just been nested.
   *
   * @param given the flat rows, if they were all there
   * @param chosen whether options chose the schema
   */
  public static LayoutHint assess(NestedTable table, @Nullable Rows given, boolean chosen) {
    Optional<SelectQuery> query = table.origin().query();
    boolean aggregates = query.filter(SelectQuery::hasTableAggregates).isPresent();
    boolean fixed = chosen || aggregates || query.flatMap(SelectQuery::viewBy).isPresent();
    Query syntax = query.flatMap(SelectQuery::syntax).orElse(null);
    if (syntax == null || aggregates || table.schema().depth() == 1) {
      return new LayoutHint(fixed, Set.of(), false, null);
    }
    List<SortCondition> order = Patterns.order(syntax);
    LayoutHint grouped =
        new LayoutHint(
            fixed,
            fixed ? Set.of() : PoorKeys.of(table),
            Regrouping.overrides(order, table, given),
            null);
    if (fixed || !grouped.regrouped) {
      return grouped;
    }
    boolean ranking = syntax.hasLimit() && given != null;
    if (!ranking && new PlainLayout(table, grouped).table().schema().depth() > 1) {
      return grouped;
    }
    Rows lines =
        given != null
            ? given.distinct()
            : Ordering.supports(order, table.schema().variables())
                ? Ordering.sorted(table.flatten(), order)
                : null;
    return new LayoutHint(false, grouped.poorKeys, true, lines);
  }

  /** The layout of a part of the table, for which the lines no longer stand. */
  public LayoutHint withoutLines() {
    return new LayoutHint(fixed, poorKeys, regrouped, null);
  }
}
