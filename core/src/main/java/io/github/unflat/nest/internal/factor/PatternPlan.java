package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.github.unflat.internal.Wording;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementService;

/** The proved split of a query's pattern into branches, and the way to evaluate them. */
final class PatternPlan {
  // Local keys are cheap, so that many are counted beyond a limit.
  private static final int COUNTED_KEYS = 5_000;

  /** Beyond this many keys, one large request is kinder to an endpoint than many small ones. */
  private static final int MOST_KEYS_SENT = 10_000;

  /**
   * Which outermost keys are needed.
   *
   * @param count how many; {@link Integer#MAX_VALUE} for all
   */
  record Wanted(int count, List<SortCondition> order) {
    static final Wanted ALL = new Wanted(Integer.MAX_VALUE, List.of());

    boolean isAll() {
      return count == Integer.MAX_VALUE;
    }
  }

  private final Source source;
  private final SelectQuery query;
  private final Conjunction conjunction;
  private final Branch root;
  private final boolean distinct;
  private final Wanted wanted;
  private final Selectivity selectivity;

  /**
   * A plan, if it is proved and has anything to gain.
   *
   * @param distinct whether duplicates are of no concern
   */
  PatternPlan(
      Source source,
      SelectQuery query,
      Conjunction conjunction,
      Branch root,
      boolean distinct,
      Wanted wanted)
      throws Unproved {
    this.source = source;
    this.query = query;
    this.conjunction = conjunction;
    this.root = root;
    this.distinct = distinct;
    this.wanted = !source.isLocal() || KeySearch.isExact(root) ? wanted : Wanted.ALL;
    this.selectivity = new Selectivity(source);
    if (!root.forks() && this.wanted.isAll()) {
      throw new Unproved("its shape proves no two branches independent");
    }
    if (!source.isLocal()) {
      PortableSyntax.check(query, conjunction, root);
    } else if (Patterns.walkDeep(query.requireSyntax().getQueryPattern()).stream()
        .anyMatch(ElementService.class::isInstance)) {
      throw new Unproved(PortableSyntax.SERVICE);
    }
  }

  /** Whether the first rows multiply, or hold more keys than are needed. */
  boolean pays(Sample sample) {
    return sample.multiplies(root)
        || (!wanted.isAll() && sample.distinct(root.keysBelow()) > wanted.count());
  }

  Evaluation evaluate(Sample witnesses) throws Unproved {
    try {
      if (wanted.isAll()) {
        return all(witnesses);
      }
      return source.isLocal() ? firstByTest() : firstByTrial(witnesses);
    } catch (Requests.NeedsOneRequest reason) {
      if (!root.forks()) {
        throw reason;
      }
      Requests requests = requests();
      UnionFetch union = new UnionFetch(requests, root, start(), distinct);
      return whole(union.rows(root), union, requests, witnesses);
    }
  }

  private Evaluation all(Sample witnesses) throws Unproved {
    Requests requests = requests();
    Query keys = requests.query(root.columns(), start(), distinct);
    if (!source.isLocal()) {
      keys.setLimit(MOST_KEYS_SENT + 1L);
    }
    Relation rows =
        root.conjuncts().isEmpty() && root.key() == null
            ? Relation.unbound(1, root.columns())
            : requests.send(keys).project(root.columns());
    if (rows.size() == keys.getLimit()) {
      throw new Requests.NeedsOneRequest("it has too many keys to send");
    }
    return whole(rows, keyed(requests), requests, witnesses);
  }

  private Evaluation whole(Relation rows, Fetch fetch, Requests requests, Sample witnesses)
      throws Unproved {
    FactorTree tree = new FactorTree(root, rows, fetch, requests.dictionary());
    if (!source.isLocal()) {
      witnesses.check(tree, Optional.empty());
    }
    return new Evaluation(tree, origin(requests, ""), 0, true);
  }

  /** Local data is asked for just those keys that have answers. */
  private Evaluation firstByTest() throws Unproved {
    Requests requests = requests();
    long counted = Math.max(wanted.count() + 1L, COUNTED_KEYS);
    Relation keys = keys(requests, new KeySearch(root, selectivity).tested(), counted);
    int kept = Math.min(wanted.count(), keys.size());
    FactorTree tree =
        new FactorTree(root, head(keys, kept), keyed(requests), requests.dictionary());
    return first(tree, requests, keys.size() < counted ? keys.size() - kept : Evaluation.UNCOUNTED);
  }

  /**
   * Engines get EXISTS wrong, so an endpoint is asked for ever more keys until enough have answers.
   */
  private Evaluation firstByTrial(Sample witnesses) throws Unproved {
    boolean known =
        wanted.order().isEmpty() && witnesses.distinct(root.keysBelow()) > wanted.count();
    for (long count = 2L * wanted.count() + 2; ; count *= 4) {
      if (count > MOST_KEYS_SENT && !known) {
        return all(witnesses);
      }
      Requests requests = requests();
      Dictionary dictionary = requests.dictionary();
      Relation keys =
          known
              ? head(
                  dictionary.encode(witnesses.rows(), root.columns()).distinct(),
                  wanted.count() + 1)
              : keys(requests, new KeySearch(root, selectivity).candidates(), count);
      FactorTree tree = new FactorTree(root, keys, keyed(requests), dictionary);
      boolean exhausted = !known && keys.size() < count;
      witnesses.check(
          tree,
          exhausted
              ? Optional.empty()
              : Optional.of(
                  Arrays.stream(keys.column(requireNonNull(root.key())))
                      .mapToObj(dictionary::termOrNull)
                      .collect(toSet())));
      if (exhausted || tree.keyCount() > wanted.count()) {
        return first(
            tree.head(wanted.count()),
            requests,
            exhausted ? Math.max(0, tree.keyCount() - wanted.count()) : Evaluation.UNCOUNTED);
      }
      known = false;
    }
  }

  private Evaluation first(FactorTree tree, Requests requests, long leftOut) {
    String saving =
        " Only what the first " + Wording.count(wanted.count(), "row") + " need was fetched.";
    return new Evaluation(
        tree, origin(requests, saving), leftOut, leftOut == 0 && (distinct || !root.mayRepeat()));
  }

  private Relation keys(Requests requests, List<Element> pattern, long limit) throws Unproved {
    Query keys = requests.query(root.columns(), pattern, true);
    wanted.order().forEach(keys::addOrderBy);
    keys.setLimit(limit);
    return requests.send(keys);
  }

  private static Relation head(Relation rows, int count) {
    return rows.pick(IntStream.range(0, Math.min(count, rows.size())).toArray());
  }

  /** The elements that give the rows of the root. */
  private List<Element> start() throws Unproved {
    return root.key() == null ? root.elements() : new KeySearch(root, selectivity).counted();
  }

  private Requests requests() {
    return new Requests(source, query.requireSyntax(), conjunction);
  }

  private Fetch keyed(Requests requests) {
    return new KeyedFetch(requests, distinct, selectivity);
  }

  private Origin origin(Requests requests, String more) {
    return source
        .origin()
        .withQuery(query)
        .withExplanation(requests.explanation())
        .withExplanation(
            List.of(
                "The query took the factorised route: its shape proves that these branches can be evaluated apart, "
                    + root
                    + "."
                    + more));
  }
}
