package io.github.unflat.source.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.DataFacts;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrLowerCase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;

/** Fetches the labels of one result in batches. After a failure it asks no more. */
final class EndpointLabels implements DataFacts {
  private static final int BATCH = 200;
  private static final int MOST = 20_000;
  private static final Var RESOURCE = Var.alloc("resource");
  private static final Var PROPERTY = Var.alloc("property");
  private static final Var LABEL = Var.alloc("label");

  /** What an endpoint has answered so far, for all its results. */
  static final class Cache {
    private final Map<Node, Optional<Node>> known =
        CacheBuilder.newBuilder().maximumSize(5L * MOST).<Node, Optional<Node>>build().asMap();
  }

  private final Function<Query, Rows> endpoint;
  private final LabelPreference preference;
  private final Cache cache;
  private final List<Note> notes = new CopyOnWriteArrayList<>();

  EndpointLabels(Function<Query, Rows> endpoint, LabelPreference preference, Cache cache) {
    this.endpoint = endpoint;
    this.preference = preference;
    this.cache = cache;
  }

  @Override
  public synchronized Map<Node, String> of(Collection<Node> terms) {
    List<Node> wanted =
        terms.stream()
            .filter(term -> term.isURI() && Parameters.isWritable(term.getURI()))
            .map(EndpointLabels::described)
            .distinct()
            .filter(term -> !cache.known.containsKey(term))
            .toList();
    if (notes.isEmpty()) {
      try {
        int done = 0;
        for (List<Node> batch :
            Lists.partition(wanted.subList(0, Math.min(MOST, wanted.size())), BATCH)) {
          Progress.report("labels fetched", BATCH * (long) done++);
          fetch(batch);
        }
        if (wanted.size() > MOST) {
          notes.add(
              Note.warning(
                  "Labels were fetched for the first "
                      + Wording.number(MOST)
                      + " IRIs only; the others show their local names."));
        }
      } catch (UnflatException e) {
        notes.add(
            Note.warning(
                "Labels could not be fetched, so IRIs show their local names. " + e.getMessage()));
      }
    }
    Map<Node, String> labels = new HashMap<>();
    terms.stream()
        .filter(Node::isURI)
        .forEach(
            term ->
                cache
                    .known
                    .getOrDefault(described(term), Optional.empty())
                    .ifPresent(label -> labels.put(term, label.getLiteralLexicalForm())));
    return labels;
  }

  @Override
  public Optional<String> foreignLanguage(Node term) {
    return term.isURI()
        ? cache
            .known
            .getOrDefault(described(term), Optional.empty())
            .flatMap(preference::foreignLanguage)
        : Optional.empty();
  }

  /** Wikidata labels a property as an entity, not under the IRIs that statements use. */
  private static Node described(Node term) {
    return term.getURI().startsWith("http://www.wikidata.org/prop/")
        ? NodeFactory.createURI(term.getURI().replaceFirst("/prop/(.*/)?(P\\d+)$", "/entity/$2"))
        : term;
  }

  /** The cheap question first. Only what it leaves unnamed has all its statements searched. */
  private void fetch(List<Node> batch) {
    ExprList languages = new ExprList();
    Stream.concat(
            preference.languages().stream()
                .flatMap(tag -> Stream.of(tag, LabelPreference.primary(tag))),
            Stream.of("en", "mul", ""))
        .distinct()
        .forEach(tag -> languages.add(NodeValue.makeString(tag.toLowerCase(Locale.ROOT))));
    Map<Node, Node> found =
        ask(
            batch,
            List.of(values(PROPERTY, preference.knownProperties())),
            new E_OneOf(new E_StrLowerCase(new E_Lang(new ExprVar(LABEL))), languages));
    List<Node> unnamed = batch.stream().filter(term -> !found.containsKey(term)).toList();
    found.forEach((term, label) -> cache.known.put(term, Optional.of(label)));
    if (!unnamed.isEmpty()) {
      Expr naming =
          new E_Regex(new E_Str(new ExprVar(PROPERTY)), LabelPreference.NAME_OR_TITLE, "i");
      for (Node property : preference.knownProperties()) {
        naming =
            new E_LogicalOr(
                naming,
                new E_Equals(
                    new E_Str(new ExprVar(PROPERTY)), NodeValue.makeString(property.getURI())));
      }
      Map<Node, Node> more = ask(unnamed, List.of(), naming);
      unnamed.forEach(term -> cache.known.put(term, Optional.ofNullable(more.get(term))));
    }
  }

  private Map<Node, Node> ask(List<Node> resources, List<Element> properties, Expr filter) {
    ElementGroup pattern = Patterns.group(List.of(values(RESOURCE, resources)));
    properties.forEach(pattern::addElement);
    pattern.addTriplePattern(Triple.create(RESOURCE, PROPERTY, LABEL));
    pattern.addElement(new ElementFilter(filter));
    Rows rows = endpoint.apply(Patterns.subquery(List.of(RESOURCE, PROPERTY, LABEL), pattern));
    ListMultimap<Node, Triple> statements = ArrayListMultimap.create();
    for (Binding row : AggregateResults.bindings(rows)) {
      if (row.contains(RESOURCE)
          && row.contains(LABEL)
          && row.contains(PROPERTY)
          && row.get(PROPERTY).isURI()) {
        statements.put(
            row.get(RESOURCE), Triple.create(row.get(RESOURCE), row.get(PROPERTY), row.get(LABEL)));
      }
    }
    Map<Node, Node> labels = new HashMap<>();
    statements
        .keySet()
        .forEach(
            term ->
                preference
                    .best(statements.get(term).stream())
                    .ifPresent(label -> labels.put(term, label)));
    return labels;
  }

  private static ElementData values(Var variable, List<Node> terms) {
    return new ElementData(
        List.of(variable),
        terms.stream().distinct().map(term -> BindingFactory.binding(variable, term)).toList());
  }

  @Override
  public List<Note> notes() {
    return List.copyOf(notes);
  }
}
