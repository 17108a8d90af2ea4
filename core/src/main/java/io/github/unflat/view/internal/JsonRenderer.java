package io.github.unflat.view.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.results.internal.TermJson;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** Any document as JSON, for views and reports that have no JSON of their own. */
public final class JsonRenderer implements Renderer {
  @Override
  public String name() {
    return "json";
  }

  @Override
  public List<String> extensions() {
    return List.of("json", "srj");
  }

  @Override
  public String mediaType() {
    return "application/json";
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    try (JsonGenerator json = TermJson.generator(out)) {
      json.writeStartObject();
      json.writeStringField("title", document.title());
      blocks(document.blocks(), json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return List.of();
  }

  private static void blocks(List<Block> blocks, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("blocks");
    for (Block block : blocks) {
      json.writeStartObject();
      if (block instanceof Table table) {
        table("table", table.title(), table, json);
      } else if (block instanceof Diagram diagram) {
        table("diagram", diagram.title(), diagram.table(), json);
      } else if (block instanceof Plot plot) {
        table("plot", plot.title(), plot.table(), json);
        json.writeStringField("kind", plot.kind().name().toLowerCase(Locale.ROOT));
      } else if (block instanceof Outline outline) {
        outline(outline, json);
      } else if (block instanceof Section section) {
        json.writeStringField("type", "section");
        json.writeStringField("title", section.heading());
        blocks(section.blocks(), json);
      } else if (block instanceof NoteBlock note) {
        json.writeStringField("type", "note");
        json.writeStringField("kind", note.note().kind().name().toLowerCase(Locale.ROOT));
        json.writeStringField("text", note.note().text());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void table(String type, String title, Table table, JsonGenerator json)
      throws IOException {
    json.writeStringField("type", type);
    json.writeStringField("title", title);
    columns(table.fields(), json);
    rows("rows", table.fields(), table.body(), json);
  }

  private static void columns(List<Field> fields, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("columns");
    for (Field field : fields) {
      json.writeStartObject();
      json.writeStringField("name", field.name());
      json.writeStringField("heading", field.heading());
      if (field.isNested()) {
        json.writeBooleanField("alternative", field.alternative());
        columns(field.fields(), json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void rows(
      String member, List<Field> fields, Content.Nested body, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(member);
    for (List<Content> row : body.rows()) {
      json.writeStartObject();
      for (int i = 0; i < fields.size(); i++) {
        if (row.get(i) instanceof Value value) {
          value(fields.get(i).name(), value, json);
        } else if (row.get(i) instanceof Content.Nested inner) {
          json.writeObjectFieldStart(fields.get(i).name());
          json.writeStringField("type", "table");
          rows("value", fields.get(i).fields(), inner, json);
          json.writeEndObject();
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    if (body.omitted() > 0) {
      json.writeNumberField("omitted", body.omitted());
    }
  }

  private static void outline(Outline outline, JsonGenerator json) throws IOException {
    json.writeStringField("type", "outline");
    json.writeStringField("title", outline.title());
    json.writeArrayFieldStart("lines");
    for (Outline.Line line : outline.lines()) {
      json.writeStartObject();
      json.writeNumberField("depth", line.depth());
      if (line.property() != null) {
        value("property", line.property(), json);
        json.writeStringField("direction", line.incoming() ? "-" : "+");
      }
      value("value", line.value(), json);
      if (line.descendants() >= 0) {
        json.writeNumberField("descendants", line.descendants());
      }
      if (line.openedAt() >= 0) {
        json.writeNumberField("openedAt", line.openedAt());
      }
      if (line.omitted() > 0) {
        json.writeNumberField("omitted", line.omitted());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void value(String member, Value value, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(member);
    TermJson.writeMembers(value.term(), json);
    if (!value.term().isLiteral()) {
      json.writeStringField("label", value.fullText());
    }
    json.writeEndObject();
  }
}
