package io.github.unflat.fca.internal.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.Rule;
import io.github.unflat.fca.Stability;
import io.github.unflat.fca.internal.search.SortedInts;
import io.github.unflat.fca.internal.search.StabilityCount;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** Writes a lattice and its basis as JSON, with numbers as indexes into the lists. */
final class LatticeJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private LatticeJson() {}

  static void write(
      Lattice lattice,
      List<Implication> basis,
      boolean basisSkipped,
      Optional<List<Rule>> rules,
      List<Note> notes,
      OutputStream out)
      throws IOException {
    StabilityCount.measure(lattice.concepts());
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      texts(json, "objects", lattice.context().objects());
      texts(json, "attributes", lattice.context().attributes());
      json.writeArrayFieldStart("concepts");
      for (Concept concept : lattice.concepts()) {
        if (concept.index() % 4096 == 0) {
          Progress.report("concepts written", concept.index());
        }
        concept(json, concept);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("implications");
      for (Implication rule : basis) {
        json.writeStartObject();
        numbers(json, "premise", rule.premise());
        numbers(json, "conclusion", rule.conclusion());
        json.writeNumberField("support", rule.support());
        json.writeEndObject();
      }
      json.writeEndArray();
      if (rules.isPresent()) {
        rules(json, rules.get());
      }
      if (basisSkipped) {
        json.writeBooleanField("implicationsSkipped", true);
      }
      if (notes.stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL)) {
        json.writeBooleanField("partial", true);
      }
      List<String> warnings = warnings(notes);
      if (!warnings.isEmpty()) {
        texts(json, "warnings", warnings);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** The notes that tell of something cut. */
  static List<String> warnings(List<Note> notes) {
    return notes.stream()
        .filter(note -> note.kind() == Note.Kind.WARNING || note.kind() == Note.Kind.PARTIAL)
        .map(Note::text)
        .toList();
  }

  private static void concept(JsonGenerator json, Concept concept) throws IOException {
    json.writeStartObject();
    numbers(json, "extent", concept.extent());
    numbers(json, "intent", concept.intent());
    Stability stability = concept.stability();
    if (stability.isExact()) {
      json.writeNumberField("stability", stability.low());
    } else {
      json.writeFieldName("stabilityBounds");
      json.writeArray(new double[] {stability.low(), stability.high()}, 0, 2);
    }
    numbers(json, "parents", Lists.transform(concept.parents(), Concept::index));
    json.writeEndObject();
  }

  private static void rules(JsonGenerator json, List<Rule> rules) throws IOException {
    json.writeArrayFieldStart("rules");
    for (int at = 0; at < rules.size(); at++) {
      if (at % 4096 == 0) {
        Progress.report("rules written", at);
      }
      Rule rule = rules.get(at);
      json.writeStartObject();
      numbers(json, "premise", rule.premise());
      numbers(json, "conclusion", rule.conclusion());
      json.writeNumberField("support", rule.support());
      json.writeNumberField("confidence", rule.confidence());
      numbers(json, "exceptions", rule.exceptions());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void texts(JsonGenerator json, String field, List<String> texts)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private static void numbers(JsonGenerator json, String field, List<Integer> positions)
      throws IOException {
    int[] numbers = SortedInts.toArray(positions);
    json.writeFieldName(field);
    json.writeArray(numbers, 0, numbers.length);
  }
}
