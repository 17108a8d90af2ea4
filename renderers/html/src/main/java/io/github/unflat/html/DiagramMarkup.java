package io.github.unflat.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.Ints;
import io.github.unflat.Note;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.DrawnPart;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Draws the heaviest part of a diagram, and hands all of it to the script that walks it. */
final class DiagramMarkup {
  /** More than this cannot be read, and takes ELK many seconds. */
  private static final int MOST_VERTICES = 100;

  private static final int FEWEST_VERTICES = 40;

  /** The pixels beyond which captions are too small to read in a picture that fits the page. */
  private static final int LEGIBLE_WIDTH = 1200;

  private final Diagram diagram;
  private final DiagramLayout layout;

  DiagramMarkup(Diagram diagram) {
    this.diagram = diagram;
    int count = MOST_VERTICES;
    DiagramLayout tried = new DiagramLayout(DrawnPart.of(diagram, count));
    // One that must be cut anyway is cut to what can be read.
    while (diagram.vertices().size() > MOST_VERTICES
        && tried.width > LEGIBLE_WIDTH
        && count > FEWEST_VERTICES) {
      count -= 20;
      tried = new DiagramLayout(DrawnPart.of(diagram, count));
    }
    layout = tried;
  }

  DiagramLayout layout() {
    return layout;
  }

  Optional<Note> warning() {
    return layout
        .part
        .warning()
        .map(
            note ->
                Note.warning(
                    note.text() + " Search, or choose a node, to see the rest around it."));
  }

  /** Writes the diagram. {@code level} is that of the heading of the chosen node. */
  void write(Writer out, int level) throws IOException {
    if (diagram.vertices().isEmpty()) {
      return;
    }

    Map<String, Object> variables =
        Map.of(
            "level",
            level,
            "dots",
            List.copyOf(layout.dots.values()),
            "edges",
            layout.edges,
            "width",
            layout.width,
            "height",
            layout.height,
            "tags",
            Printable.line(diagram.tagHeading()),
            "items",
            Printable.line(diagram.itemHeading()));
    // In JSON a "<" occurs only in strings, where its escape keeps it from ending the element.
    Stencil.of("diagram::whole", variables, "data")
        .fill(out, Stencil.markup(() -> out.write(json().replace("<", "\\u003c"))));
  }

  private String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeArrayFieldStart("tags");
      for (Value tag : diagram.tags()) {
        json.writeString(Printable.line(tag.fullText()));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("items");
      for (Diagram.Item item : diagram.items()) {
        json.writeStartObject();
        json.writeStringField("text", Printable.line(item.value().fullText()));
        json.writeStringField("link", Printable.line(item.value().link().orElse("")));
        indexes(json, "tags", item.tags());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("vertices");
      for (Diagram.Vertex vertex : BlockWriter.watched(diagram.vertices())) {
        vertex(json, vertex);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text.toString();
  }

  private static void vertex(JsonGenerator json, Diagram.Vertex vertex) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", Printable.line(vertex.name()));
    json.writeNumberField("weight", vertex.weight());
    indexes(json, "parents", vertex.parents());
    indexes(json, "tags", vertex.tags());
    indexes(json, "ownItems", vertex.ownItems());
    json.writeObjectFieldStart("facts");
    for (Map.Entry<String, String> fact : vertex.facts().entrySet()) {
      json.writeStringField(Printable.line(fact.getKey()), Printable.line(fact.getValue()));
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void indexes(JsonGenerator json, String name, List<Integer> indexes)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(Ints.toArray(indexes), 0, indexes.size());
  }
}
