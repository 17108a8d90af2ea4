package io.github.unflat.fca;

import com.google.common.collect.Lists;
import io.github.unflat.fca.internal.search.SortedInts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of objects together with all the attributes that they share, at its place in a lattice.
 * Positions refer to the lattice's context. Extents are not stored, but worked out on each call.
 */
public final class Concept {
  private final Lattice lattice;
  private final int index;

  Concept(Lattice lattice, int index) {
    this.lattice = lattice;
    this.index = index;
  }

  /** Its position in {@link Lattice#concepts()}. */
  public int index() {
    return index;
  }

  /** The number of its objects. */
  public int support() {
    return lattice.order().support(index);
  }

  /** The positions of its objects. */
  public List<Integer> extent() {
    return SortedInts.asList(extentArray());
  }

  /** The positions of its attributes. */
  public List<Integer> intent() {
    return SortedInts.asList(intentArray());
  }

  /** The names of its objects. */
  public List<String> objects() {
    return lattice.context().objectNames(extentArray());
  }

  /** The names of its attributes. */
  public List<String> attributes() {
    return lattice.context().attributeNames(intentArray());
  }

  /** One step of roll-up: the concepts directly above. */
  public List<Concept> parents() {
    return concepts(lattice.order().parents(index));
  }

  /** One step of drill-down: the concepts directly below. */
  public List<Concept> children() {
    return concepts(lattice.order().children(index));
  }

  /** Its reduced label: the positions of the attributes that no concept above has. */
  public List<Integer> ownAttributes() {
    int[] own = intentArray();
    for (Concept parent : parents()) {
      own = SortedInts.difference(own, parent.intentArray());
    }
    return SortedInts.asList(own);
  }

  /**
   * Its reduced label: the positions of the objects that no concept below has. Where concepts were
   * pruned, an object can be the own object of several.
   */
  public List<Integer> ownObjects() {
    BitSet below = new BitSet();
    for (Concept child : children()) {
      Arrays.stream(child.extentArray()).forEach(below::set);
    }
    return SortedInts.asList(
        Arrays.stream(extentArray()).filter(object -> !below.get(object)).toArray());
  }

  /** Whether the other concept has all the objects of this one. */
  public boolean isSubconceptOf(Concept other) {
    return SortedInts.containsAll(intentArray(), other.intentArray());
  }

  /** Worked out on the first call, from the context: pruning does not change it. */
  public Stability stability() {
    return lattice.stabilityOf(index);
  }

  Lattice lattice() {
    return lattice;
  }

  int[] intentArray() {
    return lattice.order().intent(index);
  }

  int[] extentArray() {
    return lattice.context().crosses().extentOf(intentArray());
  }

  private List<Concept> concepts(int[] indexes) {
    return Lists.transform(SortedInts.asList(indexes), other -> new Concept(lattice, other));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Concept concept && lattice == concept.lattice && index == concept.index;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public String toString() {
    return "(" + objects() + ", " + attributes() + ")";
  }
}
