package io.github.unflat.document;

import io.github.unflat.table.Origin;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.table.internal.DataFacts;
import io.github.unflat.table.internal.Wishes;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the text of each term for people, from its labels, its IRI and the column that it is in.
 */
final class TermNames {
  private static final Pattern MEANT_AS_ADDRESS =
      Pattern.compile(
          "(?i)(.* )?(url|homepage|home page|website|web site|webpage|web page|landing page|link|href)s?");

  /** What the resources of a column show. */
  enum Style {
    LABEL,
    /** The label, or else the whole IRI. */
    ADDRESS,
    /** A short identifier, since the label stands beside it. */
    BESIDE_LABEL,
    ID,
    BOTH
  }

  private final Identifiers identifiers;
  private final DataFacts facts;
  private final ColumnRoles roles;
  private final Wishes.Naming naming;

  TermNames(Origin origin) {
    identifiers = new Identifiers(origin);
    facts = DataFacts.of(origin.labels());
    roles = new ColumnRoles(origin.query());
    naming = Wishes.of(origin).naming();
  }

  Style style() {
    return Style.valueOf(naming.name());
  }

  Style style(Var column, BooleanSupplier besideLabel) {
    if (naming == Wishes.Naming.ID) {
      return Style.ID;
    }
    if (besideLabel.getAsBoolean()) {
      return Style.BESIDE_LABEL;
    }
    return naming == Wishes.Naming.LABEL
            && roles.descriptions(column).anyMatch(MEANT_AS_ADDRESS.asMatchPredicate())
        ? Style.ADDRESS
        : style();
  }

  boolean labels(Var label, Var resource) {
    return roles.labels(label, resource);
  }

  /**
   * The value of an IRI.
   *
   * @param selected whether the query chose the label, which is then shown in any language
   */
  Value resource(Node term, @Nullable String label, boolean selected, Style style) {
    String iri = term.getURI();
    String language = selected ? "" : facts.foreignLanguage(term).orElse("");
    String usable = language.isEmpty() || Identifiers.isOpaque(iri) ? label : null;
    // Wikidata's label service gives the local name to what has no label.
    if (usable != null && Identifiers.isOpaque(iri) && iri.endsWith("/" + usable)) {
      usable = null;
    }
    String text =
        switch (style) {
          case LABEL -> usable != null ? usable : identifiers.name(term);
          case ADDRESS ->
              usable != null
                  ? usable
                  : Value.of(term).isImage() || iri.startsWith("mailto:")
                      ? identifiers.name(term)
                      : iri;
          case BESIDE_LABEL -> identifiers.brief(iri);
          case ID -> identifiers.exact(iri);
          case BOTH -> usable != null ? usable : identifiers.exact(iri);
        };
    String qualifier =
        !text.equals(usable) ? "" : style == Style.BOTH ? identifiers.exact(iri) : language;
    return new Value(text, Value.Kind.RESOURCE, term, qualifier);
  }
}
