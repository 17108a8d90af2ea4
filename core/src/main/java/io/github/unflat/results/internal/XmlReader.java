package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** Reads SPARQL results XML. Document types are refused, so no entity can name another file. */
final class XmlReader implements FormatReader {
  private final String name;
  private final List<String> columns = new ArrayList<>();
  private Rows.@Nullable Builder rows;

  XmlReader(String name) {
    this.name = name;
  }

  @Override
  public void read(InputStream in) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    PushbackReader text = new PushbackReader(new InputStreamReader(new XmlControls(in), UTF_8));
    int first = text.read();
    while (Character.isWhitespace(first)) {
      first = text.read();
    }
    text.unread(first);
    try {
      document(factory.createXMLStreamReader(text));
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException broken) {
        throw broken;
      }
      Location place = e.getLocation();
      int line = place == null ? 0 : place.getLineNumber();
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      if (cause.contains("start and end within the same entity")
          || cause.contains("Premature end")) {
        throw new Truncation(line);
      }
      throw UnflatException.at(
          name,
          line,
          place == null ? 0 : place.getColumnNumber(),
          "not valid XML: "
              + Wording.trim(cause, 160)
              + " Mend it, or ask for the results as JSON.");
    }
  }

  private void document(XMLStreamReader xml) throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw fault(xml, "a DOCTYPE can name other files through entities, so it is not read");
      }
    }
    if (!xml.getLocalName().equals("sparql")) {
      throw fault(xml, "this XML is <" + xml.getLocalName() + ">, not <sparql> results");
    }
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        switch (xml.getLocalName()) {
          case "variable" -> {
            if (rows != null) {
              throw fault(xml, "a variable is named after the results have begun");
            }
            columns.add(attribute(xml));
          }
          case "results" -> rows = rows == null ? Rows.builder(Terms.variables(columns)) : rows;
          case "result" -> result(xml);
          case "boolean" ->
              throw fault(xml, "this is the answer to an ASK query, but a SELECT is needed");
          case "head", "link" -> {}
          default -> throw fault(xml, "<" + xml.getLocalName() + "> does not belong here");
        }
      }
    }
  }

  private void result(XMLStreamReader xml) throws XMLStreamException {
    if (rows == null) {
      throw fault(xml, "a <result> stands outside <results>");
    }
    int[] ids = new int[columns.size()];
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      int column = columns.indexOf(attribute(xml));
      if (column < 0) {
        throw fault(
            xml,
            "the binding "
                + Wording.quote(attribute(xml))
                + " is not among the variables of <head>");
      }
      ids[column] = rows.id(content(xml, 0));
    }
    rows.add(ids);
  }

  /** The term inside the current element. */
  private @Nullable Node content(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (xml.nextTag() == XMLStreamConstants.END_ELEMENT) {
      return null;
    }
    Node term = null;
    if (xml.getLocalName().equals("unbound")) {
      xml.nextTag();
    } else {
      term = term(xml, depth);
    }
    if (xml.nextTag() != XMLStreamConstants.END_ELEMENT) {
      throw fault(xml, "a binding holds two terms");
    }
    return term;
  }

  private Node term(XMLStreamReader xml, int depth) throws XMLStreamException {
    String language = xml.getAttributeValue(XMLConstants.XML_NS_URI, "lang");
    String direction = xml.getAttributeValue(null, "dir");
    String datatype = xml.getAttributeValue(null, "datatype");
    Node term =
        switch (xml.getLocalName()) {
          case "uri" -> NodeFactory.createURI(text(xml).strip());
          case "bnode" -> NodeFactory.createBlankNode(text(xml).strip());
          case "literal" -> Terms.literal(text(xml), language, direction, datatype);
          case "triple", "statement" -> depth < Limits.DEPTH ? triple(xml, depth + 1) : null;
          default -> null;
        };
    if (term == null) {
      throw fault(xml, "this <" + xml.getLocalName() + "> is not an RDF term");
    }
    return term;
  }

  private @Nullable Node triple(XMLStreamReader xml, int depth) throws XMLStreamException {
    List<@Nullable Node> parts = new ArrayList<>();
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      parts.add(content(xml, depth));
    }
    return parts.size() != 3 || parts.contains(null)
        ? null
        : NodeFactory.createTripleTerm(parts.get(0), parts.get(1), parts.get(2));
  }

  private static String text(XMLStreamReader xml) throws XMLStreamException {
    return XmlControls.restore(xml.getElementText());
  }

  private String attribute(XMLStreamReader xml) {
    String value = xml.getAttributeValue(null, "name");
    if (value == null) {
      throw fault(xml, "<" + xml.getLocalName() + "> has no name");
    }
    return value;
  }

  private UnflatException fault(XMLStreamReader xml, String cause) {
    return UnflatException.at(
        name,
        xml.getLocation().getLineNumber(),
        xml.getLocation().getColumnNumber(),
        cause + ". Check that the file holds plain SPARQL results.");
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows).map(builder -> builder.build(Origin.unknown()));
  }
}
