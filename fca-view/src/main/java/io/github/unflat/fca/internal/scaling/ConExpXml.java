package io.github.unflat.fca.internal.scaling;

import com.google.common.base.Strings;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Wording;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the first context of a file that ConExp saved. */
final class ConExpXml {
  private final XMLStreamReader xml;
  private final String file;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> attributes = new ArrayList<>();
  private final List<String> objects = new ArrayList<>();
  private final List<List<Integer>> rows = new ArrayList<>();
  // The list whose last entry the next name belongs to.
  private List<String> unnamed = new ArrayList<>();
  private int contexts;

  private ConExpXml(XMLStreamReader xml, String file) {
    this.xml = xml;
    this.file = file;
  }

  static boolean starts(String text) {
    return text.stripLeading().startsWith("<") && text.contains("<ConceptualSystem");
  }

  static FormalContext parse(String text, String file, Consumer<Note> notes) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      String body = text.stripLeading();
      return new ConExpXml(factory.createXMLStreamReader(new StringReader(body)), file).read(notes);
    } catch (XMLStreamException e) {
      throw UnflatException.at(
          file,
          e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
          0,
          "this ConExp file is cut short, or its XML is broken. Save it again.");
    }
  }

  private FormalContext read(Consumer<Note> notes) throws XMLStreamException {
    boolean inFirst = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (xml.hasName() && xml.getLocalName().equals("Context")) {
        inFirst = event == XMLStreamConstants.START_ELEMENT && ++contexts == 1;
      } else if (inFirst && event == XMLStreamConstants.START_ELEMENT) {
        element();
      }
    }
    if (contexts == 0) {
      throw UnflatException.at(file, 0, 0, "this ConExp file holds no context. Save it again.");
    }
    if (contexts > 1) {
      notes.accept(
          Note.warning(
              file
                  + ": only the first of its "
                  + Wording.count(contexts, "context")
                  + " was read."));
    }
    return FormalContext.of(objects, attributes, rows);
  }

  private void element() throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "Attribute" -> {
        if (positions.put(identifier("Identifier"), attributes.size()) != null) {
          throw fault(
              "two attributes have the identifier " + Wording.quote(identifier("Identifier")));
        }
        start(attributes);
      }
      case "Object" -> {
        rows.add(new ArrayList<>());
        start(objects);
      }
      case "Name" -> {
        if (!unnamed.isEmpty()) {
          unnamed.set(unnamed.size() - 1, xml.getElementText().strip());
        }
      }
      case "HasAttribute" -> {
        Integer position = positions.get(identifier("AttributeIdentifier"));
        if (position == null || rows.isEmpty()) {
          throw fault("this cross belongs to no object, or to an attribute that is not listed");
        }
        rows.get(rows.size() - 1).add(position);
      }
      default -> {}
    }
  }

  private void start(List<String> names) {
    names.add(Integer.toString(names.size() + 1));
    unnamed = names;
  }

  private String identifier(String attribute) {
    return Strings.nullToEmpty(xml.getAttributeValue(null, attribute)).strip();
  }

  private UnflatException fault(String cause) {
    return UnflatException.at(
        file, xml.getLocation().getLineNumber(), 0, cause + ". Save the file again from ConExp.");
  }
}
