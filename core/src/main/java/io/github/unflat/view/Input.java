package io.github.unflat.view;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Variables;
import io.github.unflat.nest.Answers;
import io.github.unflat.nest.Factorising;
import io.github.unflat.nest.Nesting;
import io.github.unflat.nest.Tally;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * What views are given: rows, a query that has yet to run, plain data, or nothing. The query runs
 * at most once, however many views ask. It may be shared between threads.
 */
public final class Input {
  private final @Nullable Source source;
  private final @Nullable Answers answers;

  private final Supplier<Source.Builder> opener;

  private Input(@Nullable Source source, @Nullable Answers answers) {
    this(source, answers, Source::builder);
  }

  private Input(
      @Nullable Source source, @Nullable Answers answers, Supplier<Source.Builder> opener) {
    this.opener = opener;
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

  /**
   * The same input, evaluated as {@link TableOptions#FACTORISE} or {@link
   * TableOptions#NO_FACTORISE} asks. Both inputs share what has been evaluated.
   *
   * @throws UsageException if the options ask for both
   */
  public Input routed(Options options) {
    boolean always = options.flag(TableOptions.FACTORISE);
    boolean never = options.flag(TableOptions.NO_FACTORISE);
    if (always && never) {
      throw new UsageException(
          "--factorise and --no-factorise contradict each other. Leave one of them out.");
    }
    return answers == null || !(always || never)
        ? this
        : new Input(
            source, answers.factorising(always ? Factorising.ALWAYS : Factorising.NEVER), opener);
  }

  /**
   * Another query on the same data, evaluated in the same way.
   *
   * @throws java.util.NoSuchElementException if there is no {@link #source}
   */
  public Input asking(SelectQuery query) {
    Answers other = Answers.of(source().orElseThrow(), query);
    return new Input(
        source, answers == null ? other : other.factorising(answers.factorising()), opener);
  }

  /**
   * The same input, with the settings by which a view opens a further source that an option names.
   */
  public Input opening(Supplier<Source.Builder> settings) {
    return new Input(source, answers, settings);
  }

  /** A new builder with those settings; with the defaults, if none were given. */
  public Source.Builder opener() {
    return opener.get();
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

  /**
   * The flat rows, a part at a time and at least one part. Where they are a product of lists, they
   * are made as they are read, and are never all in memory.
   */
  public Iterable<Rows> batches() {
    return answers().batches();
  }

  /** How often each combination of some columns occurs. Where it can, it never builds the rows. */
  public Tally tally(Collection<Var> variables) {
    return answers().tally(variables);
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
