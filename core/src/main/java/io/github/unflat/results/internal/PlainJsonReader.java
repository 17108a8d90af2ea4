package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonToken;
import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects as rows, from an array or one to a line: our own plain JSON, Wikidata's
 * download, and what Comunica, grlc, sparql-transformer and ROBOT write.
 */
final class PlainJsonReader extends JsonFormat {
  private static final String PARTIAL = "Partial result";

  private final ReadSettings settings;
  private final List<Json.Members> objects = new ArrayList<>();
  private final KeyOrder keys = new KeyOrder();
  private final List<Note> notes = new ArrayList<>();
  private final Map<Json.Text, Json.Text> texts = new HashMap<>();
  private @Nullable Rows rows;

  PlainJsonReader(String name, ReadSettings settings) {
    super(name);
    this.settings = settings;
  }

  @Override
  void read(JsonCursor json, Window bytes) throws IOException {
    try {
      if (json.parser().currentToken() == JsonToken.START_ARRAY) {
        while (json.element()) {
          add(json.value(), json);
        }
      } else {
        for (; json.parser().currentToken() != null; json.parser().nextToken()) {
          add(json.value(), json);
        }
      }
    } catch (IOException brokenOff) {
      rows = objects.isEmpty() ? null : build(json);
      throw brokenOff;
    }
    rows = build(json);
  }

  private void add(Json value, JsonCursor json) {
    Json.Members object = json.row(value);
    if (object.get("@graph") instanceof Json.Items graph) {
      graph.items().forEach(item -> add(item, json));
      return;
    }
    String reason = object.text(ObjectLevel.PARTIAL);
    if (reason != null) {
      notes.add(Note.partial(reason.startsWith(PARTIAL) ? reason : PARTIAL + ": " + reason));
    }
    if (reason == null || object.byName().size() > 1) {
      keys.add(ObjectLevel.keys(object));
      // Flat rows repeat their values, and all are held until the end.
      for (Map.Entry<String, Json> member : object.byName().entrySet()) {
        if (member.getValue() instanceof Json.Text text) {
          member.setValue(texts.computeIfAbsent(text, first -> first));
        }
      }
      objects.add(object);
    }
  }

  private Rows build(JsonCursor json) {
    ObjectLevel level = new ObjectLevel(objects, json);
    boolean flat = level.schema().depth() == 1;
    // The tools that write terms into strings write nothing else.
    Notation notation =
        flat && texts.keySet().stream().allMatch(Json.Text::quoted)
            ? Notation.ofStrings(texts.keySet().stream().map(Json.Text::text).toList())
            : Notation.PLAIN;
    if (notation != Notation.PLAIN) {
      settings
          .remarks()
          .accept(Note.info(name + ": strings such as \"\\\"text\\\"\" were read as RDF terms."));
    }
    ObjectLevel.Cells cells = new ObjectLevel.Cells(notation);
    Origin origin = Origin.unknown().withHeadings(level.headings()).withNotes(notes);
    if (flat) {
      Rows.Builder builder = Rows.builder(level.schema().variables());
      for (Json.Members object : objects) {
        Row row = level.row(object, cells);
        builder.add(
            IntStream.range(0, row.cells().size()).map(i -> builder.id(row.term(i))).toArray());
      }
      return builder.build(origin);
    }
    Cell.Table body =
        new Cell.Table(objects.stream().map(object -> level.row(object, cells)).toList(), 0);
    if (cells.omitted() > 0 && notes.isEmpty()) {
      origin =
          origin.withNote(
              Note.warning(
                  "Lists were cut before this result was saved, and lack "
                      + Wording.count(cells.omitted(), "row")
                      + "."));
    }
    return new NestedTable(level.schema(), body, origin).flatten();
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows);
  }
}
