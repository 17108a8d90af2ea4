package io.github.unflat.diff;

import io.github.unflat.internal.Links;
import io.github.unflat.internal.Variables;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/**
 * Some variables that vary together under a key, on one side or the other: a list of the
 * difference.
 */
final class Factor {
  /** Where a schema holds these variables. */
  private record Place(int[] columns, Schema schema, boolean isList) {}

  private final List<Var> variables;
  private final Map<Schema, Place> places = new IdentityHashMap<>();

  private Factor(List<Var> variables) {
    this.variables = variables;
  }

  /** The finest factors that split no list of any of these schemas. They are lawful for all. */
  static List<Factor> common(List<Var> variables, Collection<Schema> schemas) {
    Links<Var> together = new Links<>();
    for (Schema schema : schemas) {
      for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
        together.join(
            new Schema(schema.columns().subList(start, schema.endOfRun(start))).variables());
      }
    }
    // A label changes with its thing, and should not be reported a second time.
    variables.forEach(
        label ->
            Variables.owner(label)
                .filter(variables::contains)
                .ifPresent(owner -> together.join(List.of(owner, label))));
    return together.classes(variables).stream().map(Factor::new).toList();
  }

  List<Var> variables() {
    return variables;
  }

  /** What one row holds of these variables. */
  Listing of(Schema schema, Row row) {
    Place place = places.computeIfAbsent(schema, this::find);
    return new Listing(
        place.schema,
        place.isList
            ? row.table(place.columns[0])
            : List.of(new Row(Arrays.stream(place.columns).mapToObj(row.cells()::get).toList())));
  }

  private Place find(Schema schema) {
    int[] columns =
        IntStream.range(0, schema.columns().size())
            .filter(
                column -> {
                  Column found = schema.columns().get(column);
                  return variables.contains(
                      found instanceof Column.Table list
                          ? list.schema().variables().get(0)
                          : ((Column.Term) found).variable());
                })
            .toArray();
    List<Column> own = Arrays.stream(columns).mapToObj(schema.columns()::get).toList();
    return own.size() == 1 && own.get(0) instanceof Column.Table list
        ? new Place(columns, list.schema(), true)
        : new Place(columns, new Schema(own), false);
  }
}
