package io.github.unflat.nest.internal.factor;

import io.github.unflat.internal.Wording;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementService;

/**
 * A pattern, evaluated branch by branch.
 *
 * @param countsDuplicates whether the factors know how often each row occurs
 * @param keysLeftOut how many keys a limit is known to have left unfetched, or {@link #UNCOUNTED}
 */
record Evaluation(Factors factors, Origin origin, boolean countsDuplicates, long keysLeftOut) {
  static final long UNCOUNTED = -1;

  // Local keys are cheap, so that many are counted beyond a limit.
  private static final int COUNTED_KEYS = 5_000;
  private static final String HINTS = "http://www.bigdata.com/queryHints#";

  /**
   * What to evaluate.
   *
   * @param columns the preferred keys first
   * @param limit how many values of the first column are needed, in the order given
   */
  record Request(
      SelectQuery query,
      List<Conjunct> conjuncts,
      List<Var> columns,
      boolean distinct,
      int limit,
      List<SortCondition> order) {}

  static Evaluation of(Source source, Conjunction conjunction, Request request) throws Unproved {
    Query syntax = request.query().requireSyntax();
    check(source, request.query(), conjunction);
    Branch root = new Planner(request.columns(), conjunction.labelled()).plan(request.conjuncts());
    Var key = root.key();
    boolean limited =
        request.limit() < Integer.MAX_VALUE
            && key != null
            && key.equals(request.columns().get(0))
            && KeySearch.isExact(root);
    if (!root.forks() && !limited) {
      throw new Unproved("its shape proves no two branches independent");
    }
    int fetched =
        !limited
            ? Integer.MAX_VALUE
            : source.isLocal() ? Math.max(request.limit() + 1, COUNTED_KEYS) : request.limit() + 1;
    Selectivity selectivity = new Selectivity(source);
    Query keys =
        key == null
            ? null
            : keys(
                key,
                KeySearch.pattern(root, limited || !source.isLocal(), selectivity),
                fetched,
                request.order());
    Dictionary dictionary = new Dictionary();
    Relation nothing = Relation.unbound(1, root.columns());
    Origin origin = source.origin();
    Fetch fetch;
    Relation rootRows;
    if (source.isLocal()) {
      fetch = new LocalFetch(source, syntax, request.distinct(), dictionary, selectivity);
      rootRows =
          (keys == null
                  ? fetch.solutions(root, nothing.project(root.above()))
                  : dictionary.encode(source.select(Patterns.within(keys, syntax)), root.columns()))
              .distinct();
    } else {
      UnionFetch union =
          UnionFetch.send(source, syntax, conjunction, root, keys, request.distinct(), dictionary);
      fetch = union;
      origin = union.origin();
      rootRows = keys == null ? nothing : union.reply().project(root.columns()).distinct();
      if (limited) {
        rootRows =
            dictionary.encode(
                Ordering.sorted(
                    rootRows.toRows(root.columns(), dictionary::term),
                    request.order(),
                    Integer.MAX_VALUE),
                root.columns());
      }
    }
    int kept = limited ? Math.min(request.limit(), rootRows.size()) : rootRows.size();
    String route =
        "The query took the factorised route: its shape proves that these branches can be evaluated apart, "
            + root
            + "."
            + (limited
                ? " Only what the first "
                    + Wording.count(request.limit(), "row")
                    + " need was fetched."
                : "");
    return new Evaluation(
        new Factors(root, rootRows.pick(IntStream.range(0, kept).toArray()), fetch, dictionary),
        origin.withQuery(request.query()).withExplanation(List.of(route)),
        request.distinct() || keepsDuplicates(root, source, syntax),
        rootRows.size() >= fetched ? UNCOUNTED : rootRows.size() - kept);
  }

  private static boolean keepsDuplicates(Branch root, Source source, Query syntax) {
    // Fuseki merges the equal rows of a VALUES that it joins with a DISTINCT subquery.
    boolean mayMerge =
        !source.isLocal()
            && Patterns.walk(syntax.getQueryPattern()).stream()
                .anyMatch(
                    element ->
                        element instanceof ElementData data
                            && Set.copyOf(data.getRows()).size() < data.getRows().size());
    return !mayMerge
        && root.conjuncts().stream()
            .allMatch(conjunct -> conjunct.isTriple() || Patterns.onlyRemoves(conjunct.element()));
  }

  private static void check(Source source, SelectQuery query, Conjunction conjunction)
      throws Unproved {
    Optional<String> obstacle = conjunction.obstacle();
    if (obstacle.isPresent()) {
      throw new Unproved(obstacle.get());
    }
    for (Element element : Patterns.walkDeep(query.requireSyntax().getQueryPattern())) {
      if (element instanceof ElementService
          && (source.isLocal() || !conjunction.labelServices().contains(element))) {
        throw new Unproved("it calls a SERVICE, whose answer may depend on what stands round it");
      }
      if (Patterns.triples(element).stream()
          .anyMatch(
              triple ->
                  triple.getSubject().isURI() && triple.getSubject().getURI().startsWith(HINTS))) {
        throw new Unproved("it has hints for the endpoint's optimiser");
      }
    }
    // Jena has resolved relative IRIs against a local base, which an endpoint does not share.
    if (!source.isLocal() && new QueryText(query.text(), query.name()).hasRelativeIris()) {
      throw new Unproved("it has relative IRIs, which only the endpoint can resolve");
    }
  }

  private static Query keys(
      Var key, Optional<ElementGroup> pattern, int limit, List<SortCondition> order)
      throws Unproved {
    Query keys =
        Patterns.subquery(
            List.of(key),
            pattern.orElseThrow(
                () ->
                    new Unproved("the values of " + key + " cannot be found apart from the rest")));
    keys.setDistinct(true);
    if (limit < Integer.MAX_VALUE) {
      order.forEach(keys::addOrderBy);
      keys.setLimit(limit);
    }
    return keys;
  }
}
