package io.github.unflat.view;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Variables;
import io.github.unflat.nest.Answers;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * What views are given: rows, a query that has yet to run, plain data, or nothing. The query runs
 * at most once, however many views ask. It may be shared between threads.
 */
public final class Input {
  private final @Nullable Source source;
  private final @Nullable Answers answers;

  private Input(@Nullable Source source, @Nullable Answers answers) {
    this.source = source;
    this.answers = answers;
  }

  /** Rows that are already there, such as saved results. */
  public static Input of(Rows rows) {
    return new Input(null, Answers.of(rows));
  }

  /** A query that runs when a view first asks. The caller closes the source. */
  public static Input of(Source source, SelectQuery query) {
    return new Input(source, Answers.of(source, query));
  }

  /** Data without a query, as an outline can use it. */
  public static Input of(Source source) {
    return new Input(source, null);
  }

  /** Nothing, for a view that reads a file of its own. */
  public static Input none() {
    return new Input(null, null);
  }

  /** The data, unless the input is only rows, or nothing. */
  public Optional<Source> source() {
    return Optional.ofNullable(source);
  }

  /** The query that gives or gave the rows, if it is known. */
  public Optional<SelectQuery> query() {
    return answers == null ? Optional.empty() : answers.query();
  }

  /** Whether there are rows, or a query that gives them. */
  public boolean hasRows() {
    return answers != null;
  }

  /** The columns of the flat rows. The query runs only if its text does not tell. */
  public List<Var> variables() {
    return answers().variables();
  }

  /**
   * The column that a user means by a name, with or without its question mark.
   *
   * @throws io.github.unflat.UnflatException with the nearest name, if there is none
   */
  public Var variable(String name) {
    return Variables.named(name, variables());
  }

  /** The flat rows. Table aggregates are flattened, with a note. */
  public Rows rows() {
    return answers().rows();
  }

  /** The first flat rows. Where the query allows it, no more than those are fetched. */
  public Rows head(int count) {
    return answers().head(count);
  }

  /** The rows as a nested table. Where the query allows it, the flat rows are never built. */
  public NestedTable nest(Nesting nesting) {
    return answers().nest(nesting);
  }

  private Answers answers() {
    if (answers == null) {
      throw new UsageException(
          source == null
              ? "there is no input. Give a query (-q) with data (-d, --store or --endpoint), or saved results (-r)."
              : "there is no query. Give one with -q FILE or --sparql TEXT.");
    }
    return answers;
  }
}
