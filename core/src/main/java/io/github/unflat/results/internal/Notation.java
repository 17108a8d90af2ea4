package io.github.unflat.results.internal;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** How a file spells a term as text. This is the one place that knows each tool's way. */
enum Notation {
  /** No syntax, as in CSV and Wikidata's downloads. */
  PLAIN,
  /** Turtle's syntax, as in the W3C's TSV. */
  TURTLE,
  /** The same in a file that does not promise it, so that whatever is no term is text. */
  TURTLE_OR_TEXT,
  /** Quotes without escapes, and IRIs with or without brackets: the JSON of Comunica and QLever. */
  UNESCAPED;

  private static final String IRI = "[a-zA-Z][\\w+.-]*:[^\\s<>\"]*";
  private static final String TAG = "@[a-zA-Z]+(-[\\w-]+)?";
  private static final Pattern BARE_IRI = Pattern.compile(IRI);
  // What nobody would write as text.
  private static final Pattern SURELY_TERM =
      Pattern.compile(
          "(?s)<" + IRI + ">|<<.*<" + IRI + ">.*>>|\".*\"(" + TAG + "|\\^\\^<?" + IRI + ">?)");
  private static final Pattern QUOTED = Pattern.compile("(?s)\".*\"");
  private static final Pattern ESCAPED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\[tnr\"\\\\uU])*+\"");
  private static final Pattern BARE_TERM =
      Pattern.compile("_:\\S+|[+-]?[\\d.]+([eE][+-]?\\d+)?|true|false|");

  /** The term, or null if the text is none. */
  @Nullable Node term(String text) {
    return switch (this) {
      case PLAIN -> Terms.untyped(text);
      case TURTLE -> turtle(text.strip());
      case TURTLE_OR_TEXT -> orText(turtle(text.strip()), text);
      case UNESCAPED -> orText(unescaped(text), text);
    };
  }

  /** Whether all the fields of a table are terms, and some could not be plain text instead. */
  static boolean isAllTurtle(Collection<String> fields) {
    return showsTurtle(fields)
        || (fields.stream().allMatch(field -> matches(field, ESCAPED, BARE_TERM))
            && fields.stream().anyMatch(ESCAPED.asMatchPredicate()));
  }

  /** The notation of each column of a table whose header does not tell, by some of its values. */
  static List<Notation> ofColumns(List<List<String>> columns) {
    boolean shown = columns.stream().anyMatch(Notation::showsTurtle);
    return columns.stream()
        .map(values -> shown && mayBeTurtle(values) ? TURTLE_OR_TEXT : PLAIN)
        .toList();
  }

  /** The notation of all the strings in some JSON objects. */
  static Notation ofStrings(Collection<String> strings) {
    if (showsTurtle(strings) && strings.stream().noneMatch(text -> text.contains("\"^^http"))) {
      return TURTLE_OR_TEXT;
    }
    boolean comunica =
        strings.stream()
                .allMatch(
                    text ->
                        matches(text, BARE_IRI, QUOTED, SURELY_TERM)
                            || text.matches("_:\\S+|<<.*>>"))
            && strings.stream().anyMatch(text -> text.startsWith("\""));
    return comunica ? UNESCAPED : PLAIN;
  }

  static boolean isSurelyTerm(String text) {
    return matches(text, SURELY_TERM);
  }

  private static boolean showsTurtle(Collection<String> values) {
    return mayBeTurtle(values) && values.stream().anyMatch(Notation::isSurelyTerm);
  }

  private static boolean mayBeTurtle(Collection<String> values) {
    return values.stream().allMatch(value -> matches(value, SURELY_TERM, QUOTED, BARE_TERM));
  }

  private static boolean matches(String text, Pattern... patterns) {
    String stripped = text.strip();
    for (Pattern pattern : patterns) {
      if (pattern.matcher(stripped).matches()) {
        return true;
      }
    }
    return false;
  }

  private static Node orText(@Nullable Node term, String text) {
    return Objects.requireNonNullElseGet(term, () -> Terms.untyped(text));
  }

  private static @Nullable Node turtle(String text) {
    // A spreadsheet saves "text"@en as """text""@en".
    boolean requoted = text.length() > 3 && text.startsWith("\"\"\"") && text.endsWith("\"");
    Node term =
        requoted
            ? turtleOrQlever(text.substring(1, text.length() - 1).replace("\"\"", "\""))
            : null;
    return term != null ? term : turtleOrQlever(text);
  }

  private static @Nullable Node turtleOrQlever(String text) {
    Node term = Terms.typed(text);
    // QLever escapes a line feed and nothing else. An escaped last quote means a line cut short.
    return term != null || !text.startsWith("\"") || text.endsWith("\\\"")
        ? term
        : Terms.betweenOuterQuotes(text.replace("\\n", "\n"));
  }

  private static @Nullable Node unescaped(String text) {
    if (text.startsWith("\"")) {
      return Terms.betweenOuterQuotes(text);
    }
    if (text.startsWith("<<")) {
      // Comunica leaves out the brackets of the IRIs in a triple too.
      Node triple = Terms.typed(text);
      return triple != null
          ? triple
          : Terms.typed(text.replaceAll("(?<=<<|\\s|\\^\\^)(" + IRI + ")(?=\\s|>>)", "<$1>"));
    }
    return matches(text, BARE_IRI) ? NodeFactory.createURI(text) : Terms.typed(text);
  }
}
