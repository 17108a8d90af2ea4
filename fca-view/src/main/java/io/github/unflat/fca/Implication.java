package io.github.unflat.fca;

import io.github.unflat.fca.internal.search.SortedInts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule: every object with all the attributes of the premise has those of the conclusion. */
public final class Implication {
  private final FormalContext context;
  private final int[] premise;
  private final int[] closure;
  private final int support;

  Implication(FormalContext context, int[] premise, int[] closure, int support) {
    this.context = context;
    this.premise = premise;
    this.closure = closure;
    this.support = support;
  }

  /** Positions in the context's attributes. */
  public List<Integer> premise() {
    return SortedInts.asList(premise);
  }

  /** Positions in the context's attributes, without those of the premise. */
  public List<Integer> conclusion() {
    return SortedInts.asList(conclusionArray());
  }

  /** The number of objects that meet the premise. At 0, the rule says that none does. */
  public int support() {
    return support;
  }

  /** The positions of the objects that meet the premise. */
  public List<Integer> extent() {
    return SortedInts.asList(context.crosses().extentOf(premise));
  }

  /** The names of the objects that meet the premise. */
  public List<String> objects() {
    return context.objectNames(context.crosses().extentOf(premise));
  }

  /**
   * The same conclusion, from a premise that has no needless attribute: the same objects meet it,
   * and more would if any attribute were taken out.
   */
  public Implication reduced() {
    int[] needed = context.crosses().needed(premise);
    int[] dropped = SortedInts.difference(premise, needed);
    return new Implication(context, needed, SortedInts.difference(closure, dropped), support);
  }

  int[] conclusionArray() {
    return SortedInts.difference(closure, premise);
  }

  int[] premiseArray() {
    return premise;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Implication rule
        && Arrays.equals(premise, rule.premise)
        && Arrays.equals(closure, rule.closure)
        && context.equals(rule.context);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(premise);
  }

  @Override
  public String toString() {
    return context.attributeNames(premise) + " -> " + context.attributeNames(conclusionArray());
  }
}
