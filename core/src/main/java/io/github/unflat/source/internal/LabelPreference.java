package io.github.unflat.source.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/**
 * Which of a resource's labels is shown.
 *
 * @param properties those that the user named, which win over the usual ones
 */
public record LabelPreference(boolean enabled, List<String> languages, List<Node> properties) {
  /** Any vocabulary's "name" and "title" count as labels. */
  static final String NAME_OR_TITLE = "[/#:](name|title)$";

  private static final Pattern NAMING = Pattern.compile(NAME_OR_TITLE, Pattern.CASE_INSENSITIVE);
  private static final List<Node> USUAL =
      Stream.of(
              "http://www.w3.org/2000/01/rdf-schema#label",
              "http://www.w3.org/2004/02/skos/core#prefLabel")
          .map(NodeFactory::createURI)
          .toList();

  /** The properties that are known by IRI, the best first. */
  List<Node> knownProperties() {
    return Stream.concat(properties.stream(), USUAL.stream()).toList();
  }

  /** The best label among the statements about one resource. */
  Optional<Node> best(Stream<Triple> statements) {
    List<Node> known = knownProperties();
    ToIntFunction<Triple> property =
        triple ->
            known.contains(triple.getPredicate())
                ? known.indexOf(triple.getPredicate())
                : known.size();
    return statements
        .filter(
            triple ->
                triple.getObject().isLiteral()
                    && (known.contains(triple.getPredicate()) || isNaming(triple.getPredicate())))
        .filter(triple -> !triple.getObject().getLiteralLexicalForm().isBlank())
        .min(
            Comparator.<Triple>comparingInt(
                    triple -> Math.min(property.applyAsInt(triple), properties.size()))
                .thenComparingInt(triple -> rank(triple.getObject().getLiteralLanguage()))
                .thenComparingInt(property)
                .thenComparingInt(triple -> triple.getObject().getLiteralLanguage().length())
                .thenComparing(
                    triple ->
                        triple.getObject().getLiteralLanguage()
                            + " "
                            + triple.getObject().getLiteralLexicalForm()))
        .map(Triple::getObject);
  }

  /** The language of a label, unless it is one that was asked for, English or none. */
  Optional<String> foreignLanguage(Node label) {
    return Optional.of(label.getLiteralLanguage()).filter(tag -> rank(tag) > 2 * languages.size());
  }

  private static boolean isNaming(Node property) {
    String iri = property.getURI();
    return NAMING
        .matcher(iri)
        .region(Math.max(0, iri.length() - "/title".length()), iri.length())
        .find();
  }

  private int rank(String language) {
    for (int i = 0; i < languages.size(); i++) {
      if (language.equalsIgnoreCase(languages.get(i))) {
        return 2 * i;
      }
      if (primary(language).equals(primary(languages.get(i)))) {
        return 2 * i + 1;
      }
    }
    return 2 * languages.size() + (List.of("", "en", "mul").contains(primary(language)) ? 0 : 1);
  }

  static String primary(String language) {
    int dash = language.indexOf('-');
    return (dash < 0 ? language : language.substring(0, dash)).toLowerCase(Locale.ROOT);
  }
}
