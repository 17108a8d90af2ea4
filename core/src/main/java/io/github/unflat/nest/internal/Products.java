package io.github.unflat.nest.internal;

import io.github.unflat.Progress;
import io.github.unflat.internal.Partition;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** Finds the groups of columns whose distinct rows form a full product under every parent. */
final class Products {
  private record Factor(List<List<Var>> components, Partition rows) {}

  private final Part part;
  private final int parentCount;

  Products(Part part, int parentCount) {
    this.part = part;
    this.parentCount = parentCount;
  }

  /**
   * The finest such grouping of components, which is unique. They are added one at a time: a factor
   * of those so far either stays independent of all the rest, or joins the newcomer.
   */
  List<List<List<Var>>> factors(List<List<Var>> components) {
    if (components.size() == 1) {
      return List.of(components);
    }
    List<List<List<Var>>> determined = new ArrayList<>();
    List<Factor> factors = new ArrayList<>();
    Partition all = null;
    for (List<Var> component : components) {
      Progress.report("rows being nested", part.relation().size());
      Partition own = project(component);
      if (IntStream.range(0, parentCount).allMatch(parent -> own.countIn(parent) <= 1)) {
        determined.add(List.of(component));
        continue;
      }
      if (joinOwner(factors, component, own)) {
        continue;
      }
      Partition before = all;
      all = before == null ? own : combine(before, own);
      if (before == null || Partition.isProduct(before, own, all)) {
        factors.add(new Factor(List.of(component), own));
      } else {
        factors = absorb(factors, new Factor(List.of(component), own), all);
      }
    }
    factors.forEach(factor -> determined.add(factor.components()));
    return determined;
  }

  /** Adds a component to the factor that fixes its values, if one does. No count changes. */
  private static boolean joinOwner(List<Factor> factors, List<Var> component, Partition own) {
    for (int i = 0; i < factors.size(); i++) {
      Factor owner = factors.get(i);
      if (owner.rows().determines(own.classes())) {
        factors.remove(i);
        return factors.add(
            new Factor(
                Stream.concat(owner.components().stream(), Stream.of(component)).toList(),
                owner.rows()));
      }
    }
    return false;
  }

  private List<Factor> absorb(List<Factor> factors, Factor newcomer, Partition all) {
    List<Factor> kept = new ArrayList<>();
    Factor merged = newcomer;
    for (int i = 0; i < factors.size(); i++) {
      Factor factor = factors.get(i);
      Partition rest = newcomer.rows();
      for (int other = 0; other < factors.size(); other++) {
        rest = other == i ? rest : combine(rest, factors.get(other).rows());
      }
      if (Partition.isProduct(factor.rows(), rest, all)) {
        kept.add(factor);
      } else {
        merged =
            new Factor(
                Stream.concat(factor.components().stream(), merged.components().stream()).toList(),
                factors.size() == 1 ? all : combine(factor.rows(), merged.rows()));
      }
    }
    kept.add(merged);
    return kept;
  }

  /** How many more rows the product of the components has than there are. */
  BigInteger excess(List<List<Var>> components) {
    List<Partition> projections = components.stream().map(this::project).toList();
    BigInteger product = BigInteger.ZERO;
    for (int i = 0; i < parentCount; i++) {
      int parent = i;
      product =
          product.add(
              projections.stream()
                  .map(rows -> BigInteger.valueOf(rows.countIn(parent)))
                  .reduce(BigInteger.ONE, BigInteger::multiply));
    }
    return product.subtract(
        BigInteger.valueOf(projections.stream().reduce(this::combine).orElseThrow().count()));
  }

  private Partition project(List<Var> variables) {
    return Partition.refine(part.parents(), parentCount, part.relation().columns(variables));
  }

  private Partition combine(Partition one, Partition other) {
    return one.refinedBy(other.classes());
  }
}
