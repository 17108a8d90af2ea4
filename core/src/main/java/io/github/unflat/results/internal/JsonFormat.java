package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What the readers of JSON share: telling the dialects apart, and explaining bad syntax. */
abstract class JsonFormat implements FormatReader {
  final String name;

  JsonFormat(String name) {
    this.name = name;
  }

  /** The reader for what the members of the first object, if there is one, show. */
  static JsonFormat of(Start start, ReadSettings settings) {
    Map<String, JsonToken> members = new HashMap<>();
    boolean oneLine = false;
    boolean several = false;
    try (JsonParser json = TermJson.FACTORY.createParser(start.text().replace("\\U", "\\u"))) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return new PlainJsonReader(start.name(), settings);
      }
      int line = json.currentLocation().getLineNr();
      for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
        members.put(member, json.nextToken());
        oneLine = json.currentLocation().getLineNr() == line;
        json.skipChildren();
      }
      oneLine = json.currentLocation().getLineNr() == line;
      several = json.nextToken() != null;
    } catch (IOException cutShort) {
      // The reader that the members so far suggest will tell what is wrong, if anything is.
    }
    if (Stream.of("head", "results", "unflat")
        .anyMatch(member -> members.get(member) == JsonToken.START_OBJECT)) {
      return new SparqlJsonReader(start.name());
    }
    boolean lines = !settings.reply() && (several || start.isNamed("jsonl|ndjson"));
    if (!lines
        && members.get("res") == JsonToken.START_ARRAY
        && Stream.of("selected", "query").anyMatch(members::containsKey)) {
      return new QleverJsonReader(start.name());
    }
    boolean loneRow =
        !settings.reply()
            && (oneLine || members.containsKey("@graph"))
            && members.keySet().stream().noneMatch(SparqlJsonReader::tellsOfNoRows);
    return lines || loneRow
        ? new PlainJsonReader(start.name(), settings)
        : new SparqlJsonReader(start.name());
  }

  /**
   * Reads the value at the cursor.
   *
   * @param bytes what the parser reads from
   */
  abstract void read(JsonCursor json, Window bytes) throws IOException;

  @Override
  public final InputStream mended(InputStream in) {
    return new LongEscapes(in);
  }

  @Override
  public final void read(InputStream in) throws IOException {
    Window bytes = new Window(in);
    try (JsonParser parser = TermJson.FACTORY.createParser(bytes)) {
      JsonCursor json = new JsonCursor(parser, name);
      try {
        parser.nextToken();
        read(json, bytes);
        if (parser.nextToken() != null) {
          throw json.fault("more follows the end of the result");
        }
      } catch (JsonProcessingException e) {
        JsonLocation place = parser.currentLocation();
        if (e instanceof JsonEOFException
            || e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
          throw new Truncation(json.line(place));
        }
        String cause =
            e.getOriginalMessage()
                .replaceFirst(
                    "(?s)[:(] ?(was expecting|expected|for \\w+ starting|from `|has to be).*", "");
        throw json.fault(
            place,
            "not valid JSON: " + Wording.trim(cause, 120) + ". Mend it, or download it again.");
      }
    }
  }
}
