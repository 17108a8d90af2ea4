package io.github.unflat.query;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Modifiers;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.QueryParser;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.query.internal.Token;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT query: SPARQL as Jena reads it, with table aggregates and {@code VIEW BY}. Well-known
 * prefixes need no declaration.
 *
 * <p>Text that Jena cannot parse may be a vendor's syntax, so it is kept for an endpoint to judge.
 * {@link #requireSyntax} gives the fault.
 */
public final class SelectQuery {
  private static final String[] FORMS = {"SELECT", "ASK", "CONSTRUCT", "DESCRIBE"};
  private static final String[] UPDATES = {
    "INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"
  };

  private static final String AUTO_LANGUAGE = "[AUTO_LANGUAGE]";
  private static final Pattern DEFAULT_VIEW = Pattern.compile("(?i)#defaultView: ?(\\w+)");

  static {
    JenaSystem.init();
  }

  private final QueryText text;
  private final Map<String, String> extraPrefixes;
  private final @Nullable String base;
  private final Set<Var> parameters;
  private final int select;
  private final int end;
  private final Map<String, String> undeclared;
  private @Nullable Query syntax;
  private @Nullable UnflatException fault;

  private SelectQuery(
      QueryText text, Map<String, String> prefixes, @Nullable String base, Set<Var> parameters) {
    this.text = text;
    this.extraPrefixes = Map.copyOf(prefixes);
    this.base = base;
    this.parameters = parameters;
    this.select = findSelect(text);
    this.end = findEnd(text);
    this.undeclared = undeclared(text, prefixes);
    try {
      syntax = new QueryParser(text, select, undeclared, base).parse(end);
    } catch (UnflatException e) {
      // No endpoint knows table aggregates, so there is no point in asking one.
      if (hasTableAggregates() || !text.get(select).is("SELECT")) {
        throw e;
      }
      fault = e;
      syntax = new QueryParser(text, select, undeclared, base).parseDialect(end).orElse(null);
    }
    if (syntax != null && syntax.getProjectVars().size() > Limits.COLUMNS) {
      throw text.fault(
          text.get(select).start(),
          "the query has more columns than the limit of "
              + Wording.number(Limits.COLUMNS)
              + ". Select fewer.");
    }
  }

  /** Reads a query from text. Messages call it "query". */
  public static SelectQuery parse(String text) {
    return parse(text, "query", Map.of());
  }

  /**
   * Reads a query from text.
   *
   * @param name what messages call it
   * @param prefixes more prefixes that need no declaration
   * @throws UnflatException if it is no SELECT, or an extension is misused
   */
  public static SelectQuery parse(String text, String name, Map<String, String> prefixes) {
    return new SelectQuery(new QueryText(text, name), prefixes, null, Set.of());
  }

  /** Reads a query from text that stands in a file, where its relative IRIs start. */
  public static SelectQuery parse(
      String text, String name, Map<String, String> prefixes, Path file) {
    String base = file.toAbsolutePath().normalize().toUri().toString();
    return new SelectQuery(new QueryText(text, name), prefixes, base, Set.of());
  }

  /** Reads a query from a file in UTF-8, UTF-16 or Windows-1252. */
  public static SelectQuery read(Path file) {
    return read(file, Map.of(), null);
  }

  /** Reads a query from a file, with more prefixes, and in a given encoding unless that is null. */
  public static SelectQuery read(
      Path file, Map<String, String> prefixes, @Nullable Charset encoding) {
    return parse(Decoding.read(file, encoding, note -> {}), file.toString(), prefixes, file);
  }

  /** A query built with Jena's classes. */
  public static SelectQuery of(Query query) {
    return parse(query.toString());
  }

  /** The text as it was typed. */
  public String text() {
    return text.typed();
  }

  /** What messages call it: its file, or "query". */
  public String name() {
    return text.name();
  }

  /** The text for an endpoint: as typed, without VIEW BY, and with its prefixes declared. */
  public String standardText() {
    int prologue =
        IntStream.range(0, select)
            .filter(i -> text.get(i).isAny("PREFIX", "BASE"))
            .findFirst()
            .orElse(select);
    int at = text.get(prologue).start();
    String declarations =
        undeclared.entrySet().stream()
            .map(prefix -> "PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + "> ")
            .collect(joining());
    return text.text().substring(0, at)
        + declarations
        + text.text().substring(at, text.get(end).start());
  }

  /**
   * Jena's reading of the query, if it has one; see {@link #isStandard}. It is shared, and must not
   * be changed.
   */
  public Optional<Query> syntax() {
    return Optional.ofNullable(syntax);
  }

  /**
   * Jena's reading of the query, which must not be changed.
   *
   * @throws UnflatException with the line and column of the syntax error
   */
  public Query requireSyntax() {
    if (fault != null) {
      throw fault;
    }
    return requireNonNull(syntax);
  }

  /**
   * Whether Jena reads the query as it was typed. If not, any {@link #syntax} is only good for
   * analysis: it must not be evaluated or written out, and an endpoint gets {@link #standardText}.
   */
  public boolean isStandard() {
    return fault == null;
  }

  /** The variable after VIEW BY. */
  public Optional<Var> viewBy() {
    return end < text.size() ? Optional.of(Var.alloc(text.get(end + 2).name())) : Optional.empty();
  }

  /** Whether it selects a table, as in {@code ({SELECT ?a} AS ?actors)}. */
  public boolean hasTableAggregates() {
    return IntStream.range(0, text.size())
        .anyMatch(index -> QueryParser.opensAggregate(text, index));
  }

  /** The prefixes that the query declares or uses. */
  public Map<String, String> prefixes() {
    return syntax == null ? undeclared : syntax.getPrefixMapping().getNsPrefixMap();
  }

  /** The title that a {@code #title:} comment gives, as Wikidata's queries have it. */
  public Optional<String> title() {
    return text()
        .substring(0, text.get(select).start())
        .lines()
        .filter(line -> line.matches("#\\s*title:.*\\S.*"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst();
  }

  /** The view that a {@code #defaultView:} comment names, such as {@code Map}, as it is spelled. */
  public Optional<String> defaultView() {
    return text.comments().stream()
        .map(DEFAULT_VIEW::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }

  /**
   * The query with Wikidata's {@code [AUTO_LANGUAGE]} replaced, as its query page does. Sources
   * call this themselves.
   *
   * @param languages the best first, or none for English. The label service gets them all.
   */
  public SelectQuery inLanguages(List<String> languages) {
    if (!text().contains(AUTO_LANGUAGE)) {
      return this;
    }
    StringBuilder filled = new StringBuilder(text());
    for (int index = text.size() - 1; index >= 0; index--) {
      Token token = text.get(index);
      boolean takesList = text.get(index - 1).is("wikibase:language");
      String tags =
          languages.isEmpty() ? "en" : takesList ? String.join(",", languages) : languages.get(0);
      if (token.text().contains(AUTO_LANGUAGE)) {
        filled.replace(
            token.start(),
            token.end(),
            token.text().replace(AUTO_LANGUAGE, tags.toLowerCase(Locale.ROOT)));
      } else if (token.is("AUTO_LANGUAGE")
          && text.text().startsWith("@" + AUTO_LANGUAGE, token.start() - 2)) {
        filled.replace(token.start() - 1, token.end() + 1, tags);
      }
    }
    return text().contentEquals(filled)
        ? this
        : new SelectQuery(
            new QueryText(filled.toString(), name()), extraPrefixes, base, parameters);
  }

  /** The same query with variables fixed to IRIs or literals. Those it does not use are ignored. */
  public SelectQuery bind(Map<Var, Node> values) {
    Set<Var> all = ImmutableSet.copyOf(Sets.union(parameters, values.keySet()));
    return new SelectQuery(
        new QueryText(Parameters.bind(withoutStar(values.keySet()), values), name()),
        extraPrefixes,
        base,
        all);
  }

  /**
   * The text with its {@code *} written out, so that a constant does not become a column and the
   * first key.
   */
  private QueryText withoutStar(Set<Var> constants) {
    Token star =
        text.get(text.get(select + 1).isAny("DISTINCT", "REDUCED") ? select + 2 : select + 1);
    String columns =
        syntax == null
            ? ""
            : syntax.getProjectVars().stream()
                .filter(column -> !constants.contains(column))
                .map(Var::toString)
                .collect(joining(" "));
    return !star.is("*") || columns.isEmpty()
        ? text
        : new QueryText(
            text().substring(0, star.start()) + " " + columns + " " + text().substring(star.end()),
            name());
  }

  /** The variables that {@link #bind} has fixed. */
  public Set<Var> parameters() {
    return parameters;
  }

  /** The same query without its own LIMIT and OFFSET. Those of subqueries stay. */
  public SelectQuery withoutSlice() {
    return new SelectQuery(
        new QueryText(Modifiers.withoutSlice(text()), name()), extraPrefixes, base, parameters);
  }

  @Override
  public String toString() {
    return text();
  }

  private static int findSelect(QueryText text) {
    if (text.size() == 0) {
      throw UnflatException.at(text.name(), 0, 0, "the query is empty. Write a SELECT query.");
    }
    int index = 0;
    while (index < text.size()
        && !text.get(index).isAny(FORMS)
        && !text.get(index).isAny(UPDATES)
        && !text.get(index).is("{")) {
      index++;
    }
    Token form = text.get(index);
    if (form.is("SELECT")) {
      return index;
    }
    if (form.kind() != Token.Kind.WORD) {
      // No keyword at all: the parser will say where the text goes wrong.
      return 0;
    }
    String keyword = form.text().toUpperCase(Locale.ROOT);
    String what =
        form.isAny(UPDATES)
            ? "an update (" + keyword + ")"
            : (form.is("ASK") ? "an " : "a ") + keyword + " query";
    throw text.fault(
        form.start(),
        "this is "
            + what
            + ", but a SELECT query is needed. Write SELECT with the variables to show.");
  }

  private static int findEnd(QueryText text) {
    for (int index = 0; index < text.size(); index++) {
      if (text.get(index).is("VIEW") && text.get(index + 1).is("BY")) {
        if (text.get(index + 2).kind() != Token.Kind.VARIABLE || index + 3 != text.size()) {
          throw text.fault(
              text.get(index).start(),
              "VIEW BY takes one variable and ends the query. Write VIEW BY ?x after everything"
                  + " else.");
        }
        return index;
      }
    }
    return text.size();
  }

  private static Map<String, String> undeclared(QueryText text, Map<String, String> extra) {
    Set<String> declared = new HashSet<>();
    Map<String, String> used = new TreeMap<>();
    for (int index = 0; index < text.size(); index++) {
      Token token = text.get(index);
      int colon = token.kind() == Token.Kind.WORD ? token.text().indexOf(':') : -1;
      if (colon >= 0) {
        String prefix = token.text().substring(0, colon);
        String iri = extra.getOrDefault(prefix, Prefixes.wellKnown().get(prefix));
        if (text.get(index - 1).is("PREFIX")) {
          declared.add(prefix);
        } else if (iri != null && !declared.contains(prefix)) {
          if (!Parameters.isWritable(iri)) {
            throw new UsageException(
                "the prefix \""
                    + prefix
                    + "\" must stand for a valid IRI, not "
                    + Wording.quote(iri)
                    + ".");
          }
          used.put(prefix, iri);
        }
      }
    }
    return Collections.unmodifiableMap(used);
  }
}
