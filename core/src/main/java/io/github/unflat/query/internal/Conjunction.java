package io.github.unflat.query.internal;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.internal.Links;
import io.github.unflat.internal.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementService;

/** A query as a conjunction of elements, from which branches can be proved independent. */
public final class Conjunction {
  private final Query query;
  private final List<Conjunct> conjuncts = new ArrayList<>();
  private final List<ElementService> labelServices = new ArrayList<>();
  private final Map<Var, Var> labelled = new LinkedHashMap<>();

  public Conjunction(Query query) {
    this.query = query;
    for (Conjunct conjunct : Conjunct.allOf(query.getQueryPattern())) {
      if (Patterns.isLabelService(conjunct.element())) {
        labelServices.add((ElementService) conjunct.element());
      } else {
        conjuncts.add(conjunct);
      }
    }
    Set<Var> bound =
        Patterns.inScope(Patterns.group(Lists.transform(conjuncts, Conjunct::element)));
    for (ElementService service : labelServices) {
      bound.forEach(
          owner ->
              Variables.companions(owner).stream()
                  .filter(label -> !bound.contains(label))
                  .forEach(label -> labelled.put(label, owner)));
      for (Element inner : Patterns.walk(service)) {
        for (TriplePath triple : Patterns.triples(inner)) {
          if (triple.getSubject() instanceof Var owner
              && triple.getObject() instanceof Var label
              && !bound.contains(label)) {
            labelled.put(label, owner);
          }
        }
      }
    }
    labelled.keySet().removeAll(query.getProject().getExprs().keySet());
  }

  /** The elements of WHERE, but for the label service. */
  public List<Conjunct> conjuncts() {
    return conjuncts;
  }

  public List<ElementService> labelServices() {
    return labelServices;
  }

  /** The variables that the label service fills, each with the variable that it describes. */
  public Map<Var, Var> labelled() {
    return labelled;
  }

  /** Why no branches of the pattern can be proved independent, if that is so. */
  public Optional<String> obstacle() {
    Optional<String> unknown = KnownSyntax.unknownIn(query);
    if (unknown.isPresent()) {
      return unknown;
    }
    if (conjuncts.stream().map(Conjunct::element).anyMatch(Conjunction::readsOutOfScope)) {
      return Optional.of(
          "a BIND reads a variable from outside its group, which engines treat differently");
    }
    if (filtersUndefined()) {
      return Optional.of(
          "a FILTER reads a variable that VALUES may leave UNDEF, which engines treat differently");
    }
    Set<Var> read = new HashSet<>();
    conjuncts.forEach(conjunct -> read.addAll(conjunct.variables()));
    boolean varies =
        labelServices.stream()
            .flatMap(service -> Patterns.walk(service).stream())
            .flatMap(inner -> Patterns.triples(inner).stream())
            .anyMatch(
                triple -> triple.getObject() instanceof Var value && !labelled.containsKey(value));
    return varies || !Collections.disjoint(read, labelled.keySet())
        ? Optional.of("its pattern and the label service depend on each other")
        : Optional.empty();
  }

  /** Jena takes such a variable for bound, so its answer depends on the order of the elements. */
  private boolean filtersUndefined() {
    Set<Var> filtered = new HashSet<>();
    Set<Var> undefined = new HashSet<>();
    List<Element> elements = Patterns.walkDeep(query.getQueryPattern());
    if (query.hasValues()) {
      elements.add(new ElementData(query.getValuesVariables(), query.getValuesData()));
    }
    for (Element element : elements) {
      if (element instanceof ElementData data) {
        undefined.addAll(Sets.difference(Set.copyOf(data.getVars()), Patterns.certain(data)));
      } else if (element instanceof ElementFilter filter) {
        filtered.addAll(Patterns.mentioned(filter.getExpr()));
      }
    }
    return !Collections.disjoint(filtered, undefined);
  }

  private static boolean readsOutOfScope(Element element) {
    for (Element inner : Patterns.walk(element)) {
      if (inner instanceof ElementGroup group) {
        Set<Var> bound = new HashSet<>();
        for (Element member : group.getElements()) {
          if (member instanceof ElementBind bind
              && Patterns.existsPatterns(bind.getExpr()).isEmpty()
              && !bound.containsAll(Patterns.mentioned(bind.getExpr()))) {
            return true;
          }
          bound.addAll(Patterns.available(member));
        }
      }
    }
    return false;
  }

  /** Groups columns so that, under the keys above, the answers are the product of the groups. */
  public List<List<Var>> independent(List<Var> columns, List<Var> above) {
    if (query.hasGroupBy() || query.hasHaving() || obstacle().isPresent()) {
      return List.of(columns);
    }
    Set<Var> keys = Sets.intersection(Conjunct.keys(conjuncts), Set.copyOf(above)).immutableCopy();
    List<Set<Var>> ties = new ArrayList<>(Lists.transform(conjuncts, Conjunct::variables));
    query
        .getProject()
        .forEachExpr(
            (column, expression) ->
                ties.add(Sets.union(Set.of(column), Patterns.mentioned(expression))));
    labelled.forEach((label, owner) -> ties.add(ImmutableSet.of(label, owner)));
    if (query.hasValues()) {
      ties.add(Set.copyOf(query.getValuesVariables()));
    }
    Links<Var> links = new Links<>();
    ties.forEach(tie -> links.join(Sets.difference(tie, keys)));
    return links.classes(columns);
  }
}
