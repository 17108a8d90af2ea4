package io.github.unflat.fca;

import io.github.unflat.fca.internal.search.SortedInts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that nearly holds: of the objects that meet the premise, all but the exceptions have the
 * attributes of the conclusion. An exception often marks a fact that is missing or wrong.
 *
 * <pre>{@code
 * for (Rule rule : Lattice.of(context).rules(0.9)) {
 *   System.out.println(rule.reduced() + " except " + rule.exceptionNames());
 * }
 * }</pre>
 *
 * <p>Positions refer to the lattice's context, and are worked out on each call.
 */
public final class Rule {
  private final Concept upper;
  private final Concept lower;
  private final int @Nullable [] reducedPremise;

  Rule(Concept upper, Concept lower, int @Nullable [] reducedPremise) {
    this.upper = upper;
    this.lower = lower;
    this.reducedPremise = reducedPremise;
  }

  /** Positions in the context's attributes. */
  public List<Integer> premise() {
    return SortedInts.asList(premiseArray());
  }

  /** Positions in the context's attributes. Each exception lacks all of them. */
  public List<Integer> conclusion() {
    return SortedInts.asList(conclusionArray());
  }

  /** The number of objects that have both the premise and the conclusion. */
  public int support() {
    return lower.support();
  }

  /** The number of objects that meet the premise, exceptions included. */
  public int premiseSupport() {
    return upper.support();
  }

  /** The share of the objects that meet the premise for which the rule holds. */
  public double confidence() {
    return (double) support() / premiseSupport();
  }

  /** The positions of the objects that meet the premise, but not the conclusion. */
  public List<Integer> exceptions() {
    return SortedInts.asList(exceptionArray());
  }

  /** The names of the exceptions. */
  public List<String> exceptionNames() {
    return context().objectNames(exceptionArray());
  }

  /**
   * The same rule with a premise that has no needless attribute: the same objects meet it, and more
   * would if any attribute were taken out.
   */
  public Rule reduced() {
    return new Rule(upper, lower, context().crosses().needed(premiseArray()));
  }

  private FormalContext context() {
    return upper.lattice().context();
  }

  private int[] premiseArray() {
    return reducedPremise == null ? upper.intentArray() : reducedPremise;
  }

  private int[] conclusionArray() {
    return SortedInts.difference(lower.intentArray(), upper.intentArray());
  }

  private int[] exceptionArray() {
    return SortedInts.difference(upper.extentArray(), lower.extentArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule rule
        && upper.equals(rule.upper)
        && lower.equals(rule.lower)
        && Arrays.equals(premiseArray(), rule.premiseArray());
  }

  @Override
  public int hashCode() {
    return 31 * upper.index() + lower.index();
  }

  @Override
  public String toString() {
    return "%s -> %s (%s of %s)"
        .formatted(
            context().attributeNames(premiseArray()),
            context().attributeNames(conclusionArray()),
            support(),
            premiseSupport());
  }
}
