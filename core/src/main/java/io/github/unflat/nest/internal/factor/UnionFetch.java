package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.Refusal;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.jspecify.annotations.Nullable;

/**
 * All branches in one standard query: the keys, joined with a UNION that has an arm for each
 * branch. The server sends the small form, and a blank node has one label throughout.
 */
final class UnionFetch implements Fetch {
  private final Origin origin;
  private final Relation reply;
  private final Map<Branch, Relation> arms = new IdentityHashMap<>();

  /** Sorts a reply by the tag that each arm has bound; without one, all rows are of the one arm. */
  private UnionFetch(Branch root, Rows rows, @Nullable Var tag, Dictionary dictionary) {
    this.origin = rows.origin();
    this.reply =
        dictionary.encode(
            rows, root.all().stream().flatMap(branch -> branch.columns().stream()).toList());
    int tags = tag == null ? -1 : rows.variables().indexOf(tag);
    List<Branch> branches = root.all().subList(1, root.all().size());
    for (int i = 0; i < branches.size(); i++) {
      String own = Integer.toString(i);
      arms.put(
          branches.get(i),
          reply.pick(
              IntStream.range(0, rows.size())
                  .filter(row -> tag == null || hasText(rows.get(row, tags), own))
                  .toArray()));
    }
  }

  private static boolean hasText(@Nullable Node term, String text) {
    return term != null && term.isLiteral() && term.getLiteralLexicalForm().equals(text);
  }

  /**
   * Sends the query, unless some branch cannot stand as an arm of its own.
   *
   * @param keys the query for the root's key; null if it has none
   */
  static UnionFetch send(
      Source endpoint,
      Query original,
      Conjunction conjunction,
      Branch root,
      @Nullable Query keys,
      boolean distinct,
      Dictionary dictionary)
      throws Unproved {
    Set<Var> taken = new HashSet<>(conjunction.labelled().keySet());
    root.all()
        .forEach(
            branch ->
                taken.addAll(
                    Sets.union(
                        Planner.variables(branch.conjuncts()), Set.copyOf(branch.columns()))));
    Var tag = Patterns.fresh("branch", taken);
    List<ElementGroup> arms = new ArrayList<>();
    if ((keys == null && !root.conjuncts().isEmpty())
        || !root.children().stream().allMatch(child -> addArms(child, start(root, child), arms))) {
      throw new Unproved("its branches cannot be written as one standard query");
    }
    // A lone required arm needs no tag, and engines join it better without a BIND.
    boolean tagged = arms.size() > 1 || root.required().isEmpty();
    ElementUnion union = new ElementUnion();
    for (int i = 0; i < arms.size(); i++) {
      union.addElement(
          tagged
              ? Patterns.group(List.of(arms.get(i), new ElementBind(tag, NodeValue.makeInteger(i))))
              : arms.get(i));
    }
    Element all = arms.size() == 1 ? union.getElements().get(0) : Patterns.group(List.of(union));
    ElementGroup pattern =
        Patterns.group(
            keys == null
                ? List.of(all)
                : List.of(
                    new ElementSubQuery(keys),
                    root.required().isEmpty() ? new ElementOptional(all) : all));
    conjunction.labelServices().forEach(pattern::addElement);
    Query query =
        Patterns.select(
            root.all().stream().flatMap(branch -> branch.columns().stream()).toList(),
            pattern,
            original);
    if (tagged) {
      query.addResultVar(tag);
    }
    query.setDistinct(distinct);
    Rows reply = ask(endpoint, query, original);
    // Without its tags, every row would be dropped, and the result would read as empty.
    if (tagged && !reply.variables().contains(tag)) {
      throw new Unproved(
          "the endpoint's reply to the rewritten query lacked a column, so the query itself was sent");
    }
    return new UnionFetch(root, reply, tagged ? tag : null, dictionary);
  }

  private static Rows ask(Source endpoint, Query rewritten, Query original) throws Unproved {
    VirtuosoFaults.check(endpoint, original);
    Rows reply;
    try {
      reply = endpoint.select(rewritten);
    } catch (Refusal refusal) {
      throw new Unproved("the endpoint refused the rewritten query, so the query itself was sent");
    }
    // Only a reply tells which engine it is.
    VirtuosoFaults.check(endpoint, original);
    // Part of a union is no part of the answer: a missing row would read as a missing value.
    if (!reply.origin().notes().isEmpty()) {
      throw new Unproved(
          "the endpoint cut its reply to the rewritten query, so the query itself was sent");
    }
    return reply;
  }

  /**
   * What a child of the root needs before it, as each arm is evaluated on its own: its key, bound.
   */
  private static List<Element> start(Branch root, Branch child) {
    Var key = root.key();
    if (key == null || Conjunct.keys(child.conjuncts()).contains(key)) {
      return List.of();
    }
    Predicate<Conjunct> binds = conjunct -> conjunct.isSimple() && conjunct.certain().contains(key);
    Optional<Conjunct> own =
        root.conjuncts().stream().filter(binds).filter(Conjunct::isTriple).findFirst();
    if (own.isPresent()) {
      return List.of(own.get().element());
    }
    return Stream.concat(Stream.of(root), root.required().stream())
        .flatMap(branch -> branch.conjuncts().stream())
        .filter(binds)
        .limit(1)
        .<Element>map(
            conjunct -> {
              Query binder =
                  Patterns.subquery(List.of(key), Patterns.group(List.of(conjunct.element())));
              binder.setDistinct(true);
              return new ElementSubQuery(binder);
            })
        .toList();
  }

  private static boolean addArms(Branch branch, List<Element> before, List<ElementGroup> arms) {
    List<Element> elements = Stream.concat(before.stream(), branch.elements().stream()).toList();
    // A subquery may answer differently each time, so it cannot be repeated in the arms below.
    boolean repeatsSubquery =
        !branch.children().isEmpty() && branch.conjuncts().stream().anyMatch(Conjunct::hasSubquery);
    if (repeatsSubquery
        || !Conjunct.keys(Lists.transform(elements, Conjunct::of))
            .containsAll(branch.keysBelow())) {
      return false;
    }
    arms.add(narrowed(elements, branch.required()));
    return branch.children().stream()
        .allMatch(
            child ->
                addArms(
                    child,
                    List.of(
                        narrowed(
                            elements,
                            branch.required().stream()
                                .filter(sibling -> !sibling.equals(child))
                                .toList())),
                    arms));
  }

  /** Some elements, kept to the keys for which some branches have solutions. */
  private static ElementGroup narrowed(List<Element> elements, List<Branch> required) {
    ElementGroup group = Patterns.group(elements);
    required.forEach(branch -> KeySearch.test(branch).ifPresent(group::addElement));
    return group;
  }

  /** The reply's notes, and the text that was sent. */
  Origin origin() {
    return origin;
  }

  /** The columns of all branches, in all rows. */
  Relation reply() {
    return reply;
  }

  @Override
  public Relation solutions(Branch branch, Relation keys) {
    return requireNonNull(arms.get(branch))
        .project(Stream.concat(branch.above().stream(), branch.columns().stream()).toList());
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
