package io.github.unflat.results.internal;

import com.google.common.math.LongMath;
import io.github.unflat.Limits;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Links;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The columns that some plain JSON objects have between them. A key whose values are ever an array
 * or an object is a column of tables, with a level of its own.
 */
final class ObjectLevel {
  static final String PARTIAL = "@partial";
  private static final String OMITTED = "@omitted";
  private static final String ALTERNATIVES = "@alternatives";
  private static final Set<String> NO_COLUMNS = Set.of(PARTIAL, OMITTED, ALTERNATIVES, "@context");

  /** Makes each distinct cell once, and counts the rows that lists are said to lack. */
  static final class Cells {
    private final Notation notation;
    private final Map<Json, Cell> made = new HashMap<>();
    private long omitted;

    Cells(Notation notation) {
      this.notation = notation;
    }

    long omitted() {
      return omitted;
    }

    private Cell of(Json value, JsonCursor place) {
      return made.computeIfAbsent(
          value,
          first ->
              Cell.of(
                  first instanceof Json.Text text
                      ? notation.term(text.text())
                      : JsonTerms.read(first, place)));
    }
  }

  /**
   * A key's column.
   *
   * @param inner the level of its tables, if it has any
   * @param valueKey the key there that takes the items that are not objects
   * @param onlyValues whether the objects among its items are terms too
   */
  private record Field(
      String key, @Nullable ObjectLevel inner, String valueKey, boolean onlyValues) {
    Json.Members asObject(Json item) {
      if (!onlyValues && item instanceof Json.Members object) {
        return object;
      }
      return new Json.Members(
          !onlyValues && item instanceof Json.Null ? Map.of() : Map.of(valueKey, item));
    }
  }

  private final JsonCursor place;
  private final List<Field> fields = new ArrayList<>();
  private final List<List<String>> runs;
  private final Map<Var, String> headings = new LinkedHashMap<>();
  private final Schema schema;

  ObjectLevel(List<Json.Members> objects, JsonCursor place) {
    this(objects, place, 1);
  }

  private ObjectLevel(List<Json.Members> objects, JsonCursor place, int depth) {
    this.place = place;
    if (depth > Limits.DEPTH) {
      throw place.fault("lists nest deeper than the limit of " + Limits.DEPTH);
    }
    KeyOrder keys = new KeyOrder();
    Links<String> alternatives = new Links<>();
    for (Json.Members object : objects) {
      keys.add(keys(object));
      alternatives(object).forEach(alternatives::join);
    }
    runs = alternatives.classes(keys.list());
    List<String> order = runs.stream().flatMap(List::stream).toList();
    List<Var> variables = Terms.variables(order);
    headings.putAll(Terms.headings(order.stream().map(key -> key.replaceFirst("^@", "")).toList()));
    List<Column> columns = new ArrayList<>();
    for (List<String> run : runs) {
      for (String key : run) {
        Field field = field(key, objects, run.size() > 1, depth);
        Var variable = variables.get(fields.size());
        fields.add(field);
        ObjectLevel inner = field.inner();
        if (inner == null) {
          columns.add(new Column.Term(variable));
        } else {
          inner.headings.forEach(headings::putIfAbsent);
          columns.add(
              new Column.Table(variable.getVarName(), inner.schema, !key.equals(run.get(0))));
        }
      }
    }
    schema = new Schema(columns);
    Capacity.checkColumns(schema.variables().size());
  }

  /** The keys of an object that name columns. */
  static Collection<String> keys(Json.Members object) {
    return object.byName().keySet().stream().filter(key -> !NO_COLUMNS.contains(key)).toList();
  }

  Schema schema() {
    return schema;
  }

  /** The keys that say more than their variables do. */
  Map<Var, String> headings() {
    return headings;
  }

  private Field field(String key, List<Json.Members> objects, boolean isAlternative, int depth) {
    boolean single =
        !isAlternative && objects.stream().allMatch(object -> isValue(object.get(key)));
    if (single) {
      return new Field(key, null, key, true);
    }
    List<Json> items = objects.stream().flatMap(object -> items(object.get(key)).stream()).toList();
    if (items.stream().anyMatch(Json.Items.class::isInstance)) {
      throw place.fault("the list " + Wording.quote(key) + " holds lists that have no name");
    }
    boolean onlyValues = items.stream().allMatch(ObjectLevel::isValue);
    // sparql-transformer writes an object that has only its identifier as that identifier.
    String valueKey =
        Stream.of("id", "@id")
            .filter(
                id ->
                    !onlyValues
                        && items.stream()
                            .anyMatch(
                                item ->
                                    item instanceof Json.Members object && object.text(id) != null))
            .findFirst()
            .orElse(key);
    Field shape = new Field(key, null, valueKey, onlyValues);
    List<Json.Members> rows =
        items.isEmpty()
            ? List.of(shape.asObject(Json.NULL))
            : items.stream().map(shape::asObject).toList();
    return new Field(key, new ObjectLevel(rows, place, depth + 1), valueKey, onlyValues);
  }

  Row row(Json.Members object, Cells cells) {
    checkAlternatives(object);
    List<Cell> row = new ArrayList<>();
    for (Field field : fields) {
      Json value = object.get(field.key());
      ObjectLevel inner = field.inner();
      if (inner == null) {
        row.add(cells.of(value, place));
        continue;
      }
      long omitted =
          object.get(OMITTED) instanceof Json.Members counts
              ? place.count(counts.get(field.key()), OMITTED)
              : 0;
      cells.omitted = LongMath.saturatedAdd(cells.omitted, omitted);
      row.add(
          new Cell.Table(
              items(value).stream().map(item -> inner.row(field.asObject(item), cells)).toList(),
              omitted));
    }
    return new Row(row);
  }

  /** One schema cannot say that two lists combine in some rows, and not in others. */
  private void checkAlternatives(Json.Members object) {
    for (List<String> run : runs) {
      List<String> filled =
          run.size() == 1
              ? run
              : run.stream().filter(key -> !items(object.get(key)).isEmpty()).toList();
      if (filled.size() > 1
          && alternatives(object).stream().noneMatch(own -> own.containsAll(filled))) {
        throw place.fault(
            "the lists "
                + Wording.list(filled.stream().map(Wording::quote).toList())
                + " are "
                + ALTERNATIVES
                + " in only some rows");
      }
    }
  }

  private static List<List<String>> alternatives(Json.Members object) {
    return items(object.get(ALTERNATIVES)).stream()
        .map(
            run ->
                items(run).stream()
                    .map(key -> key instanceof Json.Text text ? text.text() : "")
                    .toList())
        .toList();
  }

  /** A list of one is often written without its brackets. */
  private static List<Json> items(Json value) {
    if (value instanceof Json.Items list) {
      return list.items();
    }
    return value instanceof Json.Null ? List.of() : List.of(value);
  }

  private static boolean isValue(Json value) {
    return value instanceof Json.Members object
        ? JsonTerms.isTerm(object)
        : !(value instanceof Json.Items);
  }
}
