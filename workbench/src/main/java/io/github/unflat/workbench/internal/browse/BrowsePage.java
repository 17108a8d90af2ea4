package io.github.unflat.workbench.internal.browse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import io.github.unflat.document.Names;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.render.kit.OutlineTree;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.source.Source;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.Templates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Answers the Browse page with pieces of its outline, and with the query that its marks make. */
public final class BrowsePage {
  private static final int MORE_VALUES = 100;
  private static final int MOST_FOUND = 40;

  /** A value in the outline. Only one with a name that a query can hold may be fixed by a mark. */
  record Entry(
      String term, String text, String hint, String link, boolean opens, boolean markable) {}

  record Edges(
      String link, String name, boolean incoming, List<Entry> entries, int next, String rest) {}

  private final Source source;
  private final ResourceLookup lookup;
  private final Map<String, String> prefixes;

  public BrowsePage(Source source, Map<String, String> prefixes) {
    this.prefixes = prefixes;
    this.source = source;
    this.lookup = new ResourceLookup(source);
  }

  public Map<String, Object> search(Form form) {
    String text = form.get("text").strip();
    Names names = Names.of(source.origin()).forPeople();
    Map<Node, Long> sizes = text.isEmpty() ? lookup.classes() : Map.of();
    List<Node> all = text.isEmpty() ? List.copyOf(sizes.keySet()) : lookup.search(text);
    List<Node> found = all.subList(0, Math.min(all.size(), MOST_FOUND));
    Map<Node, String> hints =
        text.isEmpty() ? Maps.transformValues(sizes, Wording::number) : kinds(found, names);
    List<Entry> entries =
        names.values(found).values().stream()
            .map(value -> entry(value, hints.getOrDefault(value.term(), "")))
            .filter(Entry::opens)
            .toList();
    return html(
        "found",
        Map.of("entries", entries, "searched", !text.isEmpty(), "cut", all.size() > found.size()));
  }

  private Map<Node, String> kinds(List<Node> resources, Names names) {
    Map<Node, Node> types = lookup.types(resources);
    Map<Node, Value> named = names.values(types.values());
    return Maps.transformValues(types, type -> requireNonNull(named.get(type)).text());
  }

  public Map<String, Object> resource(Form form) {
    Node resource = DirectedProperty.term(form.get("term"));
    Map<DirectedProperty, Long> counts = lookup.links(resource);
    List<Edges> edges = edges(resource, counts, 0, ResourceLookup.FIRST_VALUES);
    Value name =
        requireNonNull(
            Names.of(source.origin()).forPeople().values(List.of(resource)).get(resource));
    return Map.of(
        "html",
        Templates.fragment("outliner", "edges", Map.of("groups", edges)),
        "name",
        name.text());
  }

  public Map<String, Object> values(Form form) {
    Map<DirectedProperty, Long> counts =
        Map.of(DirectedProperty.parse(form.get("link")), (long) form.count("total"));
    return html(
        "entries",
        Map.of(
            "group",
            edges(
                    DirectedProperty.term(form.get("term")),
                    counts,
                    form.count("offset"),
                    MORE_VALUES)
                .get(0)));
  }

  private List<Edges> edges(
      Node resource, Map<DirectedProperty, Long> counts, int offset, int limit) {
    ListMultimap<DirectedProperty, Node> values =
        lookup.values(resource, List.copyOf(counts.keySet()), offset, limit);
    Names names = Names.of(source.origin()).forPeople();
    List<Node> properties = counts.keySet().stream().map(DirectedProperty::property).toList();
    names.prefetch(Stream.concat(properties.stream(), values.values().stream()).toList());
    Map<Node, Value> headings = names.values(properties);
    List<Edges> groups = new ArrayList<>();
    counts.forEach(
        (link, count) -> {
          List<Entry> entries =
              names.values(values.get(link)).values().stream()
                  .map(value -> entry(value, glimpse(value.term(), names)))
                  .toList();
          int next = offset + values.get(link).size();
          String rest = count > next && !entries.isEmpty() ? Long.toString(count - next) : "";
          groups.add(
              new Edges(
                  link.toString(),
                  Printable.line(
                      line(link, requireNonNull(headings.get(link.property())), Value.text(""))
                          .relation()),
                  link.incoming(),
                  entries,
                  next,
                  rest));
        });

    groups.sort(
        Comparator.comparing(Edges::incoming)
            .thenComparing(group -> !group.link().equals(DirectedProperty.TYPE.toString()))
            .thenComparing(Edges::name, String.CASE_INSENSITIVE_ORDER));
    return groups;
  }

  /** An edge as the outline view would have it, so that both read alike. */
  private static Outline.Line line(DirectedProperty link, Value property, Value value) {
    Value words =
        new Value(
            Wording.words(property.text()), property.kind(), property.term(), property.qualifier());
    return new Outline.Line(1, words, link.incoming(), value, -1, 0);
  }

  /** The first values of a blank node, whose name says nothing. */
  private String glimpse(Node term, Names names) {
    if (!term.isBlank() || !source.isLocal()) {
      return "";
    }
    List<Triple> triples = lookup.firstStatements(term);
    Map<Node, Value> values =
        names.values(
            triples.stream()
                .flatMap(triple -> Stream.of(triple.getPredicate(), triple.getObject()))
                .toList());
    return OutlineTree.summary(
        triples.stream()
            .map(
                triple ->
                    line(
                        new DirectedProperty(triple.getPredicate(), Direction.OUTGOING),
                        requireNonNull(values.get(triple.getPredicate())),
                        requireNonNull(values.get(triple.getObject()))))
            .sorted(Comparator.comparing(Outline.Line::relation))
            .toList());
  }

  private Entry entry(Value value, String hint) {
    Node term = value.term();
    boolean named = term.isURI() && Parameters.isWritable(term.getURI());
    return new Entry(
        DirectedProperty.write(term),
        Printable.of(value.groupedText()),
        Printable.line(hint),
        value.link().orElse(""),
        named || (term.isBlank() && source.isLocal()),
        named || term.isLiteral());
  }

  public Map<String, Object> pattern(Form form) {
    Names names = Names.of(source.origin()).forPeople();
    Function<Node, String> name =
        term -> requireNonNull(names.values(List.of(term)).get(term)).text();
    Map<String, String> known = new TreeMap<>(prefixes);
    known.putIfAbsent("rdf", RDF.getURI());
    known.putIfAbsent("rdfs", RDFS.getURI());
    Query query = MarkedFields.parse(form.all("mark")).pattern(name).toQuery(known);
    return Map.of("query", lookup.overAllGraphs(query).toString());
  }

  private static Map<String, Object> html(String fragment, Map<String, Object> variables) {
    return Map.of("html", Templates.fragment("outliner", fragment, variables));
  }
}
