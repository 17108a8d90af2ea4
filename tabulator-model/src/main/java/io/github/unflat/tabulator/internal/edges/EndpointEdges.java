package io.github.unflat.tabulator.internal.edges;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Ints;
import io.github.unflat.Note;
import io.github.unflat.query.internal.Pages;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;

/** The edges of an endpoint's resources, fetched in batches that stay below the usual row caps. */
public final class EndpointEdges implements EdgeSource {
  private static final int RESOURCES_IN_A_REQUEST = 100;
  private static final int EDGES_IN_A_REQUEST = 2_000;

  private static final Var RESOURCE = Var.alloc("resource");
  private static final Var INCOMING = Var.alloc("incoming");
  private static final Var PROPERTY = Var.alloc("property");
  private static final Var VALUE = Var.alloc("value");
  private static final List<Var> EDGE = List.of(RESOURCE, INCOMING, PROPERTY, VALUE);
  private static final List<Var> BEYOND = Var.varList(List.of("incoming2", "property2", "value2"));

  private static final Note BLANK_NODES =
      Note.warning(
          "An endpoint cannot be asked about its blank nodes. So one that is reached twice may"
              + " appear as two, and one inside another is not opened.");

  private final Source source;
  private final Set<Note> notes = new CopyOnWriteArraySet<>();
  private final Cache<Node, List<PlainEdge>> blankNodes =
      CacheBuilder.newBuilder().maximumSize(1_000_000).build();

  EndpointEdges(Source source) {
    this.source = source;
  }

  @Override
  public Map<Node, Long> count(List<Node> resources) {
    Map<Node, Long> counts = new HashMap<>();
    resources.stream()
        .filter(Node::isBlank)
        .forEach(blank -> counts.put(blank, (long) known(blank).size()));
    for (List<Node> batch : Lists.partition(askable(resources), RESOURCES_IN_A_REQUEST)) {
      Query query = Patterns.subquery(List.of(RESOURCE), within(edgesOf(batch)));
      query.addGroupBy(RESOURCE);
      query.addResultVar(
          Var.alloc("edges"), query.allocAggregate(AggregatorFactory.createCount(false)));
      for (Row row : select(query).asList()) {
        if (row.term(0) != null && row.term(1) != null) {
          counts.put(row.term(0), NodeValue.makeNode(row.term(1)).getInteger().longValue());
        }
      }
    }
    return counts;
  }

  @Override
  public List<PlainEdge> page(Node resource, int offset, int limit) {
    if (askable(List.of(resource)).isEmpty()) {
      return known(resource).stream().skip(offset).limit(limit).toList();
    }
    List<PlainEdge> edges = new ArrayList<>();
    while (edges.size() < limit) {
      Query query = edgesOf(List.of(resource));
      Stream.of(INCOMING, PROPERTY, VALUE)
          .forEach(key -> query.addOrderBy(key, Query.ORDER_DEFAULT));
      query.setOffset((long) offset + edges.size());
      query.setLimit(Math.min(limit - edges.size(), EDGES_IN_A_REQUEST));
      List<PlainEdge> more =
          Pages.select(form -> fetch(form.apply(query), List.of(resource))).get(resource);
      edges.addAll(more);
      if (more.size() < query.getLimit()) {
        break;
      }
    }
    return edges;
  }

  @Override
  public Map<Node, List<PlainEdge>> all(Map<Node, Long> counted) {
    Map<Node, List<PlainEdge>> all = new HashMap<>();
    List<List<Node>> batches = new ArrayList<>();
    long size = 0;
    for (Map.Entry<Node, Long> entry : counted.entrySet()) {
      if (entry.getKey().isBlank() || entry.getValue() > EDGES_IN_A_REQUEST) {
        all.put(entry.getKey(), page(entry.getKey(), 0, Ints.saturatedCast(entry.getValue())));
        continue;
      }
      size += entry.getValue();
      if (batches.isEmpty()
          || size > EDGES_IN_A_REQUEST
          || batches.get(batches.size() - 1).size() == RESOURCES_IN_A_REQUEST) {
        batches.add(new ArrayList<>());
        size = entry.getValue();
      }
      batches.get(batches.size() - 1).add(entry.getKey());
    }
    for (List<Node> batch : batches) {
      ListMultimap<Node, PlainEdge> edges = fetch(edgesOf(batch), batch);
      batch.forEach(
          resource -> all.put(resource, edges.get(resource).stream().sorted(ORDER).toList()));
    }
    if (all.entrySet().stream()
        .anyMatch(one -> one.getValue().size() < counted.getOrDefault(one.getKey(), 0L))) {
      notes.add(Note.partial("Partial result: the endpoint gave fewer edges than it had counted."));
    }
    return all;
  }

  @Override
  public List<Note> notes() {
    return List.copyOf(notes);
  }

  private List<PlainEdge> known(Node blank) {
    return Objects.requireNonNullElse(blankNodes.getIfPresent(blank), List.of());
  }

  private static List<Node> askable(List<Node> resources) {
    return resources.stream()
        .filter(one -> one.isURI() && Parameters.isWritable(one.getURI()))
        .toList();
  }

  /**
   * A blank node's label means something only within one reply, so its edges must come in the same.
   */
  private ListMultimap<Node, PlainEdge> fetch(Query edges, List<Node> resources) {
    Rows rows = select(edges);
    if (IntStream.rangeClosed(1, rows.termCount()).mapToObj(rows::term).anyMatch(Node::isBlank)) {
      notes.add(BLANK_NODES);
      rows = withBlankNodes(edges, resources);
    }
    Map<Node, Node> fresh = new HashMap<>();
    UnaryOperator<Node> own =
        term ->
            term.isBlank()
                ? fresh.computeIfAbsent(term, old -> NodeFactory.createBlankNode())
                : term;
    ListMultimap<Node, PlainEdge> found = ArrayListMultimap.create();
    SetMultimap<Node, PlainEdge> inner = LinkedHashMultimap.create();
    for (Row row : rows.asList()) {
      boolean isBeyond = isBeyond(row);
      int start = isBeyond ? EDGE.size() - 1 : 0;
      Node holder = row.term(start);
      Node property = row.term(start + 2);
      Node value = row.term(start + 3);
      if (holder != null && property != null && value != null) {
        Direction direction = row.term(start + 1) == null ? Direction.OUTGOING : Direction.INCOMING;
        (isBeyond ? inner : found)
            .put(
                own.apply(asResource(holder)),
                new PlainEdge(property, direction, own.apply(value)));
      }
    }
    inner
        .asMap()
        .forEach((blank, some) -> blankNodes.put(blank, some.stream().sorted(ORDER).toList()));
    return found;
  }

  /**
   * Some edges, and those of the blank nodes among their values. Blazegraph reads the whole graph
   * to join a subquery, so the blank nodes are sought from the resources, unless they have too
   * many.
   */
  private Rows withBlankNodes(Query edges, List<Node> resources) {
    ElementUnion ways = new ElementUnion();
    for (Direction first : Direction.values()) {
      for (Element second :
          bothWays(VALUE, BEYOND.get(0), BEYOND.get(1), BEYOND.get(2)).getElements()) {
        ElementGroup way = Patterns.group(List.of(values(resources)));
        way.addTriplePattern(PlainGraphs.triple(first, RESOURCE, PROPERTY, VALUE));
        ((ElementGroup) second).getElements().forEach(way::addElement);
        way.addElement(isBlank());
        ways.addElement(way);
      }
    }
    Query near =
        Patterns.subquery(
            ImmutableList.<Var>builder().add(VALUE).addAll(BEYOND).build(),
            Patterns.group(List.of(ways)));
    near.setDistinct(true);
    near.setLimit(EDGES_IN_A_REQUEST);
    Rows rows = select(together(edges, within(near)));
    if (rows.asList().stream().filter(EndpointEdges::isBeyond).count() < EDGES_IN_A_REQUEST) {
      return rows;
    }
    ElementGroup blank = within(edges);
    blank.addElement(isBlank());
    return select(
        together(
            edges,
            Patterns.group(
                List.of(blank, bothWays(VALUE, BEYOND.get(0), BEYOND.get(1), BEYOND.get(2))))));
  }

  private static Query together(Query edges, ElementGroup beyond) {
    ElementUnion both = new ElementUnion(within(edges));
    both.addElement(beyond);
    Query query =
        Patterns.subquery(
            ImmutableList.copyOf(Iterables.concat(EDGE, BEYOND)), Patterns.group(List.of(both)));
    EDGE.forEach(key -> query.addOrderBy(key, Query.ORDER_DEFAULT));
    return query;
  }

  /** Virtuoso turns a bare isBlank into a constraint that it then fails to compile. */
  private static Element isBlank() {
    return new ElementFilter(
        new E_If(new E_IsBlank(new ExprVar(VALUE)), NodeValue.TRUE, NodeValue.FALSE));
  }

  private static boolean isBeyond(Row row) {
    return row.cells().size() > EDGE.size() && row.term(EDGE.size() + 1) != null;
  }

  /** Under a union, Virtuoso gives the IRIs of VALUES back as text. */
  private static Node asResource(Node holder) {
    return holder.isLiteral() ? NodeFactory.createURI(holder.getLiteralLexicalForm()) : holder;
  }

  private Rows select(Query query) {
    Rows rows = source.select(query);
    notes.addAll(rows.origin().notes());
    return rows;
  }

  private static Element values(List<Node> resources) {
    return new ElementData(
        List.of(RESOURCE),
        Lists.transform(resources, one -> BindingFactory.binding(RESOURCE, one)));
  }

  private static Query edgesOf(List<Node> resources) {
    Query query =
        Patterns.subquery(
            EDGE,
            Patterns.group(
                List.of(values(resources), bothWays(RESOURCE, INCOMING, PROPERTY, VALUE))));
    query.setDistinct(true);
    return query;
  }

  private static ElementUnion bothWays(Var resource, Var incoming, Var property, Var value) {
    ElementUnion union = new ElementUnion();
    for (Direction direction : Direction.values()) {
      ElementGroup way = new ElementGroup();
      way.addTriplePattern(PlainGraphs.triple(direction, resource, property, value));
      if (direction == Direction.INCOMING) {
        way.addElement(new ElementBind(incoming, NodeValue.nvONE));
      }
      union.addElement(way);
    }
    return union;
  }

  private static ElementGroup within(Query query) {
    return Patterns.group(List.of(new ElementSubQuery(query)));
  }
}
