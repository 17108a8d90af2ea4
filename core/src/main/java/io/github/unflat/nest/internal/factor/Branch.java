package io.github.unflat.nest.internal.factor;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.jspecify.annotations.Nullable;

/**
 * A part of a query's pattern that, given the keys above it, is independent of its siblings.
 *
 * @param above the keys of the branches above
 * @param key what its children hang from; null for a leaf, and for the root of a disconnected query
 * @param columns the columns that it fills, its key first
 * @param optional whether a solution without a match here is kept
 */
record Branch(
    List<Var> above,
    @Nullable Var key,
    List<Var> columns,
    List<Conjunct> conjuncts,
    boolean optional,
    List<Branch> children) {
  List<Var> keysBelow() {
    return key == null ? above : ImmutableList.<Var>builder().addAll(above).add(key).build();
  }

  List<Branch> required() {
    return children.stream().filter(child -> !child.optional()).toList();
  }

  /** This branch and all below it, parents first. */
  List<Branch> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(child -> child.all().stream()))
        .toList();
  }

  /** Whether some rows here or below are a product of two lists. */
  boolean forks() {
    return children.stream().filter(Branch::mayHaveSeveralRows).count() > 1
        || children.stream().anyMatch(Branch::forks);
  }

  private boolean mayHaveSeveralRows() {
    return !children.isEmpty()
        || !elements().stream()
            .allMatch(element -> element instanceof ElementBind || Patterns.onlyRemoves(element));
  }

  /** The keys above it, and then its own columns. */
  List<Var> heading() {
    return Stream.concat(above.stream(), columns.stream()).toList();
  }

  /** Whether its own elements can give one solution twice, as a path or a UNION can. */
  boolean mayRepeat() {
    return !conjuncts.stream()
        .allMatch(conjunct -> conjunct.isTriple() || Patterns.onlyRemoves(conjunct.element()));
  }

  List<Element> elements() {
    return Lists.transform(conjuncts, Conjunct::element);
  }

  /** Its columns and those below, as in {@code ?f {?mc} {?a ?y}}. */
  @Override
  public String toString() {
    return Stream.concat(
            columns.stream().map(Var::toString), children.stream().map(child -> "{" + child + "}"))
        .collect(joining(" "));
  }
}
