package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * All branches in one request, for keys that cannot be sent back to an endpoint: a UNION with an
 * arm for each branch. Each arm starts from the root's own pattern, so an engine need not pass
 * values into it, and a blank node has one label throughout.
 */
final class UnionFetch implements Fetch {
  private final Map<Branch, Relation> arms = new IdentityHashMap<>();

  /**
   * Sends the query.
   *
   * @param start the elements that give the rows of the root
   */
  UnionFetch(Requests requests, Branch root, List<Element> start, boolean distinct)
      throws Unproved {
    List<Branch> branches = root.all();
    if (branches.stream().flatMap(it -> it.conjuncts().stream()).anyMatch(Conjunct::hasSubquery)) {
      throw new Unproved("its subquery would be repeated, and might answer differently each time");
    }
    List<Var> columns =
        new ArrayList<>(branches.stream().flatMap(branch -> branch.columns().stream()).toList());
    Set<Var> taken = new HashSet<>(columns);
    branches.forEach(branch -> taken.addAll(Planner.variables(branch.conjuncts())));
    Var tag = Patterns.fresh("branch", taken);
    columns.add(tag);
    ElementUnion union = new ElementUnion();
    addArms(root, start, tag, union);
    Relation reply = requests.send(requests.query(columns, List.of(union), distinct));
    ListMultimap<String, Integer> rows = ArrayListMultimap.create();
    for (int row = 0; row < reply.size(); row++) {
      Node arm = requests.dictionary().termOrNull(reply.column(tag)[row]);
      if (arm == null || !arm.isLiteral()) {
        throw new Unproved("the endpoint's reply did not say which branch a row belongs to");
      }
      rows.put(arm.getLiteralLexicalForm(), row);
    }
    for (int i = 0; i < branches.size(); i++) {
      Branch branch = branches.get(i);
      arms.put(
          branch,
          reply.project(branch.heading()).pick(Ints.toArray(rows.get(Integer.toString(i)))));
    }
  }

  private static void addArms(Branch branch, List<Element> elements, Var tag, ElementUnion union) {
    ElementGroup arm = Patterns.group(elements);
    arm.addElement(new ElementBind(tag, NodeValue.makeInteger(union.getElements().size())));
    union.addElement(arm);
    for (Branch child : branch.children()) {
      addArms(
          child, ImmutableList.copyOf(Iterables.concat(elements, child.elements())), tag, union);
    }
  }

  /** The rows of a branch, under all keys. */
  Relation rows(Branch branch) {
    return requireNonNull(arms.get(branch));
  }

  @Override
  public Relation solutions(Branch branch, Relation keys) {
    return rows(branch);
  }

  @Override
  public List<Integer> order(Branch branch) {
    return IntStream.range(0, branch.children().size()).boxed().toList();
  }

  /** An arm repeats the arm above it, and so has that one's duplicates too. */
  @Override
  public boolean repeatsParents() {
    return true;
  }
}
