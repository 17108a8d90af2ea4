package io.github.unflat.fca;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Works out a concept's stability from the context alone. A subset of the extent has exactly the
 * intent if, for every other attribute, it holds an object that lacks it. So each such attribute is
 * a clause, and stability is the chance that a random subset meets every clause.
 */
final class StabilityCount {
  /** Bounds this close differ only by rounding. */
  private static final double ROUNDING = 1e-15;

  /** Comparisons of clauses that one concept may take: a few milliseconds. */
  private static final int BUDGET = 400_000;

  private static final Stability ONE = new Stability(1, 1);
  private static final Comparator<Clause> SHORTEST_FIRST = Comparator.comparingInt(Clause::size);

  private long budget = BUDGET;

  private StabilityCount() {}

  static Stability of(FormalContext context, int[] intent) {
    Stability bounds = new StabilityCount().chance(Clause.ofConcept(context, intent), 1);
    return bounds.high() - bounds.low() <= ROUNDING * bounds.high()
        ? new Stability(bounds.high(), bounds.high())
        : bounds;
  }

  /**
   * The chance that all clauses are met.
   *
   * @param weight how much this chance counts in the whole, so that trifles can be skipped
   */
  private Stability chance(List<Clause> clauses, double weight) {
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
    for (List<Clause> component : components(withoutImplied(clauses))) {
      Stability part = connected(component, weight);
      low *= part.low();
      high *= part.high();
    }
    return new Stability(low, high);
  }

  /** All are met if the rest are, less the cases in which the rest are and the last is missed. */
  private Stability connected(List<Clause> clauses, double weight) {
    clauses.sort(SHORTEST_FIRST);
    Stability rough = roughly(clauses);
    if (clauses.size() == 1) {
      return rough;
    }
    Clause span = clauses.stream().reduce(Clause::union).orElseThrow();
    double leastLost = 0;
    double mostLost = 0;
    // While a clause holds most objects the rest cannot fall apart, so there is no need to look.
    do {
      Clause last = clauses.remove(clauses.size() - 1);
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
  private List<Clause> outside(List<Clause> clauses, Clause missed, Clause span) {
    budget -= clauses.size();
    Clause others = span.without(missed);
    List<Clause> outside = new ArrayList<>();
    for (Clause clause : clauses) {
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
  private Stability roughly(List<Clause> clauses) {
    budget -= clauses.size();
    Clause taken = clauses.get(0);
    double low = 1 - taken.missed();
    double high = low;
    for (int at = 1; at < clauses.size(); at++) {
      Clause clause = clauses.get(at);
      low *= 1 - clause.missed();
      if (!clause.meets(taken)) {
        high *= 1 - clause.missed();
        taken = taken.union(clause);
      }
    }
    return new Stability(low, high);
  }

  /** Drops each clause that holds an earlier one, as far as the budget allows. */
  private List<Clause> withoutImplied(List<Clause> clauses) {
    List<Clause> kept = new ArrayList<>();
    for (Clause clause : clauses) {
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

  private static List<List<Clause>> components(List<Clause> clauses) {
    List<List<Clause>> components = new ArrayList<>();
    List<Clause> spans = new ArrayList<>();
    for (Clause clause : clauses) {
      List<Clause> component = new ArrayList<>(List.of(clause));
      Clause span = clause;
      for (int at = spans.size() - 1; at >= 0; at--) {
        if (spans.get(at).meets(clause)) {
          span = span.union(spans.remove(at));
          List<Clause> earlier = components.remove(at);
          earlier.addAll(component);
          component = earlier;
        }
      }
      components.add(component);
      spans.add(span);
    }
    return components;
  }
}
