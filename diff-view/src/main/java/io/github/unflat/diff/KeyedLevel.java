package io.github.unflat.diff;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.Progress;
import io.github.unflat.document.Change;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Rows that are matched by a key. All else that they hold is compared list by list. */
final class KeyedLevel implements Level {
  /** A row, with the schema of its side. */
  private record Thing(Schema schema, Row row) {}

  private final @Nullable Var key;
  private final Map<Factor, Level> lists = new LinkedHashMap<>();
  private final Schema schema;

  /** Without a key, each side has one row at most. */
  KeyedLevel(@Nullable Var key, List<Var> variables, List<Listing> all) {
    this.key = key;
    Set<Schema> schemas = new LinkedHashSet<>();
    all.stream()
        .filter(listing -> !listing.rows().isEmpty())
        .forEach(listing -> schemas.add(listing.schema()));
    List<Column> columns = new ArrayList<>(Stream.ofNullable(key).map(Level::column).toList());
    columns.add(new Column.Term(CHANGE));
    for (Factor factor :
        Factor.common(
            variables.stream().filter(variable -> !variable.equals(key)).toList(), schemas)) {
      Level level =
          Level.of(
              factor.variables(),
              all.stream()
                  .flatMap(
                      listing ->
                          listing.rows().stream().map(row -> factor.of(listing.schema(), row)))
                  .toList());
      lists.put(factor, level);
      for (int i = 0; i < level.schemas().size(); i++) {
        Schema inner = level.schemas().get(i);
        columns.add(
            new Column.Table(name(inner.variables().get(0), schemas, columns), inner, i > 0));
      }
    }
    schema = new Schema(columns);
  }

  /** The name that a side has for the list that starts with a variable, or else the variable's. */
  private static String name(Var first, Set<Schema> schemas, List<Column> taken) {
    String name =
        schemas.stream()
            .flatMap(side -> side.columns().stream())
            .filter(
                column ->
                    column instanceof Column.Table list
                        && !list.name().isEmpty()
                        && list.schema().variables().get(0).equals(first))
            .map(Column::name)
            .findFirst()
            .orElse(first.getVarName());
    while (Lists.transform(taken, Column::name).contains(name)) {
      name += "_";
    }
    return name;
  }

  @Override
  public List<Schema> schemas() {
    return List.of(schema);
  }

  @Override
  public List<List<Row>> compare(List<Listing> before, List<Listing> after, Set<Change> wanted) {
    Map<Optional<Node>, Thing> earlier = things(before);
    Map<Optional<Node>, Thing> later = things(after);
    List<Row> rows = new ArrayList<>();
    int done = 0;
    for (Optional<Node> name : Sets.union(later.keySet(), earlier.keySet())) {
      Change change =
          !earlier.containsKey(name)
              ? Change.ADDED
              : later.containsKey(name) ? Change.CHANGED : Change.REMOVED;
      if (wanted.contains(change)) {
        row(name, change, earlier.get(name), later.get(name), wanted).ifPresent(rows::add);
      }
      if (++done % 4096 == 0) {
        Progress.report("keys compared", done);
      }
    }
    return List.of(rows);
  }

  /** How many keys both sides have. */
  int shared(List<Listing> before, List<Listing> after) {
    return Sets.intersection(things(before).keySet(), things(after).keySet()).size();
  }

  private Map<Optional<Node>, Thing> things(List<Listing> side) {
    Map<Optional<Node>, Thing> things = new LinkedHashMap<>();
    side.forEach(
        listing ->
            listing
                .byKey(key)
                .forEach((name, row) -> things.put(name, new Thing(listing.schema(), row))));
    return things;
  }

  private Optional<Row> row(
      Optional<Node> name,
      Change change,
      @Nullable Thing earlier,
      @Nullable Thing later,
      Set<Change> wanted) {
    List<Cell> cells =
        new ArrayList<>(key == null ? List.of() : List.of(Cell.of(name.orElse(null))));
    cells.add(Level.cell(change));
    boolean differs = change != Change.CHANGED;
    for (Map.Entry<Factor, Level> list : lists.entrySet()) {
      for (List<Row> rows :
          list.getValue()
              .compare(part(earlier, list.getKey()), part(later, list.getKey()), wanted)) {
        cells.add(new Cell.Table(rows, 0));
        differs |= !rows.isEmpty();
      }
    }
    return differs ? Optional.of(new Row(cells)) : Optional.empty();
  }

  private static List<Listing> part(@Nullable Thing thing, Factor factor) {
    return thing == null ? List.of() : List.of(factor.of(thing.schema, thing.row));
  }
}
