package io.github.unflat.tabulator.internal.outline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.unflat.Note;
import io.github.unflat.results.internal.TermJson;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.PlainGraph;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.RDFDataMgr;

/** Writes a graphset for programs. */
public final class GraphsetFormats {
  private GraphsetFormats() {}

  public static void writeJson(
      List<Node> roots, Graphset graphset, List<Note> notes, OutputStream out) throws IOException {
    try (JsonGenerator json = TermJson.generator(out)) {
      json.writeStartObject();
      json.writeArrayFieldStart("roots");
      for (Node root : roots) {
        TermJson.write(root, json);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("graphs");
      for (PlainGraph graph : graphset.graphs()) {
        write(graph, json);
      }
      json.writeEndArray();
      if (isPartial(notes)) {
        json.writeBooleanField("partial", true);
      }
      String[] warnings =
          notes.stream()
              .filter(note -> note.kind() == Note.Kind.WARNING || note.kind() == Note.Kind.PARTIAL)
              .map(Note::text)
              .toArray(String[]::new);
      if (warnings.length > 0) {
        json.writeFieldName("warnings");
        json.writeArray(warnings, 0, warnings.length);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void write(PlainGraph graph, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeFieldName("name");
    TermJson.write(graph.name(), json);
    json.writeArrayFieldStart("edges");
    for (PlainEdge edge : graph.edges()) {
      json.writeStartObject();
      json.writeFieldName("property");
      TermJson.write(edge.property(), json);
      json.writeStringField("direction", edge.direction().sign());
      json.writeFieldName("value");
      TermJson.write(edge.value(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  public static void writeTriples(Graphset graphset, List<Note> notes, OutputStream out)
      throws IOException {
    if (isPartial(notes)) {
      out.write("# Partial result: the source gave only part of its answer.\n".getBytes(UTF_8));
    }
    try {
      RDFDataMgr.writeTriples(out, PlainGraphs.triples(graphset).iterator());
    } catch (RuntimeIOException failure) {
      throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure);
    }
    out.flush();
  }

  private static boolean isPartial(List<Note> notes) {
    return notes.stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL);
  }
}
