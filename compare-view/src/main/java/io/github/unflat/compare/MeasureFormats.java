package io.github.unflat.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.unflat.Note;
import io.github.unflat.results.internal.DelimitedWriter;
import io.github.unflat.results.internal.TermJson;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** The measures for programs. */
final class MeasureFormats {
  private MeasureFormats() {}

  static Map<String, @Nullable Object> members(Measures row) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    members.put("query", row.query());
    members.put("view", row.view());
    members.put("variant", row.variant());
    members.putAll(row.numbers());
    members.put("note", row.note());
    return members;
  }

  static void json(List<Measures> measures, List<Note> notes, OutputStream out) throws IOException {
    try (JsonGenerator json = TermJson.generator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeArrayFieldStart("views");
      for (Measures row : measures) {
        json.writeStartObject();
        for (Map.Entry<String, @Nullable Object> member : members(row).entrySet()) {
          if (!"".equals(member.getValue())) {
            json.writeObjectField(member.getKey(), member.getValue());
          }
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("notes");
      for (Note note : notes) {
        if (note.kind() != Note.Kind.QUERY) {
          json.writeString(note.text());
        }
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static void csv(List<Measures> measures, OutputStream out) throws IOException {
    CSVPrinter csv = new CSVPrinter(new OutputStreamWriter(out, UTF_8), CSVFormat.RFC4180);
    csv.printRecord(members(Measures.none("", "", "", "")).keySet());
    for (Measures row : measures) {
      for (Object member : members(row).values()) {
        boolean formula =
            member instanceof String text
                && DelimitedWriter.looksLikeFormula(NodeFactory.createLiteralString(text));
        csv.print(formula ? "'" + member : "".equals(member) ? null : member);
      }
      csv.println();
    }
    csv.flush();
  }
}
