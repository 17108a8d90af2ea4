package io.github.unflat.query.internal;

import io.github.unflat.UnflatException;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/** Asks for pages of sorted rows, in a way that every engine accepts. */
public final class Pages {
  private Pages() {}

  /**
   * Runs a query that holds pages: queries with ORDER BY, OFFSET and LIMIT. Virtuoso refuses to
   * sort for a page that ends beyond row 10,000, unless the sorting is a subquery. Other engines
   * need not keep a subquery's order, so only an engine that refuses gets that form.
   *
   * @param run makes the query, passing each page through the given function, and runs it
   */
  public static <T> T select(Function<UnaryOperator<Query>, T> run) {
    try {
      return run.apply(UnaryOperator.identity());
    } catch (UnflatException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains("SR353")) {
        throw refusal;
      }
      return run.apply(Pages::sortedApart);
    }
  }

  private static Query sortedApart(Query page) {
    Query sorted = Patterns.copy(page);
    sorted.setOffset(Query.NOLIMIT);
    sorted.setLimit(Query.NOLIMIT);
    Query slice =
        Patterns.subquery(
            page.getProjectVars(), Patterns.group(List.of(new ElementSubQuery(sorted))));
    slice.setOffset(page.getOffset());
    slice.setLimit(page.getLimit());
    return slice;
  }
}
