package io.github.unflat.diff;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.github.unflat.document.Change;
import io.github.unflat.internal.Links;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** A list whose rows are compared whole: each is there, or it is not. */
final class TupleLevel implements Level {
  private final List<Var> variables;
  private final List<List<Var>> alternatives;

  TupleLevel(List<Var> variables, List<Listing> all) {
    this.variables = variables;
    Links<Var> together = new Links<>();
    if (all.stream()
        .flatMap(listing -> listing.schema().columns().stream())
        .anyMatch(column -> column instanceof Column.Table list && list.alternative())) {
      all.forEach(
          listing -> listing.tuples(variables).forEach(tuple -> together.join(bound(tuple))));
    } else {
      together.join(variables);
    }
    alternatives = together.classes(variables);
  }

  private List<Var> bound(List<@Nullable Node> tuple) {
    return IntStream.range(0, tuple.size())
        .filter(i -> tuple.get(i) != null)
        .mapToObj(variables::get)
        .toList();
  }

  @Override
  public List<Schema> schemas() {
    return alternatives.stream()
        .map(
            some ->
                new Schema(
                    Stream.<Column>concat(
                            some.stream().map(Level::column), Stream.of(new Column.Term(CHANGE)))
                        .toList()))
        .toList();
  }

  @Override
  public List<List<Row>> compare(List<Listing> before, List<Listing> after, Set<Change> wanted) {
    Set<List<@Nullable Node>> earlier = tuples(before);
    Set<List<@Nullable Node>> later = tuples(after);
    List<List<Row>> lists =
        alternatives.stream().<List<Row>>map(some -> new ArrayList<>()).toList();
    if (wanted.contains(Change.REMOVED)) {
      Sets.difference(earlier, later).forEach(tuple -> add(tuple, Change.REMOVED, lists));
    }
    if (wanted.contains(Change.ADDED)) {
      Sets.difference(later, earlier).forEach(tuple -> add(tuple, Change.ADDED, lists));
    }
    return lists;
  }

  private Set<List<@Nullable Node>> tuples(List<Listing> side) {
    Set<List<@Nullable Node>> tuples = new LinkedHashSet<>();
    side.forEach(listing -> tuples.addAll(listing.tuples(variables)));
    return tuples;
  }

  private void add(List<@Nullable Node> tuple, Change change, List<List<Row>> lists) {
    List<Var> bound = bound(tuple);
    int list = Iterables.indexOf(alternatives, some -> some.containsAll(bound));
    lists
        .get(list)
        .add(
            new Row(
                Stream.concat(
                        alternatives.get(list).stream()
                            .map(variable -> Cell.of(tuple.get(variables.indexOf(variable)))),
                        Stream.of(Level.cell(change)))
                    .toList()));
  }
}
