package io.github.unflat.builder.internal.sparql;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.primitives.Longs;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.builder.internal.model.TermNotation;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrLowerCase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.util.NodeCmp;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Asks a source the bounded questions that guidance needs, and remembers the answers for a while.
 */
public final class DataProbe {
  /** The rows of a table that are looked at. Endpoints often cut a reply at 10,000. */
  public static final int ROWS = 9_000;

  /** The distinct values of a column whose classes and properties are counted. */
  public static final int VALUES = 2_000;

  private static final Var TERM = Var.alloc("unflat_term");
  private static final Var OTHER = Var.alloc("unflat_other");
  private static final Var THING = Var.alloc("unflat_thing");

  private final Source source;
  private final int mostTriples;
  private final Cache<List<Object>, Profile> profiles = cache(2_000);
  private final Cache<String, Boolean> answers = cache(2_000);
  private final Cache<List<Object>, Boolean> answersByKey = cache(2_000);
  private final Cache<String, Rows> samples = cache(32);
  private final Cache<List<Object>, Facet> facets = cache(200);

  /** What a column of a pattern holds. */
  public record Profile(PossibleTypes typing, int distinct, boolean complete) {}

  /**
   * The classes or properties of some things, the commonest first, each with how many have it.
   *
   * @param complete false if there were too many triples to count them all
   */
  public record Facet(Map<Node, Long> counts, boolean complete) {}

  public DataProbe(Source source) {
    this.source = source;
    mostTriples = source.isLocal() ? 300_000 : 50_000;
  }

  private static <K, V> Cache<K, V> cache(int size) {
    return CacheBuilder.newBuilder()
        .maximumSize(size)
        .expireAfterWrite(Duration.ofMinutes(10))
        .build();
  }

  /** Not the cache's own loading, which would wrap failures and make other threads wait. */
  private static <K, V> V remembered(Cache<K, V> cache, K key, Supplier<V> work) {
    V value = cache.getIfPresent(key);
    if (value == null) {
      value = work.get();
      cache.put(key, value);
    }
    return value;
  }

  public Source source() {
    return source;
  }

  public int mostTriples() {
    return mostTriples;
  }

  public Profile profile(GraphPattern pattern, String column) {
    return remembered(
        profiles,
        List.of(pattern, column),
        () -> {
          GraphPattern bound = pattern.assuming(pattern.scopeOf(column));
          Rows rows =
              source.select(bounded(List.of(Var.alloc(column)), PatternSparql.of(bound), ROWS));
          List<Node> values =
              IntStream.rangeClosed(1, rows.termCount()).mapToObj(rows::term).toList();
          boolean complete = rows.size() < ROWS;
          return new Profile(PossibleTypes.of(values, complete), values.size(), complete);
        });
  }

  public boolean exists(ElementGroup pattern) {
    Query query = bounded(List.of(), pattern, 1);
    query.addResultVar(OTHER, NodeValue.TRUE);
    return remembered(answers, query.toString(), () -> source.select(query).size() > 0);
  }

  /** Whether a pattern has a solution, where it is costly to write the pattern down. */
  boolean exists(List<Object> key, Supplier<ElementGroup> pattern) {
    return remembered(answersByKey, key, () -> exists(pattern.get()));
  }

  /** Whether the source takes 1/2 for 0, against the standard. */
  boolean dropsRemainders() {
    Expr half = new E_Divide(NodeValue.nvONE, NodeValue.makeInteger(2));
    return !source.isLocal()
        && exists(Patterns.group(List.of(new ElementFilter(new E_Equals(half, NodeValue.nvZERO)))));
  }

  /** The first rows of a table. */
  public Rows sample(List<String> columns, ElementGroup table) {
    Query query = bounded(Var.varList(columns), table, ROWS);
    return remembered(samples, query.toString(), () -> source.select(query));
  }

  /**
   * The classes or properties of the whole data.
   *
   * @param search if not empty, only those whose IRI holds this lower-case text
   */
  public Facet everywhere(Clause.Kind kind, String search) {
    Clause.Kind counted = kind == Clause.Kind.CLASS ? kind : Clause.Kind.PROPERTY;
    return remembered(
        facets, List.of(counted, search), () -> count(counted, THING, new ElementGroup(), search));
  }

  /** The classes or properties of some values, which are the first in a column of a table. */
  public Facet facet(Clause.Kind kind, String column, ElementGroup table, List<Node> values) {
    return remembered(
        facets,
        List.of(kind, column, table.toString()),
        () -> {
          Var thing = Var.alloc(column);
          Element things;
          if (source.isLocal()) {
            things =
                new ElementData(
                    List.of(thing),
                    values.stream().map(one -> BindingFactory.binding(thing, one)).toList());
          } else {
            // An endpoint cannot be given back its blank nodes, so it picks the values again.
            Query distinct =
                bounded(List.of(thing), within(bounded(List.of(thing), table, ROWS)), VALUES);
            distinct.setDistinct(true);
            things = new ElementSubQuery(distinct);
          }
          return count(kind, thing, Patterns.group(List.of(things)), "");
        });
  }

  private Facet count(Clause.Kind kind, Var thing, ElementGroup things, String search) {
    ElementPathBlock triple = new ElementPathBlock();
    triple.addTriple(
        switch (kind) {
          case CLASS -> Triple.create(thing, RDF.Nodes.type, TERM);
          case INVERSE -> Triple.create(OTHER, TERM, thing);
          default -> Triple.create(thing, TERM, OTHER);
        });
    things.addElement(triple);
    if (!search.isEmpty()) {
      things.addElement(holding(TERM, search));
    }
    Query query =
        Patterns.subquery(
            List.of(TERM), within(bounded(List.of(thing, TERM), things, mostTriples)));
    query.addGroupBy(TERM);
    query.addResultVar(
        Var.alloc("unflat_things"),
        query.allocAggregate(AggregatorFactory.createCountExpr(true, new ExprVar(thing))));
    query.addResultVar(
        Var.alloc("unflat_triples"), query.allocAggregate(AggregatorFactory.createCount(false)));
    Rows rows = source.select(query);
    Map<Node, Long> counts = new HashMap<>();
    long triples = 0;
    for (int row = 0; row < rows.size(); row++) {
      Node term = rows.get(row, 0);
      triples += number(rows.get(row, 2));
      if (term != null && term.isURI() && TermNotation.isWritable(term)) {
        counts.put(term, number(rows.get(row, 1)));
      }
    }
    return new Facet(commonestFirst(counts), triples < mostTriples);
  }

  /** A filter for the values whose text holds this lower-case text. */
  public static ElementFilter holding(Var column, String search) {
    return new ElementFilter(
        new E_StrContains(
            new E_StrLowerCase(new E_Str(new ExprVar(column))), NodeValue.makeString(search)));
  }

  public static Map<Node, Long> commonestFirst(Map<Node, Long> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<Node, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry::getKey, NodeCmp::compareRDFTerms))
        .collect(ImmutableMap.toImmutableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  public static long number(@Nullable Node count) {
    return count == null || !count.isLiteral()
        ? 0
        : Objects.requireNonNullElse(Longs.tryParse(count.getLiteralLexicalForm()), 0L);
  }

  /** The namespace of most of the data's properties, the usual vocabularies aside. */
  public Optional<String> ownNamespace() {
    Multiset<String> namespaces = LinkedHashMultiset.create();
    for (Clause.Kind kind : List.of(Clause.Kind.CLASS, Clause.Kind.PROPERTY)) {
      everywhere(kind, "").counts().keySet().stream()
          .map(term -> term.getURI().replaceFirst("[^#/:]*$", ""))
          .filter(namespace -> !Prefixes.wellKnown().containsValue(namespace))
          .forEach(namespaces::add);
    }
    return Multisets.copyHighestCountFirst(namespaces).stream().findFirst();
  }

  private static Query bounded(List<Var> columns, Element pattern, long limit) {
    Query query = Patterns.subquery(columns, pattern);
    query.setLimit(limit);
    return query;
  }

  private static ElementGroup within(Query query) {
    return Patterns.group(List.of(new ElementSubQuery(query)));
  }
}
