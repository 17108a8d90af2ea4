package io.github.unflat.nest.internal;

import io.github.unflat.internal.Links;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** Columns that no row binds together, as the arms of a UNION make them. */
final class Alternatives {
  private Alternatives() {}

  /** The variables of the components, grouped so that no row binds two groups, in a given order. */
  static List<List<Var>> find(List<List<Var>> components, Part part, List<Var> order) {
    Links<Var> links = new Links<>();
    components.forEach(links::join);
    List<List<int[]>> columns = components.stream().map(part.relation()::columns).toList();
    Set<BitSet> patterns = new HashSet<>();
    BitSet bound = new BitSet();
    for (int row = 0;
        components.size() > 1
            && row < part.relation().size()
            && bound.cardinality() < components.size();
        row++) {
      for (int i = 0; i < components.size(); i++) {
        bound.set(i, Relation.binds(columns.get(i), row));
      }
      if (!patterns.contains(bound)) {
        patterns.add((BitSet) bound.clone());
        links.join(bound.stream().mapToObj(i -> components.get(i).get(0)).toList());
      }
    }
    Set<Var> variables = components.stream().flatMap(List::stream).collect(Collectors.toSet());
    return links.classes(order.stream().filter(variables::contains).toList());
  }

  /**
   * The rows of each alternative: those that bind one of its variables. A row that binds none goes
   * to the first alternative that has rows under its parent.
   */
  static List<Part> share(List<List<Var>> alternatives, Part part, int parentCount) {
    List<int[]> all = part.relation().columns(alternatives.stream().flatMap(List::stream).toList());
    BitSet served = new BitSet(parentCount);
    List<Part> parts = new ArrayList<>();
    for (List<Var> alternative : alternatives) {
      List<int[]> own = part.relation().columns(alternative);
      BitSet first = new BitSet(parentCount);
      IntStream.range(0, part.relation().size())
          .filter(row -> Relation.binds(own, row))
          .forEach(row -> first.set(part.parents()[row]));
      first.andNot(served);
      served.or(first);
      parts.add(
          part.filter(
              row ->
                  Relation.binds(own, row)
                      || (first.get(part.parents()[row]) && !Relation.binds(all, row))));
    }
    return parts;
  }
}
