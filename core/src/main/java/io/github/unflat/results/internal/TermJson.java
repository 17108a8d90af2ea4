package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.github.unflat.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;

/** RDF terms as SPARQL results JSON has them. */
public final class TermJson {
  // Each level of tables, and there is at most one for each column, takes three levels of JSON.
  private static final int DEPTH = 3 * Limits.COLUMNS + 10;

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEPTH)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(DEPTH).build())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .build();

  private TermJson() {}

  /** A generator of UTF-8 that flushes the stream when closed, and leaves it open. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  public static void write(Node term, JsonGenerator json) throws IOException {
    json.writeStartObject();
    writeMembers(term, json);
    json.writeEndObject();
  }

  static byte[] bytes(Node term) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = generator(bytes)) {
      write(term, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Writes a term into an object that is already open. */
  public static void writeMembers(Node term, JsonGenerator json) throws IOException {
    if (term.isLiteral()) {
      json.writeStringField("type", "literal");
      json.writeStringField("value", term.getLiteralLexicalForm());
      if (!term.getLiteralLanguage().isEmpty()) {
        json.writeStringField("xml:lang", term.getLiteralLanguage());
        if (term.getLiteralBaseDirection() != null) {
          json.writeStringField("its:dir", term.getLiteralBaseDirection().direction());
        }
      } else if (!XSDDatatype.XSDstring.getURI().equals(term.getLiteralDatatypeURI())) {
        json.writeStringField("datatype", term.getLiteralDatatypeURI());
      }
    } else if (term.isTripleTerm()) {
      json.writeStringField("type", "triple");
      json.writeObjectFieldStart("value");
      json.writeFieldName("subject");
      write(term.getTriple().getSubject(), json);
      json.writeFieldName("predicate");
      write(term.getTriple().getPredicate(), json);
      json.writeFieldName("object");
      write(term.getTriple().getObject(), json);
      json.writeEndObject();
    } else {
      json.writeStringField("type", term.isBlank() ? "bnode" : "uri");
      json.writeStringField("value", term.isBlank() ? term.getBlankNodeLabel() : term.getURI());
    }
  }
}
