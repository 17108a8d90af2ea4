package io.github.unflat.fca.internal.search;

import com.google.common.collect.Lists;
import io.github.unflat.Progress;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Stability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Works out a concept's stability from the context alone. A subset of the extent has exactly the
 * intent if, for every other attribute, it holds an object that lacks it. So each such attribute is
 * a clause, and stability is the chance that a random subset meets every clause.
 */
public final class StabilityCount {
  /** Bounds this close differ only by rounding. */
  private static final double ROUNDING = 1e-15;

  /** Comparisons of clauses that one concept may take: a few milliseconds. */
  private static final int BUDGET = 400_000;

  private static final Stability ONE = new Stability(1, 1);
  private static final Comparator<StabilityClause> SHORTEST_FIRST =
      Comparator.comparingInt(StabilityClause::size);

  private long budget = BUDGET;

  private StabilityCount() {}

  public static Stability of(CrossTable context, int[] intent) {
    Stability bounds = new StabilityCount().chance(StabilityClause.ofConcept(context, intent), 1);
    return bounds.high() - bounds.low() <= ROUNDING * bounds.high()
        ? new Stability(bounds.high(), bounds.high())
        : bounds;
  }

  /**
   * The chance that all clauses are met.
   *
   * @param weight how much this chance counts in the whole, so that trifles can be skipped
   */
  private Stability chance(List<StabilityClause> clauses, double weight) {
    if (clauses.isEmpty()) {
      return ONE;
    }
    clauses.sort(SHORTEST_FIRST);
    Stability rough = roughly(clauses);
    if (budget < 0 || (rough.high() - rough.low()) * weight <= rough.low() * ROUNDING / 1024) {
      return rough;
    }
    double low = 1;
    double high = 1;
    for (List<StabilityClause> component : components(withoutImplied(clauses))) {
      Stability part = connected(component, weight);
      low *= part.low();
      high *= part.high();
    }
    return new Stability(low, high);
  }

  /** All are met if the rest are, less the cases in which the rest are and the last is missed. */
  private Stability connected(List<StabilityClause> clauses, double weight) {
    clauses.sort(SHORTEST_FIRST);
    Stability rough = roughly(clauses);
    if (clauses.size() == 1) {
      return rough;
    }
    StabilityClause span = clauses.stream().reduce(StabilityClause::union).orElseThrow();
    double leastLost = 0;
    double mostLost = 0;
    // While a clause holds most objects the rest cannot fall apart, so there is no need to look.
    do {
      StabilityClause last = clauses.remove(clauses.size() - 1);
      Stability without = chance(outside(clauses, last, span), weight * last.missed());
      leastLost += last.missed() * without.low();
      mostLost += last.missed() * without.high();
    } while (budget >= 0
        && clauses.size() > 1
        && 2 * clauses.get(clauses.size() - 1).size() > span.size());
    Stability rest = chance(clauses, weight);
    double low = Math.max(rough.low(), rest.low() - mostLost);
    double high = Math.min(rough.high(), rest.high() - leastLost);
    return new Stability(Math.min(low, high), high);
  }

  /** What is left of the clauses when no object of the missed one is taken. */
  private List<StabilityClause> outside(
      List<StabilityClause> clauses, StabilityClause missed, StabilityClause span) {
    budget -= clauses.size();
    StabilityClause others = span.without(missed);
    List<StabilityClause> outside = new ArrayList<>();
    for (StabilityClause clause : clauses) {
      if (!others.isWithin(clause)) {
        outside.add(clause.without(missed));
      }
    }
    if (outside.isEmpty()) {
      outside.add(others);
    }
    return outside;
  }

  /**
   * Meeting one clause never makes another less likely (the Harris inequality), which gives the
   * lower bound. Disjoint clauses are independent, which gives the upper.
   */
  private Stability roughly(List<StabilityClause> clauses) {
    budget -= clauses.size();
    StabilityClause taken = clauses.get(0);
    double low = 1 - taken.missed();
    double high = low;
    for (int at = 1; at < clauses.size(); at++) {
      StabilityClause clause = clauses.get(at);
      low *= 1 - clause.missed();
      if (!clause.meets(taken)) {
        high *= 1 - clause.missed();
        taken = taken.union(clause);
      }
    }
    return new Stability(low, high);
  }

  /** Drops each clause that holds an earlier one, as far as the budget allows. */
  private List<StabilityClause> withoutImplied(List<StabilityClause> clauses) {
    List<StabilityClause> kept = new ArrayList<>();
    for (StabilityClause clause : clauses) {
      boolean implied = false;
      for (int at = 0; at < kept.size() && !implied && budget-- > 0; at++) {
        implied = kept.get(at).isWithin(clause);
      }
      if (!implied) {
        kept.add(clause);
      }
    }
    return kept;
  }

  private static List<List<StabilityClause>> components(List<StabilityClause> clauses) {
    List<List<StabilityClause>> components = new ArrayList<>();
    List<StabilityClause> spans = new ArrayList<>();
    for (StabilityClause clause : clauses) {
      List<StabilityClause> component = new ArrayList<>(List.of(clause));
      StabilityClause span = clause;
      for (int at = spans.size() - 1; at >= 0; at--) {
        if (spans.get(at).meets(clause)) {
          span = span.union(spans.remove(at));
          List<StabilityClause> earlier = components.remove(at);
          earlier.addAll(component);
          component = earlier;
        }
      }
      components.add(component);
      spans.add(span);
    }
    return components;
  }

  /** Works out these concepts' stabilities, on all cores. */
  public static void measure(List<Concept> concepts) {
    long done = 0;
    for (List<Concept> batch : Lists.partition(concepts, 1024)) {
      Progress.report("stabilities", done);
      batch.parallelStream().forEach(Concept::stability);
      done += batch.size();
    }
  }
}
