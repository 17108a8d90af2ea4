package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Ints;
import io.github.unflat.Progress;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;

/**
 * One query for each branch, which starts from the keys that the branches before it have left. They
 * stand in a VALUES at its head, which is the one shape that every engine runs from the keys out.
 */
final class KeyedFetch implements Fetch {
  // A short VALUES can still match most of the data, and then the keys above are the better start.
  private static final long TRIED_PER_KEY = 10_000;
  private static final int KEYS_IN_A_REQUEST = 500;

  private final Requests requests;
  private final boolean distinct;
  private final Selectivity selectivity;

  KeyedFetch(Requests requests, boolean distinct, Selectivity selectivity) {
    this.requests = requests;
    this.distinct = distinct;
    this.selectivity = selectivity;
  }

  @Override
  public Relation solutions(Branch branch, Relation keys) throws Unproved {
    if (!requests.isLocal()) {
      return inBatches(branch, keys);
    }
    Optional<List<Conjunct>> driver = KeySearch.fromBelow(branch, selectivity);
    return fetch(branch, driver.isPresent() ? withOwnKey(branch, keys, driver.get()) : keys);
  }

  private Relation inBatches(Branch branch, Relation keys) throws Unproved {
    // Engines compare a literal in VALUES by its value, or lose its datatype.
    if (!keys.columns().values().stream()
        .flatMapToInt(Arrays::stream)
        .mapToObj(requests.dictionary()::termOrNull)
        .allMatch(key -> key != null && key.isURI() && isAbsolute(key.getURI()))) {
      throw new Requests.NeedsOneRequest("an endpoint can be sent only IRIs as keys");
    }
    List<Relation> replies = new ArrayList<>();
    int size = KEYS_IN_A_REQUEST;
    for (int done = 0; done < keys.size(); ) {
      Progress.report("keys fetched", done);
      Relation batch =
          keys.pick(IntStream.range(done, Math.min(done + size, keys.size())).toArray());
      try {
        replies.add(checked(fetch(branch, batch), batch));
        done += batch.size();
      } catch (Requests.Capped cut) {
        if (batch.size() == 1) {
          throw cut;
        }
        size = batch.size() / 2;
      }
    }
    return new Relation(
        replies.stream().mapToInt(Relation::size).sum(),
        Maps.toMap(
            branch.heading(),
            column ->
                Ints.concat(
                    replies.stream().map(reply -> reply.column(column)).toArray(int[][]::new))));
  }

  private static boolean isAbsolute(String iri) {
    return Parameters.isWritable(iri) && iri.matches("[a-zA-Z][\\w+.-]*:.*");
  }

  /** Rows under other keys would be dropped unseen, so they show that the reply is wrong. */
  private static Relation checked(Relation reply, Relation keys) throws Unproved {
    List<Var> columns = List.copyOf(keys.columns().keySet());
    Set<List<Integer>> asked =
        IntStream.range(0, keys.size()).mapToObj(row -> ids(keys, columns, row)).collect(toSet());
    if (!IntStream.range(0, reply.size())
        .allMatch(row -> asked.contains(ids(reply, columns, row)))) {
      throw new Unproved(
          "the endpoint's reply for one of the branches had keys that were not sent");
    }
    return reply;
  }

  private Relation fetch(Branch branch, Relation starts) throws Unproved {
    List<Element> elements = new ArrayList<>(branch.elements());
    if (!starts.columns().isEmpty()) {
      elements.add(
          0,
          new ElementData(
              List.copyOf(starts.columns().keySet()),
              IntStream.range(0, starts.size()).mapToObj(row -> binding(starts, row)).toList()));
    }
    return requests
        .send(requests.query(branch.heading(), elements, distinct))
        .project(branch.heading());
  }

  /**
   * Pairs the keys with the values of a branch's own key that a pattern leaves, if they are few.
   */
  private Relation withOwnKey(Branch branch, Relation keys, List<Conjunct> driver) throws Unproved {
    Var key = requireNonNull(branch.key());
    List<Var> bound = branch.keysBelow().stream().filter(Conjunct.keys(driver)::contains).toList();
    Query query = requests.query(bound, Lists.transform(driver, Conjunct::element), false);
    query.setLimit(TRIED_PER_KEY * keys.size());
    Relation found = requests.send(query);
    if (found.size() == query.getLimit()) {
      return keys;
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
    return new Relation(rows.length, columns);
  }

  private static List<Integer> ids(Relation relation, List<Var> variables, int row) {
    return variables.stream().map(variable -> relation.column(variable)[row]).toList();
  }

  @Override
  public List<Integer> order(Branch branch) {
    return selectivity.order(branch);
  }

  @Override
  public boolean repeatsParents() {
    return false;
  }

  private Binding binding(Relation keys, int row) {
    BindingBuilder binding = Binding.builder();
    keys.columns()
        .forEach((variable, ids) -> binding.add(variable, requests.dictionary().term(ids[row])));
    return binding.build();
  }
}
