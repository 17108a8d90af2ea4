package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;

/** One query for each branch, which starts from the keys that the branches before it have left. */
record LocalFetch(
    Source source, Query original, boolean distinct, Dictionary dictionary, Selectivity selectivity)
    implements Fetch {
  // A short VALUES can still match most of the data, and then the keys above are the better start.
  private static final long TRIED_PER_KEY = 10_000;

  @Override
  public Relation solutions(Branch branch, Relation keys) {
    List<Element> elements = new ArrayList<>(branch.elements());
    Relation starts =
        KeySearch.fromBelow(branch, selectivity)
            .flatMap(driver -> withOwnKey(branch, keys, driver))
            .orElse(keys);
    if (!starts.columns().isEmpty()) {
      elements.add(
          0,
          new ElementData(
              List.copyOf(starts.columns().keySet()),
              IntStream.range(0, starts.size()).mapToObj(row -> binding(starts, row)).toList()));
    }
    List<Var> columns = Stream.concat(branch.above().stream(), branch.columns().stream()).toList();
    Query query =
        Patterns.select(
            columns.isEmpty()
                ? List.of(Patterns.fresh("none", Planner.variables(branch.conjuncts())))
                : columns,
            Patterns.group(elements),
            original);
    query.setDistinct(distinct);
    return dictionary.encode(source.select(query), columns);
  }

  /**
   * Pairs the keys with the values of a branch's own key that a pattern leaves, if they are few.
   */
  private Optional<Relation> withOwnKey(Branch branch, Relation keys, List<Conjunct> driver) {
    Var key = requireNonNull(branch.key());
    List<Var> bound = branch.keysBelow().stream().filter(Conjunct.keys(driver)::contains).toList();
    Query query =
        Patterns.select(
            bound, Patterns.group(Lists.transform(driver, Conjunct::element)), original);
    query.setLimit(TRIED_PER_KEY * keys.size());
    Relation found = dictionary.encode(source.select(query), bound);
    if (found.size() == query.getLimit()) {
      return Optional.empty();
    }
    List<Var> shared = bound.stream().filter(keys::has).toList();
    SetMultimap<List<Integer>, Integer> values = LinkedHashMultimap.create();
    for (int row = 0; row < found.size(); row++) {
      values.put(ids(found, shared, row), found.column(key)[row]);
    }
    IntStream.Builder above = IntStream.builder();
    IntStream.Builder own = IntStream.builder();
    for (int row = 0; row < keys.size(); row++) {
      for (int value : values.get(ids(keys, shared, row))) {
        above.add(row);
        own.add(value);
      }
    }
    int[] rows = above.build().toArray();
    Map<Var, int[]> columns = new LinkedHashMap<>(keys.pick(rows).columns());
    columns.put(key, own.build().toArray());
    return Optional.of(new Relation(rows.length, columns));
  }

  private static List<Integer> ids(Relation relation, List<Var> variables, int row) {
    return variables.stream().map(variable -> relation.column(variable)[row]).toList();
  }

  @Override
  public List<Integer> order(Branch branch) {
    return IntStream.range(0, branch.children().size())
        .boxed()
        .sorted(
            Comparator.comparing(
                branch.children()::get,
                Comparator.comparing(Branch::optional).thenComparingInt(selectivity::of)))
        .toList();
  }

  @Override
  public boolean repeatsParents() {
    return false;
  }

  private Binding binding(Relation keys, int row) {
    BindingBuilder binding = Binding.builder();
    keys.columns().forEach((variable, ids) -> binding.add(variable, dictionary.term(ids[row])));
    return binding.build();
  }
}
