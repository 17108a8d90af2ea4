package io.github.unflat.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** A JSON parser that says what it expected, and reads the cells of results. */
final class JsonCursor {
  /** A cell as it is written: a term, or rows whose cells are known by name. */
  record RawCell(@Nullable Node term, List<Map<String, RawCell>> rows, long omitted) {}

  private final JsonParser json;
  private final String name;

  JsonCursor(JsonParser json, String name) {
    this.json = json;
    this.name = name;
  }

  JsonParser parser() {
    return json;
  }

  /**
   * Moves to the value of an object's next member, and gives its name; null at the object's end.
   */
  @Nullable String member() throws IOException {
    String member = json.nextFieldName();
    if (member != null) {
      json.nextToken();
    }
    return member;
  }

  /** Moves to an array's next element, unless it has ended. */
  boolean element() throws IOException {
    return json.nextToken() != JsonToken.END_ARRAY;
  }

  void object(String what) {
    expect(JsonToken.START_OBJECT, what + " as a JSON object");
  }

  void array(String what) {
    expect(JsonToken.START_ARRAY, what + " as a JSON array");
  }

  String text(String what) throws IOException {
    if (!json.currentToken().isScalarValue()) {
      throw fault("expected " + what + " as text");
    }
    return json.getText();
  }

  long count(String what) throws IOException {
    expect(JsonToken.VALUE_NUMBER_INT, what + " as a whole number");
    return Math.max(0, json.getLongValue());
  }

  private void expect(JsonToken token, String what) {
    if (json.currentToken() != token) {
      throw fault("expected " + what);
    }
  }

  UnflatException fault(String cause) {
    JsonLocation place = json.currentTokenLocation();
    return UnflatException.at(
        name,
        place.getLineNr(),
        place.getColumnNr(),
        cause + ". Check that the file holds SPARQL results.");
  }

  Map<String, RawCell> row() throws IOException {
    object("a row");
    Map<String, RawCell> row = new LinkedHashMap<>();
    for (String member = member(); member != null; member = member()) {
      row.put(member, cell());
    }
    return row;
  }

  RawCell cell() throws IOException {
    if (json.currentToken().isScalarValue()) {
      // Wikidata's download has plain strings.
      boolean absent = json.currentToken() == JsonToken.VALUE_NULL;
      return new RawCell(absent ? null : Terms.untyped(json.getText()), List.of(), 0);
    }
    object("a term");
    String type = "";
    String value = null;
    String language = null;
    String direction = null;
    String datatype = null;
    Map<String, RawCell> triple = Map.of();
    List<Map<String, RawCell>> rows = null;
    long omitted = 0;
    for (String member = member(); member != null; member = member()) {
      switch (member) {
        case "type" -> type = text("the type");
        case "xml:lang", "lang" -> language = text("the language");
        case "its:dir" -> direction = text("the direction");
        case "datatype" -> datatype = text("the datatype");
        case "omitted" -> omitted = count("omitted");
        case "value" -> {
          switch (json.currentToken()) {
            case START_ARRAY -> rows = rows();
            case START_OBJECT -> triple = row();
            default -> value = json.getText();
          }
        }
        default -> json.skipChildren();
      }
    }
    if (type.equals("table") && rows != null) {
      return new RawCell(null, rows, omitted);
    }
    Node term =
        switch (value == null && !type.equals("triple") ? "" : type) {
          case "uri" -> NodeFactory.createURI(value);
          case "bnode" -> NodeFactory.createBlankNode(value);
          case "literal", "typed-literal" ->
              Terms.literal(requireNonNull(value), language, direction, datatype);
          case "triple" ->
              NodeFactory.createTripleTerm(
                  part(triple, "subject"), part(triple, "predicate"), part(triple, "object"));
          default -> null;
        };
    if (term == null) {
      throw fault(
          "this term has no value, a bad language tag or the unknown type " + Wording.quote(type));
    }
    return new RawCell(term, List.of(), 0);
  }

  private List<Map<String, RawCell>> rows() throws IOException {
    List<Map<String, RawCell>> rows = new ArrayList<>();
    while (element()) {
      rows.add(row());
    }
    return rows;
  }

  private Node part(Map<String, RawCell> triple, String part) {
    RawCell cell = triple.get(part);
    if (cell == null || cell.term() == null) {
      throw fault("this triple has no " + part);
    }
    return cell.term();
  }
}
