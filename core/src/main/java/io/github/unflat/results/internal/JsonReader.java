package io.github.unflat.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads SPARQL JSON, nested JSON, and Wikidata's array of plain objects. */
final class JsonReader implements FormatReader {
  private final String name;
  private final SavedOrigin saved = new SavedOrigin();
  private final Set<String> columns = new LinkedHashSet<>();
  // Rows that came before their columns were known, and nested ones.
  private final List<Map<String, JsonCursor.RawCell>> held = new ArrayList<>();
  private final List<Row> nested = new ArrayList<>();
  private final Map<Node, Cell> cells = new HashMap<>();
  private Rows.@Nullable Builder flat;
  private @Nullable Schema schema;
  private boolean hasResults;

  JsonReader(String name) {
    this.name = name;
  }

  @Override
  public void read(InputStream in) throws IOException {
    try (JsonParser parser = TermJson.FACTORY.createParser(in)) {
      JsonCursor json = new JsonCursor(parser, name);
      try {
        if (parser.nextToken() == JsonToken.START_ARRAY) {
          download(json);
        } else {
          document(json);
        }
        if (parser.nextToken() != null) {
          throw json.fault("more follows the end of the result");
        }
      } catch (JsonProcessingException e) {
        JsonLocation place = parser.currentLocation();
        if (e instanceof JsonEOFException
            || e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
          throw new Truncation(place.getLineNr());
        }
        String cause =
            e.getOriginalMessage()
                .replaceFirst(
                    "(?s)[:(] ?(was expecting|expected|for \\w+ starting|from `|has to be).*", "");
        throw UnflatException.at(
            name,
            place.getLineNr(),
            place.getColumnNr(),
            "not valid JSON: " + Wording.trim(cause, 120) + ". Mend it, or download it again.");
      }
    }
  }

  /** A row lacks its unbound columns, so each new one goes after the one before it in its row. */
  private void download(JsonCursor json) throws IOException {
    hasResults = true;
    while (json.element()) {
      Map<String, JsonCursor.RawCell> row = json.row();
      if (row.values().stream().anyMatch(cell -> !cell.rows().isEmpty())) {
        throw json.fault("a table needs head.schema");
      }
      held.add(row);
      if (!columns.containsAll(row.keySet())) {
        List<String> order = new ArrayList<>(columns);
        int at = 0;
        for (String column : row.keySet()) {
          if (!columns.contains(column)) {
            order.add(at, column);
            Capacity.checkColumns(order.size());
          }
          at = order.indexOf(column) + 1;
        }
        columns.clear();
        columns.addAll(order);
      }
    }
  }

  private void document(JsonCursor json) throws IOException {
    boolean hasHead = false;
    for (String member = json.member(); member != null; member = json.member()) {
      switch (member) {
        case "head" -> {
          if (hasHead) {
            throw json.fault("\"head\" stands twice");
          }
          head(json);
          hasHead = true;
        }
        case "results" -> results(json, hasHead);
        case "unflat" -> saved.read(json);
        case "boolean" ->
            throw json.fault("this is the answer to an ASK query, but a SELECT is needed");
        case "error", "message" ->
            throw json.fault(
                "this is an error message: " + Wording.trim(json.parser().getText(), 200));
        default -> json.parser().skipChildren();
      }
    }
    if (!hasHead || !hasResults) {
      throw json.fault("this JSON has no \"" + (hasHead ? "results.bindings" : "head") + "\"");
    }
    for (Map<String, JsonCursor.RawCell> row : held) {
      if (schema != null) {
        nested.add(row(schema, row, json));
      } else {
        row.forEach(
            (column, cell) ->
                check(columns.contains(column) && cell.rows().isEmpty(), column, json));
      }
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

  private void results(JsonCursor json, boolean hasHead) throws IOException {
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
      if (hasHead && schema == null) {
        flatRows(json);
        continue;
      }
      while (json.element()) {
        if (schema != null) {
          nested.add(row(schema, json.row(), json));
        } else {
          held.add(json.row());
        }
      }
    }
  }

  private void flatRows(JsonCursor json) throws IOException {
    Rows.Builder rows = Rows.builder(Terms.variables(List.copyOf(columns)));
    flat = rows;
    Map<String, Integer> positions = new HashMap<>();
    columns.forEach(column -> positions.put(column, positions.size()));
    int[] ids = new int[columns.size()];
    while (json.element()) {
      json.object("a row");
      Arrays.fill(ids, Rows.UNBOUND);
      for (String member = json.member(); member != null; member = json.member()) {
        Integer position = positions.get(member);
        JsonCursor.RawCell cell = json.cell();
        check(position != null && cell.rows().isEmpty(), member, json);
        ids[requireNonNull(position)] = rows.id(cell.term());
      }
      rows.add(ids);
    }
  }

  private Row row(Schema level, Map<String, JsonCursor.RawCell> raw, JsonCursor json) {
    List<Cell> row = new ArrayList<>();
    for (Column column : level.columns()) {
      JsonCursor.RawCell cell =
          Objects.requireNonNullElse(
              raw.remove(column.name()), new JsonCursor.RawCell(null, List.of(), 0));
      if (column instanceof Column.Table table) {
        check(cell.term() == null, column.name(), json);
        row.add(
            new Cell.Table(
                cell.rows().stream().map(inner -> row(table.schema(), inner, json)).toList(),
                cell.omitted()));
      } else {
        check(cell.rows().isEmpty(), column.name(), json);
        row.add(cell.term() == null ? Cell.UNBOUND : cells.computeIfAbsent(cell.term(), Cell::of));
      }
    }
    raw.keySet().forEach(unknown -> check(false, unknown, json));
    return new Row(row);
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
    Origin origin = saved.origin(name);
    if (schema != null) {
      return Optional.of(
          new NestedTable(schema, new Cell.Table(nested, saved.omitted()), origin).flatten());
    }
    if (flat != null) {
      return Optional.of(flat.build(origin));
    }
    Rows.Builder rows = Rows.builder(Terms.variables(List.copyOf(columns)));
    for (Map<String, JsonCursor.RawCell> row : held) {
      rows.add(
          columns.stream()
              .map(row::get)
              .mapToInt(cell -> rows.id(cell == null ? null : cell.term()))
              .toArray());
    }
    return Optional.of(
        rows.build(
            origin.headings().isEmpty()
                ? origin.withHeadings(Terms.headings(List.copyOf(columns)))
                : origin));
  }
}
