package io.github.unflat.nest.internal;

import com.google.common.collect.Streams;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/**
 * One factor of a level: under each key, the rows are the product of the factors.
 *
 * @param alternatives its table columns: one, or several that no row binds together
 * @param merged the components that the rows tie together, if more than one
 * @param invented how many rows those would invent side by side
 * @param proved whether the query's shape, and not the rows, sets it apart from some other factor
 */
record Split(
    List<Scope> alternatives, List<List<Var>> merged, BigInteger invented, boolean proved) {
  /** The factors of a scope, in the order of their first variables. */
  static List<Split> of(Scope scope, Rules rules) {
    List<Split> splits = new ArrayList<>();
    List<Scope> clusters = scope.clusters();
    for (Scope cluster : clusters) {
      List<List<Var>> components = rules.components(cluster.variables());
      if (components.size() == 1 || !rules.verified()) {
        components.forEach(
            component ->
                splits.add(
                    new Split(
                        List.of(cluster.with(cluster.parts(), component)),
                        List.of(),
                        BigInteger.ZERO,
                        clusters.size() > 1)));
        continue;
      }
      Part part = cluster.joined();
      List<List<List<Var>>> groups = rules.unproved(components, scope.above());
      for (List<List<Var>> group : groups) {
        for (List<List<Var>> factor : new Products(part, scope.parentCount()).factors(group)) {
          splits.add(
              factor(
                  factor,
                  cluster.with(List.of(part), cluster.variables()),
                  clusters.size() > 1 || groups.size() > 1,
                  rules));
        }
      }
    }
    splits.sort(
        Comparator.comparingInt(
            split -> scope.variables().indexOf(split.alternatives().get(0).variables().get(0))));
    return splits;
  }

  private static Split factor(
      List<List<Var>> components, Scope scope, boolean proved, Rules rules) {
    Part part = scope.parts().get(0);
    List<List<Var>> alternatives = Alternatives.find(components, part, scope.variables());
    List<Part> rows =
        alternatives.size() == 1
            ? List.of(part)
            : Alternatives.share(alternatives, part, scope.parentCount());
    List<Scope> scopes =
        Streams.zip(
                rows.stream(),
                alternatives.stream(),
                (own, variables) -> scope.with(List.of(own), variables))
            .toList();
    if (alternatives.size() > 1 || components.size() == 1) {
      List<List<Var>> tied =
          components.stream()
              .filter(component -> alternatives.stream().noneMatch(component::equals))
              .toList();
      return new Split(scopes, tied, BigInteger.ZERO, proved);
    }
    return new Split(
        scopes,
        components,
        rules.hasQuery()
            ? new Products(part, scope.parentCount()).excess(components)
            : BigInteger.ZERO,
        proved);
  }
}
