package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/**
 * The query for the values of a key. It starts from the most selective pattern, as an engine would
 * for the whole query, so that the branches run only for keys that can have answers.
 */
final class KeySearch {
  private final Branch root;
  private final List<Conjunct> conjuncts;

  /** The search for the keys of a root that has one. */
  KeySearch(Branch root, Selectivity selectivity) throws Unproved {
    Var key = requireNonNull(root.key());
    List<Branch> binders =
        root.required().stream()
            .filter(child -> Conjunct.keys(driver(child, selectivity)).contains(key))
            .sorted(Comparator.comparingInt(selectivity::of))
            .toList();
    List<Branch> starts = selectivity.betterStarts(root, binders);
    if (starts.isEmpty() && !Conjunct.keys(root.conjuncts()).contains(key)) {
      starts = binders.subList(0, Math.min(1, binders.size()));
    }
    this.root = root;
    this.conjuncts = new ArrayList<>(root.conjuncts());
    conjuncts.addAll(
        root.elements().stream().anyMatch(ElementBind.class::isInstance) ? conjuncts.size() : 0,
        starts.stream().flatMap(child -> driver(child, selectivity).stream()).toList());
    if (!Conjunct.keys(conjuncts).contains(key)) {
      throw new Unproved("the values of " + key + " cannot be found apart from the rest");
    }
  }

  /** Finds every outermost key, and perhaps more, each any number of times. */
  List<Element> candidates() {
    return Lists.transform(conjuncts, Conjunct::element);
  }

  /** Finds the same keys, each as often as the root's own elements give it. */
  List<Element> counted() {
    if (conjuncts.size() == root.conjuncts().size()) {
      return root.elements();
    }
    // The search has applied the root's tests and its BIND. What is left can repeat a key.
    return Stream.concat(
            Stream.of(eachOnce()),
            root.conjuncts().stream()
                .filter(conjunct -> !conjunct.isTriple())
                .map(Conjunct::element)
                .filter(it -> !Patterns.onlyRemoves(it) && !(it instanceof ElementBind)))
        .toList();
  }

  /** Finds the keys for which every required branch passes its {@link #test}. */
  List<Element> tested() {
    // The tests stand outside a subquery, so that they run once for each key.
    List<Element> elements = new ArrayList<>();
    elements.add(
        conjuncts.size() == root.conjuncts().size() ? Patterns.group(candidates()) : eachOnce());
    root.required().forEach(child -> test(child).ifPresent(elements::add));
    return elements;
  }

  private Element eachOnce() {
    Query keys =
        Patterns.subquery(List.of(requireNonNull(root.key())), Patterns.group(candidates()));
    keys.setDistinct(true);
    return new ElementSubQuery(keys);
  }

  /** Whether {@link #test} passes exactly where the required branches have solutions. */
  static boolean isExact(Branch branch) {
    return branch.required().stream().allMatch(child -> isExactHere(child) && isExact(child));
  }

  private static boolean isExactHere(Branch branch) {
    List<Conjunct> simple = simple(branch);
    Set<Var> loose = new HashSet<>();
    for (Conjunct conjunct : branch.conjuncts()) {
      if (conjunct.element() instanceof ElementOptional
          || conjunct.element() instanceof ElementBind) {
        loose.addAll(Sets.difference(conjunct.variables(), Conjunct.keys(branch.conjuncts())));
      } else if (!simple.contains(conjunct) || !Collections.disjoint(loose, conjunct.variables())) {
        return false;
      }
    }
    return Conjunct.readEarly(branch.conjuncts()).stream()
        .noneMatch(
            variable ->
                Conjunct.keys(simple).contains(variable) && !branch.above().contains(variable));
  }

  /** A filter that every key passes under which a branch has a solution. */
  private static Optional<Element> test(Branch branch) {
    ElementGroup pattern = Patterns.group(Lists.transform(simple(branch), Conjunct::element));
    if (branch.key() == null || Conjunct.keys(simple(branch)).contains(branch.key())) {
      branch.required().forEach(child -> test(child).ifPresent(pattern::addElement));
    }
    return pattern.isEmpty()
        ? Optional.empty()
        : Optional.of(new ElementFilter(new E_Exists(pattern)));
  }

  /**
   * The patterns of a branch that mean the same inside EXISTS, and the filters that they can feed.
   */
  private static List<Conjunct> simple(Branch branch) {
    Set<Var> certain = new HashSet<>(branch.above());
    branch.conjuncts().stream()
        .filter(Conjunct::isSimple)
        .forEach(conjunct -> certain.addAll(conjunct.certain()));
    Set<Var> uncertain =
        Sets.difference(Patterns.inScope(Patterns.group(branch.elements())), certain);
    return branch.conjuncts().stream()
        .filter(
            conjunct ->
                conjunct.isSimple()
                    || (conjunct.element() instanceof ElementFilter
                        && !conjunct.hasSubquery()
                        && Collections.disjoint(conjunct.variables(), uncertain)))
        .toList();
  }

  /**
   * The pattern that finds an inner key, with the keys above it that it binds, from a few matches
   * further down; none if the branch itself is the better start.
   */
  static Optional<List<Conjunct>> fromBelow(Branch branch, Selectivity selectivity) {
    List<Conjunct> driver = driver(branch, selectivity);
    Set<Var> unbound = Sets.difference(Set.copyOf(branch.above()), Conjunct.keys(driver));
    driver.removeIf(
        conjunct -> !conjunct.isSimple() && !Collections.disjoint(conjunct.variables(), unbound));
    return selectivity.isFew(driver) && selectivity.of(driver) < selectivity.of(branch.conjuncts())
        ? Optional.of(driver)
        : Optional.empty();
  }

  /** The simple patterns from the most selective branch below up to this one, in that order. */
  private static List<Conjunct> driver(Branch branch, Selectivity selectivity) {
    List<Conjunct> driver = new ArrayList<>(simple(branch));
    if (branch.key() != null && Conjunct.keys(driver).contains(branch.key())) {
      branch.required().stream()
          .min(Comparator.comparingInt(selectivity::of))
          .filter(child -> selectivity.of(child) < selectivity.of(branch.conjuncts()))
          .ifPresent(child -> driver.addAll(0, driver(child, selectivity)));
    }
    return driver;
  }
}
