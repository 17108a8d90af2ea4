package io.github.unflat.nest;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.nest.internal.factor.Factorisation;
import io.github.unflat.nest.internal.factor.Result;
import io.github.unflat.nest.internal.factor.Sample;
import io.github.unflat.nest.internal.factor.Unproved;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Modifiers;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.EndpointSource;
import io.github.unflat.source.internal.Refusal;
import io.github.unflat.table.Rows;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how a query is evaluated. The query as typed is the reference; factorising must be both
 * proved and worth it, and gives way to the typed query when it fails.
 */
final class Route {
  /**
   * What a view needs.
   *
   * @param order the columns, the preferred keys first
   * @param outerRows how many values of the first key are needed
   * @param flatRows how many flat rows are needed
   * @param nested whether the rows will be nested
   */
  record Demand(List<Var> order, int outerRows, int flatRows, boolean nested) {
    static Demand nested(List<Var> order, int outerRows) {
      return new Demand(order, outerRows, Settings.UNLIMITED, true);
    }

    static Demand flat(List<Var> columns, int rows) {
      return new Demand(columns, Settings.UNLIMITED, rows, false);
    }
  }

  private final Source source;
  private final SelectQuery query;
  private final Factorising mode;
  private final Demand demand;

  Route(Source source, SelectQuery query, Factorising mode, Demand demand) {
    this.source = source;
    this.query = query;
    this.mode = mode;
    this.demand = demand;
  }

  Result evaluate() {
    if (mode == Factorising.NEVER) {
      return typed("--no-factorise asks for it");
    }
    if (mode != Factorising.ALWAYS && stopsByItself()) {
      return typed("only its first rows are needed");
    }
    Factorisation plan;
    try {
      plan = Factorisation.of(source, query, demand.order(), demand.outerRows());
    } catch (Unproved reason) {
      return typed(reason.getMessage());
    }
    if (mode == Factorising.ALWAYS || costsNothingToTry()) {
      return factorisedOrTyped(plan, Sample.NONE);
    }
    Sample sample;
    try {
      sample = plan.sample();
    } catch (UnflatException failure) {
      return isTooMuch(failure)
          ? factorisedOrTyped(plan, Sample.NONE)
          : typed(excuse(failure, "the request for its first rows"));
    }
    if (sample.isWhole()) {
      String reason = "its rows are few";
      return plan.finish(sample).map(rows -> flat(rows, reason)).orElseGet(() -> typed(reason));
    }
    return sample.cut() || plan.pays(sample)
        ? factorisedOrTyped(plan, sample)
        : typedOrFactorised(plan, sample);
  }

  /** An engine stops at a LIMIT, unless it must first sort or group. */
  private boolean stopsByItself() {
    return demand.flatRows() != Settings.UNLIMITED
        && query.syntax().filter(it -> it.hasOrderBy() || it.hasGroupBy()).isEmpty();
  }

  /** Local branches are found as cheaply as the flat rows, and a nested table is made of them. */
  private boolean costsNothingToTry() {
    Query syntax = query.requireSyntax();
    return source.isLocal()
        && demand.nested()
        && (query.hasTableAggregates()
            || !(syntax.hasGroupBy() || syntax.hasLimit() || syntax.hasOffset()));
  }

  private Result factorisedOrTyped(Factorisation plan, Sample witnesses) {
    String reason;
    try {
      return plan.evaluate(witnesses);
    } catch (Unproved failure) {
      reason = String.valueOf(failure.getMessage());
    } catch (UnflatException failure) {
      reason = excuse(failure, "the request for one of its branches");
    }
    Rows rows = asTyped();
    Note note =
        Note.info("The query was sent as typed after its factorised form failed: " + reason + ".");
    return flat(source.isLocal() ? rows : rows.withOrigin(rows.origin().withNote(note)), reason);
  }

  private Result typedOrFactorised(Factorisation plan, Sample witnesses) {
    Result.Flat typed;
    try {
      typed = typed("its first rows do not multiply");
    } catch (Refusal refusal) {
      return (isTooMuch(refusal) ? rescue(plan, witnesses) : Optional.<Result>empty())
          .orElseThrow(() -> refusal);
    }
    boolean mayBeCut =
        typed.rows().origin().notes().stream().anyMatch(note -> note.kind() != Note.Kind.INFO);
    return mayBeCut ? rescue(plan, witnesses).orElse(typed) : typed;
  }

  private static Optional<Result> rescue(Factorisation plan, Sample witnesses) {
    try {
      return Optional.of(plan.evaluate(witnesses));
    } catch (Unproved | Refusal failure) {
      return Optional.empty();
    }
  }

  /**
   * Why a query of our own gave nothing. The typed query may fare better, and if not, its failure
   * is the one to report. An endpoint that cannot be reached at all is not asked twice.
   */
  private String excuse(UnflatException failure, String request) {
    if (!source.isLocal() && !(failure instanceof Refusal)) {
      throw failure;
    }
    return request + (isTooMuch(failure) ? " timed out or was cut" : " was refused");
  }

  private static boolean isTooMuch(UnflatException failure) {
    return failure instanceof Refusal refusal && refusal.reason() == Refusal.Reason.TOO_MUCH;
  }

  /** The query as it was typed, with a LIMIT if only some rows are needed. */
  private Rows asTyped() {
    int count = demand.flatRows();
    if (count == Settings.UNLIMITED) {
      return source.select(query);
    }
    Query limited = Patterns.copy(query.requireSyntax());
    limited.setLimit(count);
    try {
      Rows first =
          source instanceof EndpointSource endpoint
              ? endpoint.select(
                  Modifiers.withSlice(query.standardText(), limited.getOffset(), count), count)
              : source.select(limited);
      return first.withOrigin(first.origin().withQuery(query));
    } catch (Refusal refusal) {
      if (isTooMuch(refusal)) {
        throw refusal;
      }
      return source.select(query);
    }
  }

  private Result.Flat typed(@Nullable String reason) {
    return flat(asTyped(), reason);
  }

  private static Result.Flat flat(Rows rows, @Nullable String reason) {
    return new Result.Flat(
        rows.withOrigin(
            rows.origin()
                .withExplanation(
                    List.of("The query took the flat route, because " + reason + "."))));
  }
}
