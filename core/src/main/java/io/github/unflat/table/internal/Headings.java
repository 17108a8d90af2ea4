package io.github.unflat.table.internal;

import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.vocabulary.RDF;

/** What a query tells about the meaning of its variables. */
public final class Headings {
  private static final Pattern CRYPTIC =
      Pattern.compile("(?i)_*([a-z]{1,2}|var|val|obj|col|[b-df-hj-np-tv-xz]{3})?_?\\d*");
  private static final Set<String> TYPE_PROPERTIES =
      Set.of(RDF.uri + "type", "http://www.wikidata.org/prop/direct/P31");

  private final Map<Var, Node> classes = new HashMap<>();
  private final Map<Var, Node> properties = new HashMap<>();

  private final Map<Var, Node> subjectOf = new HashMap<>();
  private final Map<Var, String> roles = new HashMap<>();

  public Headings(Optional<SelectQuery> query) {
    query.flatMap(SelectQuery::syntax).ifPresent(syntax -> collect(syntax.getQueryPattern()));
  }

  private void collect(Element element) {
    for (TriplePath triple : Patterns.triples(element)) {
      Node property = triple.isTriple() ? triple.getPredicate() : null;
      if (property instanceof Var variable) {
        role(triple.getSubject(), "subject");
        role(variable, "property");
        role(triple.getObject(), "value");
      }
      if (property == null || !property.isURI()) {
        continue;
      }
      if (triple.getSubject() instanceof Var subject) {
        subjectOf.putIfAbsent(subject, property);
      }
      if (triple.getObject() instanceof Var object) {
        properties.putIfAbsent(object, property);
      } else if (triple.getSubject() instanceof Var subject
          && triple.getObject().isURI()
          && TYPE_PROPERTIES.contains(property.getURI())) {
        classes.putIfAbsent(subject, triple.getObject());
      }
    }
    if (element instanceof ElementSubQuery subquery) {
      collect(subquery.getQuery().getQueryPattern());
    } else if (!Patterns.onlyRemoves(element)) {
      Patterns.children(element).forEach(this::collect);
    }
  }

  private void role(Node term, String role) {
    if (term instanceof Var variable && CRYPTIC.matcher(variable.getVarName()).matches()) {
      roles.putIfAbsent(variable, role);
    }
  }

  /**
   * A heading that the query cannot give: a file's own, or the class of a cryptic subject in the
   * data.
   */
  public Optional<String> given(Var variable, Origin origin) {
    return Optional.ofNullable(origin.headings().get(variable))
        .or(
            () ->
                Optional.ofNullable(subjectOf.get(variable))
                    .filter(
                        property ->
                            CRYPTIC.matcher(variable.getVarName()).matches()
                                && source(variable).isEmpty())
                    .flatMap(origin.labels()::domain)
                    .flatMap(
                        type ->
                            Optional.ofNullable(origin.labels().of(List.of(type)).get(type))
                                .or(() -> noun(type))));
  }

  private static Optional<String> noun(Node term) {
    return Optional.of(localName(term)).filter(name -> !isCode(name)).map(Headings::phrase);
  }

  /** The class or property that names a variable better than its own name does. */
  public Optional<Node> source(Var column) {
    Var variable = subject(column);
    String name = variable.getVarName();
    Stream<Node> candidates =
        Stream.of(classes.get(variable), properties.get(variable)).filter(Objects::nonNull);
    if (CRYPTIC.matcher(name).matches()) {
      return candidates.findFirst();
    }
    // ?pop for :population is an abbreviation; ?age for :age is not.
    return candidates
        .filter(
            term ->
                name.length() <= 4
                    && localName(term).matches("(?i)" + Pattern.quote(name) + "(?-i)\\p{Ll}{2}.*"))
        .findFirst();
  }

  /** The heading of a variable, as far as it can be told without looking up a label. */
  public String heading(Var variable) {
    return source(variable)
        .flatMap(Headings::noun)
        .or(() -> Optional.ofNullable(roles.get(subject(variable))))
        .orElseGet(() -> Wording.words(subject(variable).getVarName()));
  }

  /** The name of a table whose key is this variable, such as {@code musicComposers}. */
  public String tableName(Var key) {
    String plural = Wording.plural(heading(key));
    String name =
        Pattern.compile(" (.)")
            .matcher(plural)
            .replaceAll(word -> Matcher.quoteReplacement(word.group(1).toUpperCase(Locale.ROOT)));
    return Variables.legal(name).isEmpty() ? "table" : Variables.legal(name);
  }

  /** A property's or class's local name as a noun phrase: {@code hasCity} is "city". */
  public static String phrase(String localName) {
    return Wording.words(localName).replaceFirst("^(has|had) (?=\\S)", "");
  }

  /** A label column stands for what it labels. */
  private static Var subject(Var column) {
    return Variables.owner(column)
        .filter(owner -> Variables.label(owner).equals(column))
        .orElse(column);
  }

  private static boolean isCode(String name) {
    return name.isEmpty() || name.matches("[A-Za-z]*_?\\d{2,}|[PQ]\\d");
  }

  private static String localName(Node term) {
    return term.getURI().replaceFirst("(?s)^.*[/#:](?=[^/#])", "").replaceFirst("[/#]$", "");
  }
}
