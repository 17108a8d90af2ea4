package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** Reads the objects that stand for a term: those of SPARQL JSON, its forerunners, and JSON-LD. */
final class JsonTerms {
  private static final Set<String> TYPES =
      Set.of("uri", "bnode", "literal", "typed-literal", "triple", "statement", "table");
  private static final Set<String> UNTYPED_MEMBERS =
      Set.of("value", "@value", "language", "@language", "datatype", "@type", "@direction");

  private JsonTerms() {}

  /** Whether an object among plain JSON is a term, and not a row of a list. */
  static boolean isTerm(Json.Members cell) {
    String type = cell.text("type");
    if (type != null) {
      return TYPES.contains(type)
          && (cell.byName().containsKey("value") || type.equals("statement"));
    }
    // As sparql-transformer writes a literal.
    String language = cell.text("language", "@language");
    return cell.text("value", "@value") != null
        && UNTYPED_MEMBERS.containsAll(cell.byName().keySet())
        && (language == null
            ? cell.text("@value", "datatype") != null
            : language.matches("[a-z]{2,3}(-[a-zA-Z0-9]+){0,9}"));
  }

  /** The term in a cell, or null if nothing is bound. */
  static @Nullable Node read(Json cell, JsonCursor place) {
    if (cell instanceof Json.Members members) {
      return read(members, place);
    }
    if (cell instanceof Json.Items) {
      throw place.fault("expected a term as a JSON object");
    }
    return cell instanceof Json.Text text ? Terms.untyped(text.text()) : null;
  }

  private static @Nullable Node read(Json.Members cell, JsonCursor place) {
    String type = cell.text("type");
    type = type != null ? type : isTerm(cell) ? "literal" : "";
    if (cell.byName().get("value") instanceof Json.Null) {
      return null;
    }
    if (type.equals("table")) {
      throw place.fault("a table needs head.schema");
    }
    if (type.equals("triple") || type.equals("statement")) {
      // Stardog has the parts beside the type, and the older Jena calls the second a property.
      Json.Members parts = cell.get("value") instanceof Json.Members inner ? inner : cell;
      return NodeFactory.createTripleTerm(
          part(parts, place, "subject", "s"),
          part(parts, place, "predicate", "property", "p"),
          part(parts, place, "object", "o"));
    }
    String value = cell.text("value", "@value");
    Node term = value == null ? null : simple(type, value, cell);
    if (term == null) {
      throw place.fault(
          "this term has no value, a bad language tag or the unknown type " + Wording.quote(type));
    }
    return term;
  }

  private static @Nullable Node simple(String type, String value, Json.Members cell) {
    return switch (type) {
      case "uri" -> NodeFactory.createURI(value);
      case "bnode" -> NodeFactory.createBlankNode(value);
      case "literal", "typed-literal" ->
          Terms.literal(
              value,
              cell.text("xml:lang", "lang", "language", "@language"),
              cell.text("its:dir", "@direction"),
              cell.text("datatype", "@type"));
      default -> null;
    };
  }

  private static Node part(Json.Members triple, JsonCursor place, String... names) {
    Node term = read(triple.get(names), place);
    if (term == null) {
      throw place.fault("this triple has no " + names[0]);
    }
    return term;
  }
}
