package io.github.unflat.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Origin;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.vocabulary.RDF;

/** What a query tells about the meaning of its variables. */
public final class Headings {
  private static final Pattern CRYPTIC =
      Pattern.compile("(?i)_*([a-z]{1,2}|var|val|obj|col|[b-df-hj-np-tv-xz]{3})?_?\\d*");
  private static final Pattern FRAGMENT =
      Pattern.compile("(?i)via|to|of|in|on|at|by|for|with|is|has|had");
  private static final Pattern KIND_OF_LABEL =
      Pattern.compile("(?i)pref|preferred|alt|hidden|short|long|rdfs|skos|has|en|english");
  private static final Set<String> TYPE_PROPERTIES =
      Set.of(RDF.uri + "type", "http://www.wikidata.org/prop/direct/P31");

  private final Map<Var, Node> classes = new HashMap<>();
  private final Map<Var, Node> properties = new HashMap<>();

  private final Map<Var, Node> subjectOf = new HashMap<>();
  private final Map<Var, String> roles = new HashMap<>();

  private final Set<Var> mentioned = new HashSet<>();
  private final boolean forPeople;

  private Headings(Optional<SelectQuery> query, boolean forPeople) {
    this.forPeople = forPeople;
    query
        .flatMap(SelectQuery::syntax)
        .map(ElementSubQuery::new)
        .ifPresent(
            whole -> {
              collect(whole);
              Patterns.walkDeep(whole).forEach(part -> mentioned.addAll(Patterns.mentioned(part)));
            });
  }

  /** The headings that name the lists of a schema. Programs rely on them, so they never change. */
  public static Headings forSchemas(Optional<SelectQuery> query) {
    return new Headings(query, false);
  }

  /** Headings that are whole phrases, and true of every row. */
  public static Headings forPeople(Optional<SelectQuery> query) {
    return new Headings(query, true);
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
    } else if (forPeople && element instanceof ElementUnion union) {
      collectAgreed(union.getElements());
    } else if (!Patterns.onlyRemoves(element)) {
      Patterns.children(element).forEach(this::collect);
    }
  }

  /** Takes from the branches of a UNION only what all that bind a variable say of it. */
  private void collectAgreed(List<Element> branches) {
    ListMultimap<Var, Headings> binding = ArrayListMultimap.create();
    for (Element branch : branches) {
      Headings own = new Headings(Optional.empty(), true);
      own.collect(branch);
      Patterns.inScope(branch).forEach(variable -> binding.put(variable, own));
    }
    binding
        .asMap()
        .forEach(
            (variable, all) -> {
              agree(variable, all, one -> one.classes);
              agree(variable, all, one -> one.properties);
              agree(variable, all, one -> one.subjectOf);
              agree(variable, all, one -> one.roles);
            });
  }

  private <T> void agree(
      Var variable, Collection<Headings> all, Function<Headings, Map<Var, T>> facts) {
    List<Optional<T>> said =
        all.stream()
            .map(one -> Optional.ofNullable(facts.apply(one).get(variable)))
            .distinct()
            .toList();
    if (said.size() == 1) {
      said.get(0).ifPresent(fact -> facts.apply(this).putIfAbsent(variable, fact));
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
                                .map(Headings::fromLabel)
                                .or(() -> noun(type))));
  }

  /** A class or a property in words, unless its local name is a code. */
  public static Optional<String> noun(Node term) {
    return Optional.of(localName(term)).filter(name -> !isCode(name)).map(Headings::phrase);
  }

  /** The class or property that names a variable better than its own name does. */
  public Optional<Node> source(Var column) {
    Var variable = subject(column);
    String name = variable.getVarName();
    Stream<Node> candidates =
        Stream.of(classes.get(variable), properties.get(variable))
            .filter(Objects::nonNull)
            .filter(term -> !forPeople || !FRAGMENT.matcher(localName(term)).matches());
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

  /** Whether a variable's name says nothing, as in {@code ?x} or {@code ?o2}. */
  public static boolean isCryptic(Var variable) {
    return CRYPTIC.matcher(variable.getVarName()).matches();
  }

  /** The class that the query gives a variable. */
  public Optional<Node> type(Var variable) {
    return Optional.ofNullable(classes.get(subject(variable)));
  }

  /** The label of a class or a property, set like the other headings. */
  public static String fromLabel(String label) {
    String phrase = label.replaceFirst("^[Hh]a[sd] (?=\\S)", "");
    return phrase.matches("\\p{Lu}\\p{Ll}[^\\p{Lu}]*") && CharMatcher.ascii().matchesAllOf(phrase)
        ? Ascii.toLowerCase(phrase)
        : phrase;
  }

  /** Whether the heading only says where the variable stands in a triple. */
  public boolean isRole(Var variable) {
    return source(variable).isEmpty() && roles.containsKey(subject(variable));
  }

  /** A label column stands for what it labels, unless there is no such thing, as in ?prefLabel. */
  public Var subject(Var column) {
    return Variables.owner(column)
        .filter(owner -> Variables.label(owner).equals(column))
        .filter(
            owner ->
                !forPeople
                    || (mentioned.isEmpty()
                        ? !KIND_OF_LABEL.matcher(owner.getVarName()).matches()
                        : mentioned.contains(owner)))
        .orElse(column);
  }

  private static boolean isCode(String name) {
    return name.isEmpty() || name.matches("[A-Za-z]*_?\\d{2,}|[PQ]\\d");
  }

  static String localName(Node term) {
    return term.getURI().replaceFirst("(?s)^.*[/#:](?=[^/#])", "").replaceFirst("[/#]$", "");
  }
}
