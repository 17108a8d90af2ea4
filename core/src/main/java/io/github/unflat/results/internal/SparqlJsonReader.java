package io.github.unflat.results.internal;

import static java.util.Objects.requireNonNull;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads SPARQL JSON and nested JSON. */
final class SparqlJsonReader extends JsonFormat {
  private static final Pattern ERROR =
      Pattern.compile("(?i)errors?|(error|detailed)?_?message|exception|detail");

  private final SavedOrigin saved = new SavedOrigin();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, Integer> positions = new HashMap<>();
  // Rows that came before their columns were known.
  private final List<Json.Members> held = new ArrayList<>();
  private final List<Row> nested = new ArrayList<>();
  private final Map<Node, Cell> cells = new HashMap<>();
  private Rows.@Nullable Builder flat;
  private @Nullable Schema schema;
  private boolean hasHead;
  private boolean hasResults;

  SparqlJsonReader(String name) {
    super(name);
  }

  /** Whether an object with this member is an error message, or the answer to ASK. */
  static boolean tellsOfNoRows(String member) {
    return member.equals("boolean") || ERROR.matcher(member).matches();
  }

  @Override
  void read(JsonCursor json, Window bytes) throws IOException {
    try {
      members(json, bytes);
    } catch (IOException brokenOff) {
      release(json);
      throw brokenOff;
    }
    if (!hasHead || !hasResults) {
      throw json.fault("this JSON has no \"" + (hasHead ? "results.bindings" : "head") + "\"");
    }
    release(json);
  }

  private void members(JsonCursor json, Window bytes) throws IOException {
    for (String member = json.member(); member != null; member = json.member()) {
      switch (member) {
        case "head" -> {
          if (hasHead) {
            throw json.fault("\"head\" stands twice");
          }
          head(json);
          hasHead = true;
        }
        case "results" -> results(json, bytes);
        case "unflat" -> saved.read(json);
        case "boolean" ->
            throw json.fault("this is the answer to an ASK query, but a SELECT is needed");
        default -> {
          if (ERROR.matcher(member).matches() && json.value() instanceof Json.Text text) {
            throw json.fault("this is an error message: " + Wording.trim(text.text(), 200));
          } else if (member.equals("error")) {
            throw json.fault("this is an error message");
          }
          json.parser().skipChildren();
        }
      }
    }
  }

  /** Adds the rows that were held. If the head names no variables, they do. */
  private void release(JsonCursor json) {
    if (schema != null) {
      for (Json.Members row : held) {
        nested.add(row(schema, row, json));
      }
    } else if (flat == null && hasResults) {
      if (columns.isEmpty()) {
        KeyOrder keys = new KeyOrder();
        held.forEach(row -> keys.add(row.byName().keySet()));
        columns.addAll(keys.list());
      }
      Rows.Builder rows = startFlatRows();
      held.forEach(row -> add(row, rows, json));
    }
  }

  private void head(JsonCursor json) throws IOException {
    json.object("\"head\"");
    for (String member = json.member(); member != null; member = json.member()) {
      if (member.equals("vars")) {
        json.array("\"vars\"");
        while (json.element()) {
          columns.add(json.text("a variable"));
        }
      } else if (member.equals("schema")) {
        try {
          schema = Schema.parse(json.text("the schema"));
        } catch (UnflatException e) {
          throw json.fault("head.schema cannot be read");
        }
      } else {
        json.parser().skipChildren();
      }
    }
    if (schema != null) {
      schema = named(schema, List.copyOf(columns), json);
    }
  }

  /** Outer tables may leave their names to head.vars. */
  private static Schema named(Schema schema, List<String> names, JsonCursor json) {
    List<Column> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      if (column instanceof Column.Table table) {
        String name =
            table.name().isEmpty() && names.size() == schema.columns().size()
                ? names.get(columns.size())
                : table.name();
        columns.add(
            new Column.Table(name, named(table.schema(), List.of(), json), table.alternative()));
      } else {
        columns.add(column);
      }
    }
    if (columns.stream().map(Column::name).filter(name -> !name.isEmpty()).distinct().count()
        < columns.size()) {
      throw json.fault("each column of head.schema needs a name of its own");
    }
    return new Schema(columns);
  }

  private void results(JsonCursor json, Window bytes) throws IOException {
    json.object("\"results\"");
    for (String member = json.member(); member != null; member = json.member()) {
      if (!member.equals("bindings")) {
        json.parser().skipChildren();
        continue;
      }
      json.array("\"bindings\"");
      if (hasResults) {
        throw json.fault("\"bindings\" stands twice");
      }
      hasResults = true;
      if (schema == null && !columns.isEmpty()) {
        new BindingScanner(positions, startFlatRows(), json).scan(bytes);
      }
      while (json.element()) {
        Json.Members row = json.row(json.value());
        if (flat != null) {
          add(row, flat, json);
        } else if (schema != null) {
          nested.add(row(schema, row, json));
        } else {
          held.add(row);
        }
      }
    }
  }

  private Rows.Builder startFlatRows() {
    columns.forEach(column -> positions.put(column, positions.size()));
    flat = Rows.builder(Terms.variables(List.copyOf(columns)));
    return flat;
  }

  private void add(Json.Members row, Rows.Builder rows, JsonCursor json) {
    int[] ids = new int[columns.size()];
    row.byName()
        .forEach(
            (column, cell) -> {
              Integer position = positions.get(column);
              check(position != null, column, json);
              ids[requireNonNull(position)] = rows.id(JsonTerms.read(cell, json));
            });
    rows.add(ids);
  }

  private Row row(Schema level, Json.Members written, JsonCursor json) {
    List<Cell> row = new ArrayList<>();
    int known = 0;
    for (Column column : level.columns()) {
      known += written.byName().containsKey(column.name()) ? 1 : 0;
      Json cell = written.get(column.name());
      if (column instanceof Column.Table table) {
        row.add(table(table, cell, json));
      } else {
        check(!isTable(cell), column.name(), json);
        Node term = JsonTerms.read(cell, json);
        row.add(term == null ? Cell.UNBOUND : cells.computeIfAbsent(term, Cell::of));
      }
    }
    if (known < written.byName().size()) {
      List<String> names = level.columns().stream().map(Column::name).toList();
      written.byName().keySet().forEach(member -> check(names.contains(member), member, json));
    }
    return new Row(row);
  }

  private Cell table(Column.Table column, Json cell, JsonCursor json) {
    if (isTable(cell)
        && cell instanceof Json.Members table
        && table.get("value") instanceof Json.Items rows) {
      return new Cell.Table(
          rows.items().stream().map(row -> row(column.schema(), json.row(row), json)).toList(),
          json.count(table.get("omitted"), "omitted"));
    }
    check(cell instanceof Json.Null, column.name(), json);
    return new Cell.Table(List.of(), 0);
  }

  private static boolean isTable(Json cell) {
    return cell instanceof Json.Members members && "table".equals(members.text("type"));
  }

  private static void check(boolean agrees, String column, JsonCursor json) {
    if (!agrees) {
      throw json.fault(
          "the cell "
              + Wording.quote(column)
              + " does not agree with the columns that \"head\" lists");
    }
  }

  @Override
  public Optional<Rows> rows() {
    if (!hasResults) {
      return Optional.empty();
    }

    if (schema != null) {
      return Optional.of(saved.table(schema, nested, name).flatten());
    }
    return Optional.ofNullable(flat).map(rows -> rows.build(saved.origin(name)));
  }
}
