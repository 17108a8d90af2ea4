package io.github.unflat.fca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Works out a concept's stability from the context alone. A subset of the extent has exactly the
 * intent if, for every other attribute, it holds an object that lacks it. So each such attribute is
 * a clause, and stability is the chance that a random subset meets every clause.
 */
final class StabilityCount {
  /** A clause of this many objects is missed too rarely to change a double. */
  private static final int CERTAIN = 80;

  /** Bounds this close differ only by rounding. */
  private static final double ROUNDING = 1e-15;

  /** Comparisons of clauses that one concept may take: a few milliseconds. */
  private static final int BUDGET = 400_000;

  private static final Stability ONE = new Stability(1, 1);

  private long budget = BUDGET;

  private StabilityCount() {}

  static Stability of(FormalContext context, int[] intent) {
    Stability bounds = new StabilityCount().chance(clauses(context, intent), 1);
    return bounds.high() - bounds.low() <= ROUNDING * bounds.high()
        ? new Stability(bounds.high(), bounds.high())
        : bounds;
  }

  private static List<BitSet> clauses(FormalContext context, int[] intent) {
    int[] extent = context.extentOf(intent);
    // An attribute that few objects lack is in one of the first few rows.
    BitSet candidates = new BitSet();
    for (int at = 0; at < Math.min(extent.length, CERTAIN); at++) {
      for (int attribute : context.row(extent[at])) {
        candidates.set(attribute);
      }
    }
    Arrays.stream(intent).forEach(candidates::clear);
    Set<BitSet> clauses = new LinkedHashSet<>();
    int[] lacking = new int[CERTAIN];
    // Objects are numbered as they turn up, which keeps the clauses of a large extent short.
    int[] numbers = new int[extent.length];
    int numbered = 0;
    for (int attribute : candidates.stream().toArray()) {
      int size = 0;
      for (int at = 0; at < extent.length && size < CERTAIN; at++) {
        lacking[size] = at;
        size += context.has(extent[at], attribute) ? 0 : 1;
      }
      if (size < CERTAIN) {
        BitSet clause = new BitSet();
        for (int at = 0; at < size; at++) {
          if (numbers[lacking[at]] == 0) {
            numbers[lacking[at]] = ++numbered;
          }
          clause.set(numbers[lacking[at]] - 1);
        }
        clauses.add(clause);
      }
    }
    if (clauses.isEmpty()
        && intent.length < context.attributes().size()
        && extent.length < CERTAIN) {
      BitSet everyObject = new BitSet();
      everyObject.set(0, extent.length);
      clauses.add(everyObject);
    }
    return new ArrayList<>(clauses);
  }

  /**
   * The chance that all clauses are met.
   *
   * @param weight how much this chance counts in the whole, so that trifles can be skipped
   */
  private Stability chance(List<BitSet> clauses, double weight) {
    if (clauses.isEmpty()) {
      return ONE;
    }
    clauses.sort(Comparator.comparingInt(BitSet::cardinality));
    Stability rough = roughly(clauses);
    if (budget < 0 || (rough.high() - rough.low()) * weight <= rough.low() * ROUNDING / 1024) {
      return rough;
    }
    double low = 1;
    double high = 1;
    for (List<BitSet> component : components(withoutImplied(clauses))) {
      Stability part = connected(component, weight);
      low *= part.low();
      high *= part.high();
    }
    return new Stability(low, high);
  }

  /** All are met if the rest are, less the cases in which the rest are and the last is missed. */
  private Stability connected(List<BitSet> clauses, double weight) {
    clauses.sort(Comparator.comparingInt(BitSet::cardinality));
    Stability rough = roughly(clauses);
    if (clauses.size() == 1) {
      return rough;
    }
    BitSet last = clauses.remove(clauses.size() - 1);
    List<BitSet> outside = new ArrayList<>();
    for (BitSet clause : clauses) {
      BitSet remainder = (BitSet) clause.clone();
      remainder.andNot(last);
      outside.add(remainder);
    }
    double missed = missed(last);
    Stability rest = chance(clauses, weight);
    Stability without = chance(outside, weight * missed);
    double low = Math.max(rough.low(), rest.low() - missed * without.high());
    double high = Math.min(rough.high(), rest.high() - missed * without.low());
    return new Stability(Math.min(low, high), high);
  }

  /**
   * Meeting one clause never makes another less likely (the Harris inequality), which gives the
   * lower bound. Disjoint clauses are independent, which gives the upper.
   */
  private Stability roughly(List<BitSet> clauses) {
    budget -= clauses.size();
    double low = 1;
    double high = 1;
    BitSet taken = new BitSet();
    for (BitSet clause : clauses) {
      double met = 1 - missed(clause);
      low *= met;
      if (!clause.intersects(taken)) {
        high *= met;
        taken.or(clause);
      }
    }
    return new Stability(low, high);
  }

  /** Drops each clause that holds an earlier one, as far as the budget allows. */
  private List<BitSet> withoutImplied(List<BitSet> clauses) {
    List<BitSet> kept = new ArrayList<>();
    BitSet scratch = new BitSet();
    for (BitSet clause : clauses) {
      boolean implied = false;
      for (int at = 0; at < kept.size() && !implied && budget-- > 0; at++) {
        scratch.clear();
        scratch.or(kept.get(at));
        scratch.andNot(clause);
        implied = scratch.isEmpty();
      }
      if (!implied) {
        kept.add(clause);
      }
    }
    return kept;
  }

  private static List<List<BitSet>> components(List<BitSet> clauses) {
    List<List<BitSet>> components = new ArrayList<>();
    List<BitSet> spans = new ArrayList<>();
    for (BitSet clause : clauses) {
      List<BitSet> component = new ArrayList<>(List.of(clause));
      BitSet span = (BitSet) clause.clone();
      for (int at = spans.size() - 1; at >= 0; at--) {
        if (spans.get(at).intersects(clause)) {
          span.or(spans.remove(at));
          List<BitSet> earlier = components.remove(at);
          earlier.addAll(component);
          component = earlier;
        }
      }
      components.add(component);
      spans.add(span);
    }
    return components;
  }

  private static double missed(BitSet clause) {
    return Math.scalb(1.0, -clause.cardinality());
  }
}
