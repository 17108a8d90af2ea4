package io.github.unflat.nest;

import static java.util.Objects.requireNonNull;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one query, evaluated when first needed and then kept, so that they can be nested
 * in several ways. It may be shared between threads.
 */
public final class Answers {
  private final @Nullable Source source;
  private final @Nullable SelectQuery query;
  private @Nullable Rows rows;

  private Answers(@Nullable Source source, @Nullable SelectQuery query, @Nullable Rows rows) {
    this.source = source;
    this.query = query;
    this.rows = rows;
  }

  public static Answers of(Rows rows) {
    return new Answers(null, rows.origin().query().orElse(null), rows);
  }

  public static Answers of(Source source, SelectQuery query) {
    return new Answers(source, query, null);
  }

  public Optional<SelectQuery> query() {
    return Optional.ofNullable(query);
  }

  /** The columns of the flat rows. The query runs only if its text does not tell. */
  public List<Var> variables() {
    return rows().variables();
  }

  /** The flat rows. Table aggregates are flattened, with a note. */
  public synchronized Rows rows() {
    if (rows == null) {
      rows = requireNonNull(source).select(requireNonNull(query));
    }
    return rows;
  }

  /** The first flat rows. Where the query allows it, no more than those are fetched. */
  public Rows head(int count) {
    return rows().head(count);
  }

  public NestedTable nest(Nesting nesting) {
    return new FlatRoute(rows(), nesting.settings()).nest();
  }
}
