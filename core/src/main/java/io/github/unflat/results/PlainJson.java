package io.github.unflat.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.Scalar;
import io.github.unflat.document.Value;
import io.github.unflat.document.internal.ShownValues;
import io.github.unflat.internal.Cuts;
import io.github.unflat.internal.Wording;
import io.github.unflat.results.internal.TermJson;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Writes a result as plain JSON objects for scripts, one for each outer row. A list is an array of
 * objects, or of values if it has one column. A result that lacks rows ends with an object whose
 * one key is {@code "@partial"}. {@link SavedResults} reads both forms back, without datatypes.
 *
 * <pre>{@code
 * PlainJson.lines().write(Nesting.of(rows), System.out);
 * }</pre>
 */
public final class PlainJson {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d{1,3})?");

  /** Most programs read a number into a double, which keeps this many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final int LARGEST_EXPONENT = 307;

  private final boolean array;
  private final boolean named;

  private PlainJson(boolean array, boolean named) {
    this.array = array;
    this.named = named;
  }

  /** JSON Lines, the format {@code jsonl}: one object a line. */
  public static PlainJson lines() {
    return new PlainJson(false, false);
  }

  /** The format {@code records}: the same objects as one array. */
  public static PlainJson records() {
    return new PlainJson(true, false);
  }

  /** Whether a resource is written as the name that people see. By default it is its IRI. */
  public PlainJson names(boolean wanted) {
    return new PlainJson(array, wanted);
  }

  /** Writes a nested table, and flushes. The caller closes the stream. */
  public void write(NestedTable table, OutputStream out) throws IOException {
    try (JsonGenerator json = TermJson.generator(out)) {
      Sequence objects = new Sequence(json);
      objects.rows(
          table.schema(),
          table.rows(),
          named ? names(ShownValues.of(table), table.schema()) : Map.of());
      objects.end(
          Cuts.reason(table.origin().notes())
              .or(
                  () ->
                      Optional.of(Wording.count(table.omitted(), "more row") + " left out.")
                          .filter(text -> table.omitted() > 0)));
    }
  }

  /** Writes flat rows that come in parts, of which there is at least one, as one result. */
  public void write(Iterable<Rows> batches, OutputStream out) throws IOException {
    try (JsonGenerator json = TermJson.generator(out)) {
      Sequence objects = new Sequence(json);
      Set<Note> notes = new LinkedHashSet<>();
      for (Rows rows : batches) {
        Schema schema = Schema.flat(rows.variables());
        objects.rows(schema, rows.asList(), named ? names(ShownValues.of(rows), schema) : Map.of());
        notes.addAll(rows.origin().notes());
      }
      objects.end(Cuts.reason(List.copyOf(notes)));
    }
  }

  /** Column by column, since only things of one column need telling apart. */
  private static Map<Var, Map<Node, Value>> names(ShownValues values, Schema schema) {
    values.all();
    return Maps.toMap(
        schema.variables(),
        variable -> Maps.filterKeys(values.column(variable), term -> !term.isLiteral()));
  }

  /** The objects of one result, each on a line of its own. */
  private final class Sequence {
    private final JsonGenerator json;
    private Map<Var, Map<Node, Value>> names = Map.of();
    private boolean empty = true;

    Sequence(JsonGenerator json) {
      this.json = json.setRootValueSeparator(null);
    }

    void rows(Schema schema, List<Row> rows, Map<Var, Map<Node, Value>> namesOfRows)
        throws IOException {
      names = namesOfRows;
      for (Row row : rows) {
        separate();
        object(schema, row);
      }
    }

    void end(Optional<String> cut) throws IOException {
      if (cut.isPresent()) {
        separate();
        json.writeStartObject();
        json.writeStringField("@partial", cut.get());
        json.writeEndObject();
      }
      json.writeRaw(array ? (empty ? "[]\n" : "\n]\n") : (empty ? "" : "\n"));
    }

    private void separate() throws IOException {
      json.writeRaw(array ? (empty ? "[\n" : ",\n") : (empty ? "" : "\n"));
      empty = false;
    }

    private void object(Schema schema, Row row) throws IOException {
      json.writeStartObject();
      Map<String, Long> omitted = new LinkedHashMap<>();
      for (int i = 0; i < row.cells().size(); i++) {
        Column column = schema.columns().get(i);
        json.writeFieldName(column.name());
        if (column instanceof Column.Table table) {
          list(table.schema(), row.table(i));
        } else if (column instanceof Column.Term term) {
          value(term.variable(), row.term(i));
        }
        if (row.cells().get(i) instanceof Cell.Table list && list.omitted() > 0) {
          omitted.put(column.name(), list.omitted());
        }
      }
      if (!omitted.isEmpty()) {
        json.writeObjectFieldStart("@omitted");
        for (Map.Entry<String, Long> count : omitted.entrySet()) {
          json.writeNumberField(count.getKey(), count.getValue());
        }
        json.writeEndObject();
      }
      alternatives(schema);
      json.writeEndObject();
    }

    private void alternatives(Schema schema) throws IOException {
      boolean open = false;
      for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
        if (schema.endOfRun(start) > start + 1) {
          if (!open) {
            json.writeArrayFieldStart("@alternatives");
            open = true;
          }
          json.writeStartArray();
          for (Column column : schema.columns().subList(start, schema.endOfRun(start))) {
            json.writeString(column.name());
          }
          json.writeEndArray();
        }
      }
      if (open) {
        json.writeEndArray();
      }
    }

    private void list(Schema schema, List<Row> rows) throws IOException {
      json.writeStartArray();
      for (Row row : rows) {
        if (schema.columns().size() == 1 && schema.columns().get(0) instanceof Column.Term only) {
          value(only.variable(), row.term(0));
        } else {
          object(schema, row);
        }
      }
      json.writeEndArray();
    }

    private void value(Var column, @Nullable Node term) throws IOException {
      Value name = term == null ? null : names.getOrDefault(column, Map.of()).get(term);
      if (term == null) {
        json.writeNull();
      } else if (name != null) {
        json.writeString(name.fullText());
      } else if (term.isURI()) {
        json.writeString(term.getURI());
      } else if (term.isBlank()) {
        json.writeString("_:" + term.getBlankNodeLabel());
      } else if (!term.isLiteral()) {
        json.writeString(NodeFmtLib.strNT(term));
      } else if (isBoolean(term) || isExactNumber(term)) {
        json.writeRawValue(term.getLiteralLexicalForm());
      } else {
        json.writeString(term.getLiteralLexicalForm());
      }
    }
  }

  private static boolean isBoolean(Node literal) {
    return XSDDatatype.XSDboolean.equals(literal.getLiteralDatatype())
        && Set.of("true", "false").contains(literal.getLiteralLexicalForm());
  }

  private static boolean isExactNumber(Node literal) {
    return JSON_NUMBER.matcher(literal.getLiteralLexicalForm()).matches()
        && Scalar.of(literal)
            .filter(number -> number.kind() == Scalar.Kind.NUMBER && number.isDeclared())
            .map(Scalar::amount)
            .filter(amount -> amount.precision() <= EXACT_DIGITS)
            .filter(amount -> Math.abs(amount.precision() - amount.scale()) < LARGEST_EXPONENT)
            .isPresent();
  }
}
