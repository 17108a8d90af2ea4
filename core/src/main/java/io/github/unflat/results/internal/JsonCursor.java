package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON parser that says where it is, and what it expected there. */
final class JsonCursor {
  // A level of tables takes three levels of JSON.
  private static final int DEPTH = 3 * Limits.DEPTH + 10;

  private final JsonParser json;
  private final String name;
  // What was read behind the parser's back moves all later lines, and the columns of one.
  private long linesAhead;
  private long movedLine;
  private long columnsAhead;

  JsonCursor(JsonParser json, String name) {
    this.json = json;
    this.name = name;
  }

  JsonParser parser() {
    return json;
  }

  /** Tells that the parser's next byte lies so many lines further on, and in which column. */
  void moved(long lines, long column) {
    JsonLocation place = json.currentLocation();
    linesAhead += lines;
    movedLine = place.getLineNr();
    columnsAhead = column - place.getColumnNr();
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

  /** The count that a value is; 0 if it is null. */
  long count(Json value, String what) {
    if (value instanceof Json.Text number && number.text().matches("-?\\d{1,18}")) {
      return Math.max(0, Long.parseLong(number.text()));
    }
    if (value instanceof Json.Null) {
      return 0;
    }
    throw fault("expected " + what + " as a whole number");
  }

  private void expect(JsonToken token, String what) {
    if (json.currentToken() != token) {
      throw fault("expected " + what);
    }
  }

  /** The value that starts here. */
  Json value() throws IOException {
    return value(0);
  }

  private Json value(int depth) throws IOException {
    if (depth > DEPTH) {
      throw fault("lists nest deeper than the limit of " + Limits.DEPTH);
    }
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (element()) {
        items.add(value(depth + 1));
      }
      return new Json.Items(items);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Json> members = new LinkedHashMap<>(4);
      for (String member = member(); member != null; member = member()) {
        Json value = value(depth + 1);
        Json earlier = members.put(member, value);
        if (earlier != null && !earlier.equals(value)) {
          throw fault(Wording.quote(member) + " stands twice in one object");
        }
        // Three more may be the marks of plain JSON.
        Capacity.checkColumns(members.size() - 3);
      }
      return new Json.Members(members);
    }
    return token == JsonToken.VALUE_NULL
        ? Json.NULL
        : new Json.Text(json.getText(), token == JsonToken.VALUE_STRING);
  }

  /** The row that a value is. QLever writes null for one in which nothing is bound. */
  Json.Members row(Json value) {
    if (value instanceof Json.Members members) {
      return members;
    }
    if (value instanceof Json.Null) {
      return new Json.Members(Map.of());
    }
    throw fault("expected a row as a JSON object");
  }

  UnflatException fault(String cause) {
    return fault(
        json.currentTokenLocation(), cause + ". Check that the file holds SPARQL results.");
  }

  UnflatException fault(JsonLocation place, String message) {
    return UnflatException.at(
        name,
        line(place),
        place.getColumnNr() + (place.getLineNr() == movedLine ? columnsAhead : 0),
        message);
  }

  long line(JsonLocation place) {
    return place.getLineNr() + linesAhead;
  }
}
