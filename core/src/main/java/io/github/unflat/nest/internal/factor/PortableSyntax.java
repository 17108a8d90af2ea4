package io.github.unflat.nest.internal.factor;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.QueryText;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.vocabulary.RDF;

/** What a query may hold if its branches are to be sent to an endpoint, whichever engine it is. */
final class PortableSyntax {
  static final String SERVICE =
      "it calls a SERVICE, whose answer may depend on what stands round it";

  private PortableSyntax() {}

  static void check(SelectQuery query, Conjunction conjunction, Branch root) throws Unproved {
    Query syntax = query.requireSyntax();
    List<Element> elements = Patterns.walkDeep(syntax.getQueryPattern());
    if (elements.stream()
        .anyMatch(
            it -> it instanceof ElementService && !conjunction.labelServices().contains(it))) {
      throw new Unproved(SERVICE);
    }
    // Jena has resolved relative IRIs against a local base, which an endpoint does not share.
    if (new QueryText(query.text(), query.name()).hasRelativeIris()) {
      throw new Unproved("it has relative IRIs, which only the endpoint can resolve");
    }
    if (syntax.hasValues() || elements.stream().anyMatch(PortableSyntax::isIrregularTable)) {
      throw new Unproved(
          "engines differ on a VALUES that is at the end, repeats a row or has UNDEF");
    }
    if (root.all().stream()
        .skip(1)
        .flatMap(branch -> branch.conjuncts().stream())
        .anyMatch(Conjunct::hasSubquery)) {
      throw new Unproved(
          "a subquery stands in a branch, and would run again for each batch of keys");
    }
    if (root.all().stream().anyMatch(PortableSyntax::readsKeyEarly)) {
      throw new Unproved(
          "an inner OPTIONAL, MINUS or BIND reads a key that its own group does not bind");
    }
    if (elements.stream()
        .flatMap(element -> Patterns.triples(element).stream())
        .anyMatch(
            it ->
                RDF.Nodes.first.equals(it.getPredicate()) && Var.isBlankNodeVar(it.getSubject()))) {
      throw new Unproved(
          "it has a list, which may be the arguments of one of the engine's functions");
    }
  }

  /** Some engines let a VALUES of keys reach into a group, where SPARQL leaves them unbound. */
  private static boolean readsKeyEarly(Branch branch) {
    return branch.conjuncts().stream()
        .flatMap(conjunct -> Patterns.walkDeep(conjunct.element()).stream())
        .filter(ElementGroup.class::isInstance)
        .anyMatch(
            group ->
                !Collections.disjoint(Conjunct.readEarly(Conjunct.allOf(group)), branch.above()));
  }

  private static boolean isIrregularTable(Element element) {
    return element instanceof ElementData data
        && (Set.copyOf(data.getRows()).size() < data.getRows().size()
            || !Patterns.certain(data).containsAll(data.getVars()));
  }
}
