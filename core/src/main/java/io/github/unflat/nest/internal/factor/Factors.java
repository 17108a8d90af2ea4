package io.github.unflat.nest.internal.factor;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** A result as a tree: under each row, the product of one list of rows for each child branch. */
final class Factors {
  private record Entry(List<Cell> cells, int repeats, List<List<Entry>> children) {}

  /** The children still to be chosen from, and then those of the rows above. */
  private record Rest(Branch branch, Entry entry, int child, @Nullable Rest outer) {}

  private final Branch root;
  private final List<Entry> entries;

  /** Fetches all below some rows of the root, and drops the keys that a required branch lacks. */
  Factors(Branch root, Multiset<List<Cell>> rootRows, Fetch fetch) {
    this.root = root;
    this.entries =
        assemble(root, Map.of(List.of(), rootRows), fetch).getOrDefault(List.of(), List.of());
  }

  /** The keys above a row, and then its own. */
  static List<Cell> extend(List<Cell> above, List<Cell> row) {
    return ImmutableList.<Cell>builderWithExpectedSize(above.size() + 1)
        .addAll(above)
        .add(row.get(0))
        .build();
  }

  private static Map<List<Cell>, List<Entry>> assemble(
      Branch branch, Map<List<Cell>, Multiset<List<Cell>>> own, Fetch fetch) {
    BiFunction<List<Cell>, List<Cell>, List<Cell>> keysOf =
        (above, row) -> branch.key() == null ? above : extend(above, row);
    Set<List<Cell>> alive = new LinkedHashSet<>();
    own.forEach(
        (above, rows) -> rows.elementSet().forEach(row -> alive.add(keysOf.apply(above, row))));
    Map<Branch, Map<List<Cell>, List<Entry>>> below = new IdentityHashMap<>();
    for (Branch child :
        branch.children().stream()
            .sorted(Comparator.comparing(Branch::optional).thenComparingInt(KeySearch::selectivity))
            .toList()) {
      Map<List<Cell>, List<Entry>> found =
          alive.isEmpty() ? Map.of() : assemble(child, fetch.solutions(child, alive), fetch);
      below.put(child, found);
      alive.removeIf(keys -> !child.optional() && !found.containsKey(keys));
    }
    Map<List<Cell>, List<Entry>> assembled = new HashMap<>();
    own.forEach(
        (above, rows) ->
            rows.forEachEntry(
                (row, repeats) -> {
                  List<Cell> keys = keysOf.apply(above, row);
                  if (alive.contains(keys)) {
                    List<List<Entry>> children =
                        branch.children().stream()
                            .map(
                                child ->
                                    Objects.requireNonNullElseGet(
                                        requireNonNull(below.get(child)).get(keys),
                                        () -> unmatched(child)))
                            .toList();
                    assembled
                        .computeIfAbsent(above, unused -> new ArrayList<>())
                        .add(new Entry(row, repeats, children));
                  }
                }));
    return assembled;
  }

  /** An optional branch without a match counts as one row with nothing bound. */
  private static List<Entry> unmatched(Branch branch) {
    return List.of(
        new Entry(
            Collections.nCopies(branch.columns().size(), Cell.UNBOUND),
            1,
            branch.children().stream().map(Factors::unmatched).toList()));
  }

  /** The number of flat rows, with or without duplicates. */
  BigInteger count(boolean duplicates) {
    return count(entries, duplicates);
  }

  private static BigInteger count(List<Entry> entries, boolean duplicates) {
    BigInteger sum = BigInteger.ZERO;
    for (Entry entry : entries) {
      sum =
          sum.add(
              entry.children().stream()
                  .map(rows -> count(rows, duplicates))
                  .reduce(
                      BigInteger.valueOf(duplicates ? entry.repeats() : 1), BigInteger::multiply));
    }
    return sum;
  }

  /** One relation for each branch, with the keys above it. Their join is the flat result. */
  List<Relation> relations(ToIntFunction<Cell> ids) {

    List<Relation> relations = new ArrayList<>();
    addRelations(root, entries, Collections.nCopies(entries.size(), List.of()), ids, relations);
    return relations;
  }

  private static void addRelations(
      Branch branch,
      List<Entry> rows,
      List<List<Cell>> keys,
      ToIntFunction<Cell> ids,
      List<Relation> relations) {
    Map<Var, int[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < branch.above().size(); i++) {
      int column = i;
      columns.put(
          branch.above().get(i),
          keys.stream().mapToInt(tuple -> ids.applyAsInt(tuple.get(column))).toArray());
    }
    for (int i = 0; i < branch.columns().size(); i++) {
      int column = i;
      columns.put(
          branch.columns().get(i),
          rows.stream().mapToInt(row -> ids.applyAsInt(row.cells().get(column))).toArray());
    }
    relations.add(new Relation(rows.size(), columns));
    for (int child = 0; child < branch.children().size(); child++) {
      List<Entry> below = new ArrayList<>();
      List<List<Cell>> keysBelow = new ArrayList<>();
      for (int row = 0; row < rows.size(); row++) {
        List<Entry> some = rows.get(row).children().get(child);
        below.addAll(some);
        keysBelow.addAll(
            Collections.nCopies(
                some.size(),
                branch.key() == null
                    ? keys.get(row)
                    : extend(keys.get(row), rows.get(row).cells())));
      }
      addRelations(branch.children().get(child), below, keysBelow, ids, relations);
    }
  }

  /**
   * Adds flat rows, up to a limit.
   *
   * @param wanted the variables whose every combination must occur. A branch with none of them
   *     gives only its first row, and then no duplicates are made. Null asks for the whole result.
   */
  void expand(List<Var> variables, @Nullable Set<Var> wanted, int limit, Rows.Builder target) {
    Expansion expansion = new Expansion(variables, wanted, limit, target);
    expansion.choose(root, entries, null);
  }

  private final class Expansion {
    private final Map<Branch, int[]> positions = new IdentityHashMap<>();
    private final Set<Branch> varied = Sets.newIdentityHashSet();
    private final boolean duplicates;
    private final int limit;
    private final Rows.Builder target;
    private final int[] row;

    Expansion(List<Var> variables, @Nullable Set<Var> wanted, int limit, Rows.Builder target) {
      for (Branch branch : root.all()) {
        positions.put(branch, branch.columns().stream().mapToInt(variables::indexOf).toArray());
        if (wanted == null
            || branch.all().stream()
                .anyMatch(inner -> !Collections.disjoint(inner.columns(), wanted))) {
          varied.add(branch);
        }
      }
      this.duplicates = wanted == null;
      this.limit = limit;
      this.target = target;
      this.row = new int[variables.size()];
    }

    void choose(Branch branch, List<Entry> candidates, @Nullable Rest outer) {
      int[] columns = requireNonNull(positions.get(branch));
      for (Entry entry :
          Iterables.limit(candidates, varied.contains(branch) ? Integer.MAX_VALUE : 1)) {
        for (int i = 0; i < columns.length; i++) {
          row[columns[i]] =
              entry.cells().get(i) instanceof Cell.Term term
                  ? target.id(term.node())
                  : Rows.UNBOUND;
        }
        for (int i = 0; i < (duplicates ? entry.repeats() : 1) && target.size() < limit; i++) {
          finish(new Rest(branch, entry, 0, outer));
        }
      }
    }

    private void finish(Rest pending) {
      for (Rest rest = pending; rest != null; rest = rest.outer()) {
        int child = rest.child();
        if (child < rest.branch().children().size()) {
          choose(
              rest.branch().children().get(child),
              rest.entry().children().get(child),
              new Rest(rest.branch(), rest.entry(), child + 1, rest.outer()));
          return;
        }
      }
      target.add(row);
    }
  }
}
