package io.github.unflat.results;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.unflat.results.internal.SavedOrigin;
import io.github.unflat.results.internal.TermJson;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * Writes SPARQL results JSON, and nested JSON: the same with {@code head.schema} and cells of type
 * {@code table}. A member {@code unflat} holds the query, labels and notes, so that {@link
 * SavedResults} can bring the whole report back. The caller closes the stream.
 */
public final class ResultsJson {
  private ResultsJson() {}

  public static void write(NestedTable table, OutputStream out) throws IOException {
    Set<Node> terms = new LinkedHashSet<>();
    table.forEachTerm((variable, term) -> terms.add(term));
    try (JsonGenerator json = TermJson.generator(out)) {
      head(table.schema(), true, json);
      body(table.schema(), table.rows(), json);
      SavedOrigin.write(table.origin(), table.schema().variables(), terms, table.omitted(), json);
      end(json);
    }
  }

  public static void write(Rows rows, OutputStream out) throws IOException {
    Schema schema = Schema.flat(rows.variables());
    BitSet used = new BitSet();
    for (int column = 0; column < rows.variables().size(); column++) {
      Arrays.stream(rows.ids(column)).forEach(used::set);
    }
    used.clear(Rows.UNBOUND);
    try (JsonGenerator json = TermJson.generator(out)) {
      head(schema, false, json);
      body(schema, rows.asList(), json);
      SavedOrigin.write(
          rows.origin(), rows.variables(), used.stream().mapToObj(rows::term).toList(), 0, json);
      end(json);
    }
  }

  private static void head(Schema schema, boolean nested, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("head");
    json.writeArrayFieldStart("vars");
    for (Column column : schema.columns()) {
      json.writeString(column.name());
    }
    json.writeEndArray();
    if (nested) {
      json.writeStringField("schema", schema.toString());
    }
    json.writeEndObject();
  }

  private static void body(Schema schema, List<Row> rows, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("results");
    json.writeArrayFieldStart("bindings");
    for (Row row : rows) {
      row(schema, row, json);
      json.writeRaw('\n');
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void row(Schema schema, Row row, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < row.cells().size(); i++) {
      Column column = schema.columns().get(i);
      if (row.cells().get(i) instanceof Cell.Term term) {
        json.writeFieldName(column.name());
        TermJson.write(term.node(), json);
      } else if (row.cells().get(i) instanceof Cell.Table table
          && column instanceof Column.Table inner) {
        json.writeObjectFieldStart(column.name());
        json.writeStringField("type", "table");
        json.writeArrayFieldStart("value");
        for (Row innerRow : table.rows()) {
          row(inner.schema(), innerRow, json);
        }
        json.writeEndArray();
        if (table.omitted() > 0) {
          json.writeNumberField("omitted", table.omitted());
        }
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }

  private static void end(JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
