package io.github.unflat.workbench.internal.browse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.github.unflat.query.internal.Pages;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.workbench.internal.http.Templates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.sparql.syntax.syntaxtransform.QueryTransformOps;

/** Asks a source for just what the outliner shows, by bounded queries. */
public final class ResourceLookup {
  static final int FIRST_VALUES = 10;

  private static final Var VALUE = Var.alloc("value");
  private static final Var INDEX = Var.alloc("index");
  private static final int LINKS_PER_QUERY = 40;

  private final Source source;

  public ResourceLookup(Source source) {
    this.source = source;
  }

  /** The largest classes. An endpoint is not asked, since counting may take it minutes. */
  Map<Node, Long> classes() {
    return source.isLocal() ? counts(select("classes", Map.of())) : Map.of();
  }

  /** Resources by label, the closest first. An endpoint is scanned only if no label is equal. */
  List<Node> search(String text) {
    Set<Node> found = new LinkedHashSet<>();
    if (text.matches("(?i)(https?://|urn:)\\S+")) {
      found.add(DirectedProperty.term(text));
    }
    Map<Var, Node> wanted =
        Map.of(Var.alloc("text"), NodeFactory.createLiteralString(text.toLowerCase(Locale.ROOT)));
    for (Node label :
        List.of(NodeFactory.createLiteralString(text), NodeFactory.createLiteralLang(text, "en"))) {
      found.addAll(column(select("search-exact", Map.of(Var.alloc("label"), label))));
    }
    if (source.isLocal() || found.isEmpty()) {
      found.addAll(column(select("search-label", wanted)));
    }
    if (source.isLocal() && found.isEmpty()) {
      found.addAll(column(select("search-iri", wanted)));
    }
    return List.copyOf(found);
  }

  /** A class for each of those resources that have one. */
  Map<Node, Node> types(List<Node> resources) {
    List<Node> named = resources.stream().filter(Node::isURI).toList();
    Map<Node, Node> types = new HashMap<>();
    if (!named.isEmpty()) {
      Query query = template("types", Map.of());
      ElementData values =
          new ElementData(
              List.of(VALUE), Lists.transform(named, term -> BindingFactory.binding(VALUE, term)));
      ((ElementGroup) query.getQueryPattern()).getElements().add(0, values);
      Rows rows = ask(query);
      IntStream.range(0, rows.size())
          .forEach(row -> types.putIfAbsent(term(rows, row, 0), term(rows, row, 1)));
    }
    return types;
  }

  /** Some of what local data says about a resource. */
  List<Triple> firstStatements(Node resource) {
    return source.read(
        data ->
            data.stream(Node.ANY, resource, Node.ANY, Node.ANY)
                .map(Quad::asTriple)
                .distinct()
                .limit(FIRST_VALUES)
                .toList());
  }

  /** How many values each link of a resource has. */
  Map<DirectedProperty, Long> links(Node resource) {
    Map<DirectedProperty, Long> links = new LinkedHashMap<>();
    for (Direction direction : Direction.values()) {
      String query = direction == Direction.OUTGOING ? "outgoing" : "incoming";
      counts(select(query, Map.of(Var.alloc("resource"), resource)))
          .forEach(
              (property, count) -> links.put(new DirectedProperty(property, direction), count));
    }
    return links;
  }

  private static Map<Node, Long> counts(Rows rows) {
    Map<Node, Long> counts = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      // Some engines give one empty group where there is none.
      if (rows.get(row, 0) != null) {
        counts.put(term(rows, row, 0), Long.parseLong(term(rows, row, 1).getLiteralLexicalForm()));
      }
    }
    return counts;
  }

  /** A page of the values of each link, in a repeatable order. */
  ListMultimap<DirectedProperty, Node> values(
      Node resource, List<DirectedProperty> links, int offset, int limit) {
    ListMultimap<DirectedProperty, Node> values = LinkedListMultimap.create();
    for (List<DirectedProperty> batch : Lists.partition(links, LINKS_PER_QUERY)) {
      Rows rows = Pages.select(form -> ask(pages(resource, batch, offset, limit, form)));
      for (int row = 0; row < rows.size(); row++) {
        values.put(
            batch.get(Integer.parseInt(term(rows, row, 0).getLiteralLexicalForm())),
            term(rows, row, 1));
      }
    }
    return values;
  }

  private static Query pages(
      Node resource,
      List<DirectedProperty> links,
      int offset,
      int limit,
      UnaryOperator<Query> form) {
    ElementUnion pages = new ElementUnion();
    for (int i = 0; i < links.size(); i++) {
      ElementGroup triple = new ElementGroup();
      triple.addTriplePattern(links.get(i).triple(resource, VALUE));
      Query page = select(triple, VALUE);
      page.addOrderBy(VALUE, Query.ORDER_DEFAULT);
      page.setOffset(offset);
      page.setLimit(limit);
      ElementGroup branch = new ElementGroup();
      branch.addElement(new ElementSubQuery(form.apply(page)));
      branch.addElement(new ElementBind(INDEX, NodeValue.makeInteger(i)));
      pages.addElement(branch);
    }
    ElementGroup all = new ElementGroup();
    all.addElement(pages);
    return select(all, INDEX, VALUE);
  }

  private static Query select(Element pattern, Var... variables) {
    Query query = new Query();
    query.setQuerySelectType();
    query.setQueryPattern(pattern);
    Arrays.stream(variables).forEach(query::addResultVar);
    return query;
  }

  Rows select(String name, Map<Var, Node> values) {
    return ask(template(name, values));
  }

  private Rows ask(Query query) {
    return source.select(overAllGraphs(query));
  }

  /**
   * Makes a query read the named graphs of local data too. An endpoint has its own rule for that.
   */
  Query overAllGraphs(Query query) {
    if (source.isLocal() && source.read(data -> data.listGraphNodes().hasNext())) {
      query.addGraphURI(Quad.defaultGraphIRI.getURI());
      query.addGraphURI(Quad.unionGraph.getURI());
    }
    return query;
  }

  private static Query template(String name, Map<Var, Node> values) {
    return QueryTransformOps.replaceVars(
        QueryFactory.create(Templates.resource("queries/" + name + ".rq")), values);
  }

  static List<Node> column(Rows rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> rows.get(row, 0))
        .filter(Objects::nonNull)
        .toList();
  }

  private static Node term(Rows rows, int row, int column) {
    return requireNonNull(rows.get(row, column));
  }
}
