package io.github.unflat.nest;

import static java.util.Objects.requireNonNull;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.nest.internal.factor.Factorised;
import io.github.unflat.nest.internal.factor.Result;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.LayoutHint;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Unordered;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one query, evaluated when first needed and then kept, so that they can be nested
 * in several ways. It may be shared between threads. A failure is not kept.
 */
public final class Answers {
  /** What has been evaluated, for all the ways of factorising. */
  private static final class Kept {
    private final ReentrantLock evaluating = new ReentrantLock();
    private volatile @Nullable Rows typed;
    private volatile @Nullable Rows rows;
    private volatile @Nullable Factorised factorised;
  }

  /** A table of at least the outer rows that are wanted, and whether it lacks some uncounted. */
  private record Start(NestedTable table, boolean uncounted) {}

  private final @Nullable Source source;
  private final @Nullable SelectQuery query;
  private final Factorising mode;
  private final Kept kept;

  private Answers(
      @Nullable Source source, @Nullable SelectQuery query, Factorising mode, Kept kept) {
    this.source = source;
    this.query = query;
    this.mode = mode;
    this.kept = kept;
  }

  /** Rows that are already there. */
  public static Answers of(Rows rows) {
    Kept kept = new Kept();
    kept.typed = rows;
    return new Answers(null, rows.origin().query().orElse(null), Factorising.WHERE_IT_PAYS, kept);
  }

  /** A query that runs when its answers are first needed. The caller closes the source. */
  public static Answers of(Source source, SelectQuery query) {
    return new Answers(
        source, query.inLanguages(source.languages()), Factorising.WHERE_IT_PAYS, new Kept());
  }

  /** The same answers, evaluated in another way if they have not been yet. */
  public Answers factorising(Factorising when) {
    return new Answers(source, query, when, kept);
  }

  /** When the query's branches are evaluated apart. */
  public Factorising factorising() {
    return mode;
  }

  /** The query that gives or gave the rows, if it is known. */
  public Optional<SelectQuery> query() {
    return Optional.ofNullable(query);
  }

  /** The columns of the flat rows. The query runs only if its text does not tell. */
  public List<Var> variables() {
    return unevaluated()
        .map(syntax -> List.copyOf(syntax.getProjectVars()))
        .orElseGet(() -> evaluated().variables());
  }

  /** The flat rows. Table aggregates are flattened, with a note. */
  public Rows rows() {
    Rows all = evaluated();
    if (query == null || !query.hasTableAggregates() || all.nesting().isEmpty()) {
      return all;
    }
    return all.withOrigin(
        all.origin()
            .withNote(
                Note.info(
                    "The query's tables are flattened here: each row stands for one combination of their rows.")));
  }

  /** The first flat rows. Where the query allows it, no more than those are fetched. */
  public Rows head(int count) {
    if (unevaluated().filter(syntax -> !syntax.hasLimit() || syntax.getLimit() > count).isEmpty()
        || query().filter(SelectQuery::isStandard).isEmpty()) {
      return rows().head(count);
    }
    Result result = result(Route.Demand.flat(columns(), count));
    return result instanceof Factorised branches
        ? branches.slice(0, count)
        : ((Result.Flat) result).rows().head(count);
  }

  /**
   * The flat rows, a part at a time and at least one part. Where they are a product of lists, they
   * are made as they are read, and are never all in memory.
   */
  public Iterable<Rows> batches() {
    return whole() instanceof Factorised branches ? branches::batches : List.of(rows());
  }

  /** How often each combination of some columns occurs. Where it can, it never builds the rows. */
  public Tally tally(Collection<Var> variables) {
    if (whole() instanceof Factorised branches) {
      Factorised.Weighted cover = branches.cover(variables);
      BigInteger most = BigInteger.valueOf(Long.MAX_VALUE);
      return new Tally(
          cover.rows(), row -> cover.weights().get(row).min(most).longValue(), variables);
    }
    return new Tally(rows(), row -> 1, variables);
  }

  /** The rows as a nested table. Where the query allows it, the flat rows are never built. */
  public NestedTable nest(Nesting nesting) {
    Settings settings = nesting.settings();
    if (settings.factorising != Factorising.WHERE_IT_PAYS && settings.factorising != mode) {
      return factorising(settings.factorising).nest(nesting);
    }
    if (settings.limitThings && query != null && ThingLimit.concerns(query)) {
      return Trimming.apply(things(query, settings), settings.limit, settings.limitEach);
    }
    Start start = start(settings);
    NestedTable table = start.table();
    if (start.uncounted()) {
      table =
          table.withOrigin(
              Unordered.cut(table.origin()).withNote(Trimming.moreLeftOut(settings.limit)));
    }
    return Trimming.apply(table, settings.limit, settings.limitEach);
  }

  private NestedTable things(SelectQuery asked, Settings settings) {
    ThingLimit limit = new ThingLimit(asked);
    if (source == null) {
      throw new UsageException(
          "--limit-things runs the query again without its LIMIT, which saved results do not allow. Give data or an endpoint instead.");
    }
    Settings upToEnd = settings.copy();
    upToEnd.limit = limit.end();
    Start start = new Answers(source, asked.withoutSlice(), mode, new Kept()).start(upToEnd);
    return limit.apply(start.table(), start.uncounted());
  }

  private Start start(Settings settings) {
    // Options are checked before the query runs, where its text tells the columns.
    List<Var> order = unevaluated().isPresent() ? settings.arrange(columns(), query()) : columns();
    // A forced or an unverified nesting is checked against every row.
    Result result =
        settings.published || settings.schema != null
            ? new Result.Flat(evaluated())
            : result(
                Route.Demand.nested(
                    order, settings.fewestCells ? Settings.UNLIMITED : settings.limit));
    if (!(result instanceof Factorised branches)) {
      return new Start(new FlatRoute(((Result.Flat) result).rows(), settings).nest(), false);
    }
    NestedTable table =
        branches.nest(settings.arrange(columns(), query()), settings.fewestCells, settings.limit);
    Origin origin = table.rows().isEmpty() ? withHints(table.origin()) : table.origin();
    LayoutHint layout = LayoutHint.assess(table, null, settings.rearranges());
    origin = Trimming.withDuplicates(origin, branches.duplicates()).withHint(layout);
    return new Start(table.withOrigin(origin), branches.hasUncountedKeys());
  }

  private List<Var> columns() {
    return query().flatMap(SelectQuery::syntax).map(Query::getProjectVars).orElse(List.of());
  }

  /** Jena's reading of a query without table aggregates that has not yet given its flat rows. */
  private Optional<Query> unevaluated() {
    return query()
        .filter(asked -> kept.rows == null && kept.typed == null && !asked.hasTableAggregates())
        .flatMap(SelectQuery::syntax);
  }

  private Optional<Result> known() {
    boolean any = mode != Factorising.NEVER;
    Result branches = any ? kept.factorised : null;
    Rows rows = any && kept.rows != null ? kept.rows : kept.typed;
    return Optional.ofNullable(branches).or(() -> Optional.ofNullable(rows).map(Result.Flat::new));
  }

  private Result whole() {
    return result(Route.Demand.flat(columns(), Settings.UNLIMITED));
  }

  private Rows evaluated() {
    return locked(
        () -> {
          Result result = whole();
          if (result instanceof Result.Flat flat) {
            return flat.rows();
          }
          Rows rows =
              kept.rows != null
                  ? kept.rows
                  : hinted(((Factorised) result).slice(0, Long.MAX_VALUE));
          kept.rows = rows;
          return rows;
        });
  }

  private Result result(Route.Demand demand) {
    return locked(() -> known().orElseGet(() -> evaluate(demand)));
  }

  /** Takes a route, and keeps what it gives if that is whole. */
  private Result evaluate(Route.Demand demand) {
    Result result =
        new Route(requireNonNull(source), requireNonNull(query), mode, demand).evaluate();
    if (result instanceof Factorised branches) {
      kept.factorised = branches.isWhole() ? branches : null;
      return result;
    }
    Rows rows = hinted(((Result.Flat) result).rows());
    if (demand.flatRows() == Settings.UNLIMITED && mode == Factorising.NEVER) {
      kept.typed = rows;
    } else if (demand.flatRows() == Settings.UNLIMITED) {
      kept.rows = rows;
    }
    return new Result.Flat(rows);
  }

  private Rows hinted(Rows rows) {
    return rows.nesting().isEmpty() && rows.size() == 0
        ? rows.withOrigin(withHints(rows.origin()))
        : rows;
  }

  private Origin withHints(Origin origin) {
    return source == null || query == null
        ? origin
        : origin.withNotes(EmptyResults.hints(source, query));
  }

  private <T> T locked(Supplier<T> work) {
    try {
      kept.evaluating.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
    try {
      return work.get();
    } finally {
      kept.evaluating.unlock();
    }
  }
}
