package io.github.unflat.nest.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import io.github.unflat.internal.Links;
import io.github.unflat.internal.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.sparql.core.Var;

/**
 * What one table column is made from: some variables, under each row of the level above.
 *
 * <p>The rows are the natural join of the parts. On the flat route there is one part. A factorised
 * result has several, which form a tree, and in which every row joins.
 *
 * @param variables in the order in which they become keys
 * @param above the keys of the levels above, the nearest last
 */
public record Scope(List<Part> parts, int parentCount, List<Var> variables, List<Var> above) {
  /** The rows of a level, one for each parent and key, and what is left to nest under them. */
  record Keyed(int[] starts, int[] keys, Scope rest) {}

  public static Scope of(List<Relation> relations, List<Var> order) {
    return new Scope(
        relations.stream().map(relation -> new Part(relation, new int[relation.size()])).toList(),
        1,
        order,
        List.of());
  }

  Scope with(List<Part> others, List<Var> some) {
    return new Scope(others, parentCount, some, above);
  }

  long size() {
    return parts.stream().mapToLong(part -> part.relation().size()).sum();
  }

  Keyed groupBy(Var key) {
    List<Part> keyed = withKeyEverywhere(key);
    int[] values = concat(keyed, part -> part.relation().column(key));
    Partition rows = Partition.refine(concat(keyed, Part::parents), parentCount, values);
    List<Part> below = new ArrayList<>();
    int from = 0;
    for (Part part : keyed) {
      int to = from + part.relation().size();
      below.add(
          new Part(
              part.relation(),
              keyed.size() == 1 ? rows.classes() : Arrays.copyOfRange(rows.classes(), from, to)));
      from = to;
    }
    List<Var> rest = variables.stream().filter(variable -> !variable.equals(key)).toList();
    List<Var> keys = ImmutableList.<Var>builder().addAll(above).add(key).build();
    return new Keyed(
        rows.starts(),
        Partition.pick(values, rows.firstRows()),
        new Scope(below, rows.count(), rest, keys));
  }

  private static int[] concat(List<Part> parts, Function<Part, int[]> column) {
    return parts.size() == 1
        ? column.apply(parts.get(0))
        : Ints.concat(parts.stream().map(column).toArray(int[][]::new));
  }

  /** Carries the key from the parts that have it to the others, along the tree. */
  private List<Part> withKeyEverywhere(Var key) {
    List<Part> done =
        new ArrayList<>(parts.stream().filter(part -> part.relation().has(key)).toList());
    List<Part> waiting =
        new ArrayList<>(parts.stream().filter(part -> !part.relation().has(key)).toList());
    while (!waiting.isEmpty()) {
      Part next =
          Collections.max(
              waiting, Comparator.comparingInt(part -> shared(part, closest(part, done)).size()));
      Part neighbour = closest(next, done);
      waiting.remove(next);
      done.add(next.join(neighbour, parentCount, shared(next, neighbour), List.of(key)));
    }
    return done;
  }

  /** The same rows as one part. */
  Part joined() {
    List<Part> waiting = new ArrayList<>(parts);
    Part all = waiting.remove(0);
    while (!waiting.isEmpty()) {
      Part next = closest(all, waiting);
      waiting.remove(next);
      List<Var> shared = shared(all, next);
      all =
          all.join(
              next,
              parentCount,
              shared,
              next.among(variables).stream()
                  .filter(variable -> !shared.contains(variable))
                  .toList());
    }
    return all;
  }

  /** The scopes that share no variable, and so are independent under each parent. */
  List<Scope> clusters() {
    if (parts.size() == 1) {
      return variables.isEmpty() ? List.of() : List.of(this);
    }
    Links<Var> links = new Links<>();
    parts.forEach(part -> links.join(part.among(variables)));
    return links.classes(variables).stream()
        .map(
            cluster ->
                with(
                    parts.stream().filter(part -> !part.among(cluster).isEmpty()).toList(),
                    cluster))
        .toList();
  }

  private Part closest(Part part, List<Part> candidates) {
    return Collections.max(
        candidates, Comparator.comparingInt(other -> shared(part, other).size()));
  }

  private List<Var> shared(Part one, Part other) {
    return one.among(other.among(variables));
  }
}
