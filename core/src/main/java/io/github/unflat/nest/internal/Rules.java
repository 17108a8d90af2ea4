package io.github.unflat.nest.internal;

import io.github.unflat.internal.Links;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** What nesting may conclude from the query, and what it must check on the data. */
public final class Rules {
  /** Groups some variables so that the groups are provably independent under the keys above. */
  @FunctionalInterface
  public interface Proof {
    List<List<Var>> groups(List<Var> variables, List<Var> above);
  }

  private final DependencyGraph graph;
  private final boolean hasQuery;
  private final boolean verified;
  private final Proof proof;

  private Rules(DependencyGraph graph, boolean hasQuery, boolean verified, Proof proof) {
    this.graph = graph;
    this.hasQuery = hasQuery;
    this.verified = verified;
    this.proof = proof;
  }

  public static Rules of(Query query, Set<Var> constants, List<Var> columns) {
    return new Rules(
        DependencyGraph.of(query, constants, columns),
        true,
        true,
        (variables, above) -> List.of(variables));
  }

  public static Rules fromData(List<Var> columns) {
    return new Rules(
        DependencyGraph.none(columns), false, true, (variables, above) -> List.of(variables));
  }

  /** Leaves side by side what a proof finds independent, whatever the rows say. */
  public Rules trusting(Proof trusted) {
    return new Rules(graph, hasQuery, verified, trusted);
  }

  /** Takes the dependency graph at its word, as the published algorithm does. */
  public Rules unverified() {
    return new Rules(graph, hasQuery, false, proof);
  }

  List<List<Var>> components(List<Var> variables) {
    return graph.components(variables);
  }

  /** Whether the outer rows are sure to have a key, whatever the data. */
  public boolean connects(List<Var> variables) {
    return components(variables).size() == 1;
  }

  boolean hasQuery() {
    return hasQuery;
  }

  boolean verified() {
    return verified;
  }

  /** The components, grouped so that only those within a group need checking against each other. */
  List<List<List<Var>>> unproved(List<List<Var>> components, List<Var> above) {
    Links<Var> links = new Links<>();
    components.forEach(links::join);
    proof.groups(components.stream().flatMap(List::stream).toList(), above).forEach(links::join);
    return List.copyOf(
        components.stream()
            .collect(
                Collectors.groupingBy(
                    component -> links.find(component.get(0)),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }
}
