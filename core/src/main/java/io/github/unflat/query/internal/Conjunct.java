package io.github.unflat.query.internal;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementTriplesBlock;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * One element of a query's top-level group.
 *
 * @param variables all that it mentions
 * @param certain those that it always binds
 */
public record Conjunct(Element element, Set<Var> variables, Set<Var> certain) {
  public static Conjunct of(Element element) {
    return new Conjunct(element, Patterns.mentioned(element), Patterns.certain(element));
  }

  /** The elements of a group, with each triple on its own and plain inner groups opened. */
  public static List<Conjunct> allOf(Element pattern) {
    List<Conjunct> conjuncts = new ArrayList<>();
    for (Element element :
        pattern instanceof ElementGroup group ? group.getElements() : List.of(pattern)) {
      if (element instanceof ElementPathBlock || element instanceof ElementTriplesBlock) {
        for (TriplePath triple : Patterns.triples(element)) {
          ElementPathBlock single = new ElementPathBlock();
          single.addTriplePath(triple);
          conjuncts.add(of(single));
        }
      } else if (element instanceof ElementGroup && isPlain(element)) {
        conjuncts.addAll(allOf(element));
      } else if (element instanceof ElementNamedGraph graph
          && isPlain(graph.getElement())
          && !allOf(graph.getElement()).isEmpty()) {
        allOf(graph.getElement())
            .forEach(
                inner ->
                    conjuncts.add(
                        of(
                            new ElementNamedGraph(
                                graph.getGraphNameNode(),
                                Patterns.group(List.of(inner.element()))))));
      } else {
        conjuncts.add(of(element));
      }
    }
    return conjuncts;
  }

  private static boolean isPlain(Element element) {
    return Patterns.walk(element).stream()
        .allMatch(inner -> inner instanceof ElementGroup || inner instanceof ElementPathBlock);
  }

  /** Whether it is one triple pattern, which has no solution twice. */
  public boolean isTriple() {
    return Patterns.triples(element).size() == 1 && Patterns.triples(element).get(0).isTriple();
  }

  /** Whether it only matches data, and so means the same whatever is bound around it. */
  public boolean isSimple() {
    return Patterns.walk(element).stream()
        .allMatch(
            inner ->
                inner instanceof ElementGroup
                    || inner instanceof ElementPathBlock
                    || inner instanceof ElementUnion
                    || inner instanceof ElementNamedGraph
                    || inner instanceof ElementData);
  }

  public boolean hasSubquery() {
    return Patterns.walkDeep(element).stream().anyMatch(ElementSubQuery.class::isInstance);
  }

  /** Whether it is joined with the others, so that its place among them does not matter. */
  public boolean isJoined() {
    return element instanceof ElementPathBlock
        || element instanceof ElementGroup
        || element instanceof ElementUnion
        || element instanceof ElementData
        || element instanceof ElementSubQuery
        || element instanceof ElementNamedGraph
        || element instanceof ElementService;
  }

  /** Whether it acts on the solutions of the elements before it, as OPTIONAL, MINUS and BIND do. */
  public boolean dependsOnPlace() {
    return !isJoined() && !(element instanceof ElementFilter);
  }

  /**
   * The variables that can serve as keys between branches: every solution binds them, and does so
   * before any element that depends on its place reads them.
   */
  public static Set<Var> keys(List<Conjunct> conjuncts) {
    Set<Var> keys = new LinkedHashSet<>();
    conjuncts.forEach(conjunct -> keys.addAll(conjunct.certain()));
    keys.removeAll(readEarly(conjuncts));
    return keys;
  }

  /**
   * The variables that an element which depends on its place reads before they are surely bound.
   */
  public static Set<Var> readEarly(List<Conjunct> conjuncts) {
    Set<Var> certain = new LinkedHashSet<>();
    Set<Var> readEarly = new HashSet<>();
    for (Conjunct conjunct : conjuncts) {
      certain.addAll(conjunct.certain());
      if (conjunct.dependsOnPlace()) {
        readEarly.addAll(Sets.difference(conjunct.variables(), certain));
      }
    }
    return readEarly;
  }
}
