package io.github.unflat.nest;

import static java.util.Objects.requireNonNull;

import io.github.unflat.Note;
import io.github.unflat.nest.internal.factor.Factorised;
import io.github.unflat.nest.internal.factor.FactorisedAggregates;
import io.github.unflat.nest.internal.factor.Unproved;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.Refusal;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one query, evaluated when first needed and then kept, so that they can be nested
 * in several ways. It may be shared between threads. A failure is not kept.
 */
public final class Answers {
  private final @Nullable Source source;
  private final @Nullable SelectQuery query;
  private final ReentrantLock evaluating = new ReentrantLock();
  private volatile @Nullable Rows rows;
  private volatile @Nullable Factorised factorised;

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
    Optional<Query> syntax =
        unevaluated().filter(parsed -> !parsed.hasLimit() || parsed.getLimit() > count);
    Factorised known = factorised;
    if (syntax.isEmpty()
        || source == null
        || query == null
        || (!source.isLocal() && new QueryText(query.text(), query.name()).hasRelativeIris())) {
      return rows().head(count);
    }
    if (known != null) {
      return known.flat(count).orElseGet(() -> rows().head(count));
    }
    Query limited = Patterns.copy(syntax.get());
    limited.setLimit(count);
    try {
      Rows first = source.select(limited);
      return first.withOrigin(first.origin().withQuery(query));
    } catch (Refusal refusal) {
      return rows().head(count);
    }
  }

  public NestedTable nest(Nesting nesting) {
    Settings settings = nesting.settings();
    if (source == null || query == null) {
      return new FlatRoute(evaluated(), settings).nest();
    }
    // Options are checked before the query runs, where its text tells the columns.
    unevaluated().ifPresent(syntax -> settings.arrange(syntax.getProjectVars(), query()));
    try {
      return factorisedRoute(source, query, settings);
    } catch (Unproved reason) {
      Rows flat = evaluated();
      return new FlatRoute(
              flat.withOrigin(
                  flat.origin()
                      .withExplanation(
                          List.of(
                              "The query took the flat route, because "
                                  + reason.getMessage()
                                  + "."))),
              settings)
          .nest();
    }
  }

  private NestedTable factorisedRoute(Source data, SelectQuery asked, Settings settings)
      throws Unproved {
    if (!settings.factorise || settings.published || settings.schema != null) {
      throw new Unproved(
          !settings.factorise
              ? "--no-factorise asks for it"
              : "the nesting that was asked for is checked against every row");
    }
    Query syntax = asked.syntax().orElseThrow(() -> new Unproved("it is not standard SPARQL"));
    Factorised result;
    lock();
    try {
      if (asked.hasTableAggregates()) {
        if (rows == null) {
          rows = FactorisedAggregates.evaluate(data, asked);
        }
        return new FlatRoute(evaluated(), settings).nest();
      }
      result = factorised;
      if (result == null && rows != null) {
        throw new Unproved("its flat rows were there already");
      }
      if (result == null) {
        result =
            Factorised.evaluate(
                data,
                asked,
                settings.arrange(syntax.getProjectVars(), query()),
                settings.fewestCells ? Settings.UNLIMITED : settings.limit);
        factorised = result.isWhole() ? result : null;
      }
    } finally {
      evaluating.unlock();
    }
    NestedTable table =
        result.nest(
            settings.arrange(syntax.getProjectVars(), query()),
            settings.fewestCells,
            settings.limit);
    Origin origin = table.rows().isEmpty() ? withHint(table.origin()) : table.origin();
    return Trimming.apply(
        table.withOrigin(Trimming.withDuplicates(origin, result.duplicates())), settings);
  }

  /** Names the commonest reason why a query on a file of quads has no answers. */
  private Origin withHint(Origin origin) {
    boolean onlyNamed =
        source != null
            && source.isLocal()
            && source.read(data -> data.getDefaultGraph().isEmpty() && data.size() > 0);
    return onlyNamed
        ? origin.withNote(
            Note.info(
                "All the data is in named graphs. A query reaches it with GRAPH ?g { … } or FROM <urn:x-arq:UnionGraph>."))
        : origin;
  }

  /** Jena's reading of a standard query that has not yet given its flat rows. */
  private Optional<Query> unevaluated() {
    return query()
        .filter(asked -> rows == null && !asked.hasTableAggregates())
        .flatMap(SelectQuery::syntax);
  }

  private Rows evaluated() {
    lock();
    try {
      Rows all = rows;
      if (all == null) {
        all =
            Optional.ofNullable(factorised)
                .flatMap(known -> known.flat(Integer.MAX_VALUE))
                .orElseGet(() -> requireNonNull(source).select(requireNonNull(query)));
        all =
            all.nesting().isEmpty() && all.size() == 0
                ? all.withOrigin(withHint(all.origin()))
                : all;
        rows = all;
      }
      return all;
    } finally {
      evaluating.unlock();
    }
  }

  private void lock() {
    try {
      evaluating.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }
}
