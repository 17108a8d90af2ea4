package io.github.unflat.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Iterables;
import io.github.unflat.results.internal.RowBytes;
import io.github.unflat.results.internal.SavedOrigin;
import io.github.unflat.results.internal.TermJson;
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

  /** Writes nested JSON, and flushes. */
  public static void write(NestedTable table, OutputStream out) throws IOException {
    try (JsonGenerator json = TermJson.generator(out)) {
      head(table.schema(), true, json);
      body(table.schema(), table.rows(), json, out);
      SavedOrigin.write(table, json);
      end(json);
    }
  }

  /** Writes SPARQL results JSON, and flushes. */
  public static void write(Rows rows, OutputStream out) throws IOException {
    write(List.of(rows), out);
  }

  /** Writes flat rows that come in parts, of which there is at least one, as one result. */
  public static void write(Iterable<Rows> batches, OutputStream out) throws IOException {
    Rows first = batches.iterator().next();
    Schema schema = Schema.flat(first.variables());
    Set<Node> terms = new LinkedHashSet<>();
    Iterable<List<Row>> parts =
        Iterables.transform(
            batches,
            rows -> {
              terms.addAll(usedTerms(rows));
              return rows.asList();
            });
    try (JsonGenerator json = TermJson.generator(out)) {
      head(schema, false, json);
      body(schema, Iterables.concat(parts), json, out);
      SavedOrigin.write(first.origin(), first.variables(), terms, json);
      end(json);
    }
  }

  private static List<Node> usedTerms(Rows rows) {
    BitSet used = new BitSet();
    for (int column = 0; column < rows.variables().size(); column++) {
      Arrays.stream(rows.ids(column)).forEach(used::set);
    }
    used.clear(Rows.UNBOUND);
    return used.stream().mapToObj(rows::term).toList();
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

  private static void body(Schema schema, Iterable<Row> rows, JsonGenerator json, OutputStream out)
      throws IOException {
    json.writeObjectFieldStart("results");
    json.writeArrayFieldStart("bindings");
    json.flush();
    RowBytes.write(schema, rows, out);
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void end(JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
