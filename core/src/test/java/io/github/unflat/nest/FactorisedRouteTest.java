package io.github.unflat.nest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactorisedRouteTest {
  private static final String STAR = "SELECT ?s ?a ?b ?c { ?s :a ?a ; :b ?b ; :c ?c }";

  /**
   * Subjects with thirty values of each of three properties: 27,000 flat rows and 91 cells each.
   */
  private static DatasetGraph star(int subjects) {
    String values = IntStream.range(0, 30).mapToObj(Integer::toString).collect(joining(", "));
    return Inline.dataset(
        IntStream.range(0, subjects)
            .mapToObj(i -> "_:s%d :a %s ; :b %2$s ; :c %2$s ; :id %1$d .".formatted(i, values))
            .collect(joining("\n")));
  }

  private static String route(Nesting nesting, String query) {
    return String.join(
        "\n",
        nesting
            .apply(Inline.data(":s :a 1, 2 ; :b 3, 4 ; :c 5, 6 ."), Inline.query(query))
            .origin()
            .explanation());
  }

  /** How many triples the engine reads to nest a query. */
  private static int reads(DatasetGraph data, Nesting nesting, String query) {
    AtomicInteger count = new AtomicInteger();
    Graph counting =
        new org.apache.jena.sparql.graph.GraphWrapper(data.getDefaultGraph()) {
          @Override
          public ExtendedIterator<Triple> find(Node subject, Node property, Node object) {
            return super.find(subject, property, object)
                .filterKeep(triple -> count.incrementAndGet() > 0);
          }
        };
    assertThat(nesting.apply(Source.of(counting), Inline.query(query)).rows()).isNotEmpty();
    return count.get();
  }

  @Test
  void costFollowsTheNestedSize() {
    assertThat(reads(star(500), Nesting.automatic(), STAR)).isBetween(45_000, 65_000);
  }

  @Test
  void selectiveBranchLimitsTheOthersToItsKeys() {
    assertThat(
            reads(
                star(500),
                Nesting.automatic(),
                "SELECT ?s ?a ?b { ?s :a ?a ; :b ?b ; :id ?id FILTER (?id = 3) }"))
        .isBetween(60, 4_000);
  }

  @Test
  void rarePropertyLimitsTheOthersToItsKeysWhereverItStands() {
    String many =
        IntStream.range(0, 20_000)
            .mapToObj(":s%d a :T ; :a 1, 2 ; :b 3, 4 ."::formatted)
            .collect(joining("\n"));

    assertThat(
            reads(
                Inline.dataset(many + ":s7 :rare 5 ."),
                Nesting.automatic(),
                "SELECT ?s ?a ?b ?r { ?s a :T ; :a ?a ; :b ?b ; :rare ?r }"))
        .isLessThan(30_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?t ?k ?n ?a { VALUES ?n { 7 8 } ?k :tag ?t ; :name ?n ; :age ?a }",
        "SELECT ?t ?k ?r ?a { ?k :tag ?t ; :age ?a ; :rare ?r }",
        "SELECT ?u ?t ?k ?r ?a { ?t :in ?u ; :size ?s . ?k :tag ?t ; :age ?a ; :rare ?r }",
        "SELECT ?t ?s ?k ?r ?a { ?t :size ?s OPTIONAL { ?k :tag ?t ; :age ?a ; :rare ?r } }"
      })
  void selectiveBranchLimitsAnInnerKeyToo(String query) {
    String many =
        IntStream.range(0, 20_000)
            .mapToObj(i -> ":k%d :tag :t%d ; :name %1$d ; :age 1, 2 .".formatted(i, i % 2))
            .collect(joining("\n"));
    DatasetGraph data =
        Inline.dataset(many + ":k7 :rare 5 . :t0 :in :u ; :size 1 . :t1 :in :u ; :size 2 .");

    // Each property is counted up to a thousand. A tag has ten times as many things.
    assertThat(reads(data, Nesting.automatic(), query)).isLessThan(4_000);
  }

  @Test
  void limitReadsOnlyWhatItsRowsNeed() {
    assertThat(reads(star(500), Nesting.automatic().limit(2), STAR)).isBetween(180, 22_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SELECT ?s ?a ?b { ?s :a ?a OPTIONAL { ?s :b ?b FILTER (?b > 3) } } | factorised route
      SELECT ?s ?a ?b { ?s :a ?a ; :b ?b ; :c ?hidden } ORDER BY DESC(?b) | factorised route
      SELECT ?s ({SELECT DISTINCT ?a} AS ?t) (MAX(?b) AS ?m) { ?s :a ?a ; :b ?b } GROUP BY ?s | factorised route
      SELECT ?s ({SELECT ?a} AS ?t) { ?s :a ?a ; :b ?b } | without DISTINCT keeps duplicates
      SELECT ?s ?a ?b { ?s :a ?a ; :b ?b } LIMIT 3 | its own LIMIT
      SELECT ?s ?a ?b { ?s :a ?a ; :b ?b FILTER (?a < ?b) } | proves no two branches independent
      SELECT ?s ?a ?b { ?s :a ?a ; :b ?b FILTER (RAND() < 2) } | another value each time
      SELECT ?s ?a ?b { ?s :a ?a ; :c ?c { ?s :b ?x BIND (COALESCE(?c, ?x) AS ?b) } } | outside its group
      SELECT ?s ?a ?b { ?s :a ?a VALUES ?s { :t UNDEF } FILTER (?s != :u) ?s :b ?b } | may leave UNDEF
      """)
  void explanationSaysWhichRouteRanAndWhy(String query, String reason) {
    assertThat(route(Nesting.automatic(), query)).contains(reason);
  }

  @Test
  void flatRouteCanBeForced() {
    assertThat(route(Nesting.automatic().factorise(false), STAR))
        .contains("flat route, because --no-factorise");
  }

  @Test
  void blankKeysAreFetchedInOneStandardQuery() {
    try (Fuseki fuseki = new Fuseki(star(20))) {
      NestedTable table =
          Nesting.automatic().apply(Source.endpoint(fuseki.url()), Inline.query(STAR));

      assertThat(table.rows()).hasSize(20);
      assertThat(table.cellCount()).isEqualTo(1820);
      assertThat(fuseki.queries()).last().asString().contains("UNION");
      assertThat(fuseki.queries())
          .allMatch(text -> QueryFactory.create(text, Syntax.syntaxSPARQL_11).isSelectType());
    }
  }

  @Test
  void repeatedValuesKeepTheirFlatRowsOnAnEndpoint() {
    try (Fuseki fuseki = new Fuseki(Inline.dataset(":s :a 1, 2 ; :b 3 ."))) {
      Answers answers =
          Answers.of(
              Source.endpoint(fuseki.url()),
              Inline.query(
                  "SELECT ?s ?a ?v { ?s :a ?a VALUES ?v { 4 4 } FILTER NOT EXISTS { ?s :b ?v } }"));
      answers.nest(Nesting.automatic());

      assertThat(answers.rows().size()).isEqualTo(4);
    }
  }
}
