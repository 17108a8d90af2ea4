package io.github.unflat.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import io.github.unflat.Scalar;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.XSD;

/** What a term says about itself when it has no label. */
final class TermText {
  private static final Set<String> BOOLEANS = Set.of("true", "false", "1", "0");
  private static final Pattern HIERARCHICAL =
      Pattern.compile("(?s)[a-zA-Z][\\w+.-]*://([^/?#]*)([^?#]*)(\\?[^#]*)?(?:#(.*))?");

  private static final Pattern IMAGE_SIZE = Pattern.compile("\\?(width=\\d+)?");

  private TermText() {}

  static String of(Node term) {
    if (term.isLiteral()) {
      return term.getLiteralLexicalForm();
    }
    if (term.isURI()) {
      return localName(term.getURI());
    }
    if (term.isTripleTerm()) {
      return of(term.getTriple(), TermText::of);
    }
    return term.isBlank() ? "_:" + term.getBlankNodeLabel() : term.toString();
  }

  static String of(Triple triple, Function<Node, String> text) {
    return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
        .map(text)
        .collect(joining(" ", "« ", " »"));
  }

  static Value.Kind kind(Node term) {
    if (!term.isLiteral()) {
      return term.isURI()
          ? Value.Kind.RESOURCE
          : term.isBlank() ? Value.Kind.BLANK : Value.Kind.TEXT;
    }
    String datatype = term.getLiteralDatatypeURI();
    if (datatype.equals(XSD.xboolean.getURI())) {
      return BOOLEANS.contains(term.getLiteralLexicalForm()) ? Value.Kind.BOOLEAN : Value.Kind.TEXT;
    }
    return datatype.equals(XSD.xstring.getURI())
        ? Value.Kind.TEXT
        : Scalar.of(term).filter(Scalar::isDeclared).map(TermText::kind).orElse(Value.Kind.TEXT);
  }

  private static Value.Kind kind(Scalar scalar) {
    return switch (scalar.kind()) {
      case NUMBER -> Value.Kind.NUMBER;
      case YEAR -> scalar.zone().isEmpty() ? Value.Kind.NUMBER : Value.Kind.TEXT;
      case MONTH -> Value.Kind.TEXT;
      case DATE -> Value.Kind.DATE;
      case DATE_TIME -> Value.Kind.DATE_TIME;
    };
  }

  /** The decoded segments of an IRI that say something: host, path, query and fragment. */
  static List<String> segments(String iri) {
    Matcher parts = HIERARCHICAL.matcher(iri);
    if (!parts.matches()) {
      return List.of(iri.startsWith("mailto:") ? iri.substring("mailto:".length()) : iri);
    }
    List<String> segments = new ArrayList<>();
    segments.add(parts.group(1));
    Splitter.on('/')
        .omitEmptyStrings()
        .split(parts.group(2))
        .forEach(segment -> segments.add(decode(segment)));
    String query = parts.group(3);
    if (query != null && !IMAGE_SIZE.matcher(query).matches()) {
      segments.set(segments.size() - 1, segments.get(segments.size() - 1) + decode(query));
    }
    String fragment = parts.group(4);
    if (fragment != null && !fragment.isEmpty()) {
      segments.add(decode(fragment));
    }
    return segments;
  }

  private static String localName(String iri) {
    List<String> segments = segments(iri);
    String last = segments.get(segments.size() - 1);
    if (segments.size() > 1 && last.matches("this|me|id|i|it")) {
      last = segments.get(segments.size() - 2);
    }
    return last.isBlank() ? iri : last;
  }

  private static String decode(String segment) {
    // A plus sign between words stands for a space; elsewhere, as in C++, it is itself.
    String spaced =
        segment.indexOf('+') < 0
            ? segment
            : segment.replaceAll("(?<=[^+])\\+(?=[^+_])", " ").replace("+", "%2B");
    try {
      String decoded = URLDecoder.decode(spaced.replace('_', ' '), UTF_8);
      return decoded.indexOf('\uFFFD') < 0 ? decoded : segment;
    } catch (IllegalArgumentException notPercentEncoded) {
      return segment.replace('_', ' ');
    }
  }
}
