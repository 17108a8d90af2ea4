package io.github.unflat.nest.internal.factor;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.github.unflat.internal.Links;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.syntaxtransform.ElementTransformSubst;
import org.apache.jena.sparql.syntax.syntaxtransform.ElementTransformer;
import org.apache.jena.sparql.syntax.syntaxtransform.ExprTransformApplyElementTransform;
import org.jspecify.annotations.Nullable;

/**
 * Splits a pattern into a tree of branches. Two elements land in different branches only if all the
 * variables that they share are keys above them, which every solution binds.
 */
final class Planner {
  private final List<Var> order;
  private final Map<Var, Var> labelled;
  private final Set<Var> shown = new HashSet<>();

  /**
   * A planner for some columns, the preferred keys first.
   *
   * @param labelled the columns of the label service, with the variables that they describe
   */
  Planner(List<Var> order, Map<Var, Var> labelled) {
    this.order = order;
    this.labelled = Maps.filterKeys(labelled, order::contains);
    shown.addAll(order);
    shown.addAll(this.labelled.values());
  }

  /** The plan. Its root has no children if nothing can be split. */
  Branch plan(List<Conjunct> given) {
    List<Conjunct> conjuncts = withNamedBlankNodes(given);
    List<List<Conjunct>> parts = components(conjuncts, Set.of());
    Branch root =
        parts.size() > 1
            ? fork(conjuncts, List.of(), null, parts, false)
            : split(conjuncts, List.of(), false, true);
    // A column that nothing binds still needs a place.
    Set<Var> placed =
        root.all().stream()
            .flatMap(branch -> branch.columns().stream())
            .collect(Collectors.toSet());
    List<Var> columns =
        Stream.concat(
                root.columns().stream(), order.stream().filter(column -> !placed.contains(column)))
            .toList();
    return new Branch(root.above(), root.key(), columns, root.conjuncts(), false, root.children());
  }

  /** A blank node's label may not stand in two groups, and branches repeat the elements above. */
  private List<Conjunct> withNamedBlankNodes(List<Conjunct> conjuncts) {
    Set<Var> taken = new LinkedHashSet<>(order);
    conjuncts.forEach(
        conjunct ->
            Patterns.walkDeep(conjunct.element())
                .forEach(element -> taken.addAll(Patterns.introduced(element))));
    conjuncts.forEach(conjunct -> taken.addAll(conjunct.variables()));
    Map<Var, Var> names = new HashMap<>();
    for (Var variable : List.copyOf(taken)) {
      if (!Var.isNamedVar(variable)) {
        taken.add(names.computeIfAbsent(variable, blank -> Patterns.fresh("blank", taken)));
      }
    }
    ElementTransformSubst naming = new ElementTransformSubst(names);
    return conjuncts.stream()
        .map(
            conjunct ->
                Collections.disjoint(conjunct.variables(), names.keySet()) || conjunct.hasSubquery()
                    ? conjunct
                    : Conjunct.of(
                        ElementTransformer.transform(
                            conjunct.element(),
                            naming,
                            new ExprTransformApplyElementTransform(naming))))
        .toList();
  }

  private Branch branch(List<Conjunct> conjuncts, List<Var> above) {
    if (conjuncts.size() == 1 && conjuncts.get(0).element() instanceof ElementOptional optional) {
      List<Conjunct> inner = Conjunct.allOf(optional.getOptionalElement());
      // Well designed: what depends on its place inside reads no key that only the outside binds.
      if (Collections.disjoint(Conjunct.readEarly(inner), above)) {
        return collapsed(split(inner, above, true, false), inner);
      }
    }
    return collapsed(split(conjuncts, above, false, false), conjuncts);
  }

  /** A chain that never forks is cheaper in one piece. */
  private Branch collapsed(Branch branch, List<Conjunct> conjuncts) {
    return branch.forks() ? branch : leaf(conjuncts, branch.above(), branch.optional());
  }

  private Branch split(List<Conjunct> conjuncts, List<Var> above, boolean optional, boolean root) {
    Set<Var> usable = Conjunct.keys(conjuncts);
    for (Var key : order) {
      if (above.contains(key) || !usable.contains(key)) {
        continue;
      }
      Set<Var> keys = ImmutableSet.<Var>builder().addAll(above).add(key).build();
      List<List<Conjunct>> parts = new ArrayList<>(components(conjuncts, keys));
      parts.removeIf(part -> isLink(part, above, key) || onlyRemovesKeys(part));
      List<Conjunct> own = without(conjuncts, parts);
      if (root
          || (Conjunct.keys(own).contains(key)
              && (above.isEmpty()
                  || components(own, Set.of()).stream()
                      .anyMatch(part -> joins(part, above, key))))) {
        return parts.isEmpty()
            ? leaf(conjuncts, above, optional)
            : fork(conjuncts, above, key, parts, optional);
      }
    }
    return leaf(conjuncts, above, optional);
  }

  /**
   * Whether some elements only lead, through hidden variables, from the keys above to a new one.
   */
  private boolean isLink(List<Conjunct> part, List<Var> above, Var key) {
    return joins(part, above, key)
        && part.stream().noneMatch(Conjunct::dependsOnPlace)
        && variables(part).stream()
            .noneMatch(
                variable ->
                    shown.contains(variable) && !variable.equals(key) && !above.contains(variable));
  }

  private static boolean onlyRemovesKeys(List<Conjunct> part) {
    return part.stream().map(Conjunct::element).allMatch(Patterns::onlyRemoves);
  }

  private static boolean joins(List<Conjunct> part, List<Var> above, Var key) {
    return variables(part).contains(key) && !Collections.disjoint(variables(part), above);
  }

  private Branch fork(
      List<Conjunct> conjuncts,
      List<Var> above,
      @Nullable Var key,
      List<List<Conjunct>> parts,
      boolean optional) {
    List<Var> own = key == null ? List.of() : List.of(key);
    List<Var> below = Stream.concat(above.stream(), own.stream()).toList();
    return new Branch(
        above,
        key,
        columns(own),
        without(conjuncts, parts),
        optional,
        parts.stream().map(part -> branch(part, below)).toList());
  }

  private Branch leaf(List<Conjunct> conjuncts, List<Var> above, boolean optional) {
    return new Branch(
        above,
        null,
        columns(
            variables(conjuncts).stream().filter(variable -> !above.contains(variable)).toList()),
        conjuncts,
        optional,
        List.of());
  }

  private List<Var> columns(List<Var> variables) {
    return Stream.concat(
            variables.stream().filter(order::contains),
            order.stream()
                .filter(
                    column ->
                        labelled.containsKey(column) && variables.contains(labelled.get(column))))
        .toList();
  }

  /**
   * The elements that share a variable other than the keys, grouped; those with none are left out.
   */
  private static List<List<Conjunct>> components(List<Conjunct> conjuncts, Set<Var> keys) {
    Links<Var> links = new Links<>();
    conjuncts.forEach(conjunct -> links.join(Sets.difference(conjunct.variables(), keys)));
    Map<Var, List<Conjunct>> components = new LinkedHashMap<>();
    for (Conjunct conjunct : conjuncts) {
      Sets.difference(conjunct.variables(), keys).stream()
          .findFirst()
          .ifPresent(
              variable ->
                  components
                      .computeIfAbsent(links.find(variable), root -> new ArrayList<>())
                      .add(conjunct));
    }
    return List.copyOf(components.values());
  }

  private static List<Conjunct> without(List<Conjunct> conjuncts, List<List<Conjunct>> parts) {
    Set<Conjunct> taken = Sets.newIdentityHashSet();
    parts.forEach(taken::addAll);
    return conjuncts.stream().filter(conjunct -> !taken.contains(conjunct)).toList();
  }

  static Set<Var> variables(List<Conjunct> conjuncts) {
    return conjuncts.stream()
        .flatMap(conjunct -> conjunct.variables().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
