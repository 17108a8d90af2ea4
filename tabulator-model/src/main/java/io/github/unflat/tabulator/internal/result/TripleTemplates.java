package io.github.unflat.tabulator.internal.result;

import io.github.unflat.query.internal.Patterns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.jspecify.annotations.Nullable;

/**
 * The triple patterns of a query that its rows prove to have matched. A pattern under OPTIONAL or
 * UNION counts for a row only if the row binds a variable that nothing outside that block can bind.
 */
final class TripleTemplates {
  /** Vendors' properties that call a function, and match no triple. */
  private static final Pattern MAGIC =
      Pattern.compile(
          "bif:.*|http://www\\.bigdata\\.com/.*|http://www\\.ontotext\\.com/.*|http://jena\\.apache\\.org/(text|spatial|ARQ/).*");

  /**
   * A triple pattern that holds in a row which binds its variables and, if there are any, one
   * proof.
   */
  record Template(Triple triple, Set<Var> proofs) {
    Set<Var> variables() {
      return Patterns.variables(new TriplePath(triple));
    }
  }

  private final List<Template> templates = new ArrayList<>();
  private final List<Element> unproven = new ArrayList<>();
  private int missed;
  private boolean callsFunctions;

  /**
   * Where in the query a pattern stands.
   *
   * @param visible the variables whose values reach the rows
   * @param elsewhere those that something outside may bind
   * @param proofs null if nothing can prove that this place matched
   */
  private record Place(
      Set<Var> visible, Set<Var> elsewhere, @Nullable Set<Var> proofs, boolean grouped) {
    Place beside(Stream<Element> others) {
      Set<Var> more = new HashSet<>(elsewhere);
      others.forEach(other -> more.addAll(Patterns.inScope(other)));
      return new Place(visible, more, proofs, grouped);
    }
  }

  TripleTemplates(Query query) {
    this(query, query.getProjectVars());
  }

  /** For a query whose result shows these variables, in inner tables too. */
  TripleTemplates(Query query, List<Var> shown) {
    read(query, shown, new Place(Set.copyOf(shown), Set.of(), Set.of(), false));
  }

  /**
   * How many triples lie between a variable and the first of these that it is linked to. A variable
   * that is linked to none is missing.
   */
  Map<Var, Integer> distancesFrom(List<Var> starts) {
    Map<Var, Integer> distances = new HashMap<>();
    for (Var start : starts) {
      Deque<Var> pending = new ArrayDeque<>();
      if (distances.putIfAbsent(start, 0) == null) {
        pending.add(start);
      }
      while (!pending.isEmpty()) {
        Var near = pending.pop();
        int next = distances.getOrDefault(near, 0) + 1;
        templates.stream()
            .map(Template::variables)
            .filter(variables -> variables.contains(near))
            .flatMap(Set::stream)
            .filter(far -> distances.putIfAbsent(far, next) == null)
            .forEach(pending::add);
      }
    }
    return distances;
  }

  List<Template> all() {
    return templates;
  }

  /** How many patterns that do match triples cannot be filled in from a row. */
  int missed() {
    return missed;
  }

  /** The blocks that can match without a row showing it. */
  List<Element> unproven() {
    return unproven;
  }

  boolean callsFunctions() {
    return callsFunctions;
  }

  private void read(Query query, List<Var> projected, Place outside) {
    Set<Var> visible = new HashSet<>(projected);
    visible.retainAll(outside.visible);
    visible.removeIf(query.getProject()::hasExpr);
    Set<Var> elsewhere = new HashSet<>(outside.elsewhere);
    if (query.hasValues()) {
      elsewhere.addAll(query.getValuesVariables());
    }
    read(
        query.getQueryPattern(),
        new Place(visible, elsewhere, outside.proofs, outside.grouped || query.hasGroupBy()));
  }

  private void read(Element element, Place place) {
    if (element instanceof ElementGroup group) {
      for (Element part : group.getElements()) {
        read(part, place.beside(group.getElements().stream().filter(other -> other != part)));
      }
    } else if (element instanceof ElementUnion union) {
      for (Element arm : union.getElements()) {
        readBlock(arm, place.beside(union.getElements().stream().filter(other -> other != arm)));
      }
    } else if (element instanceof ElementOptional optional) {
      readBlock(optional.getOptionalElement(), place);
    } else if (element instanceof ElementNamedGraph graph) {
      read(graph.getElement(), place);
    } else if (element instanceof ElementSubQuery subquery) {
      read(subquery.getQuery(), subquery.getQuery().getProjectVars(), place);
    } else if (element instanceof ElementService service) {
      missed += Patterns.isLabelService(service) ? 0 : 1;
    } else {
      Patterns.triples(element).forEach(triple -> read(triple, place));
    }
  }

  private void readBlock(Element block, Place place) {
    Set<Var> proofs = new HashSet<>(Patterns.inScope(block));
    proofs.retainAll(place.visible);
    proofs.removeAll(place.elsewhere);
    if (Collections.disjoint(proofs, Patterns.certain(block))) {
      unproven.add(block);
    }
    read(
        block,
        new Place(place.visible, place.elsewhere, proofs.isEmpty() ? null : proofs, place.grouped));
  }

  private void read(TriplePath path, Place place) {
    Triple triple = path.asTriple();
    if (triple == null && path.getPath() instanceof P_Inverse inverse) {
      read(new TriplePath(path.getObject(), inverse.getSubPath(), path.getSubject()), place);
      return;
    }
    if (triple != null && isFunction(triple.getPredicate())) {
      callsFunctions = true;
      return;
    }
    Set<Var> variables = Patterns.variables(path);
    // An aggregate gives a row even where nothing matched, so there a constant proves nothing.
    if (triple != null
        && place.proofs != null
        && place.visible.containsAll(variables)
        && !(place.grouped && variables.isEmpty())) {
      templates.add(new Template(triple, place.proofs));
    } else {
      missed++;
    }
  }

  static boolean isFunction(Node property) {
    return property.isURI()
        && (MAGIC.matcher(property.getURI()).matches()
            || PropertyFunctionRegistry.get().manages(property.getURI()));
  }
}
