package io.github.unflat.source;

import static io.github.unflat.testing.Prerequisites.example;
import static io.github.unflat.testing.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Sets;
import io.github.unflat.document.Document;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.nest.Factorising;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Virtuoso;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One query gives one nested table from a file, a store, Fuseki and Virtuoso. */
class SourcesAgreeTest {
  private static final Nesting FACTORISING = Nesting.automatic().factorising(Factorising.ALWAYS);

  @TempDir private static Path folder;
  private static final Map<String, Source> OTHERS = new LinkedHashMap<>();
  private static final List<AutoCloseable> OPEN = new ArrayList<>();
  private static Source file;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    Path data = shared("data/mondial-europe.ttl");
    Virtuoso virtuoso = new Virtuoso(Files.createDirectory(folder.resolve("virtuoso")));
    OPEN.add(virtuoso);
    file = Source.files(data);
    Fuseki fuseki = new Fuseki(file.<DatasetGraph>read(dataset -> dataset));
    OPEN.add(fuseki);
    Source.builder().load(folder.resolve("store"), List.of(data));
    OTHERS.put("store", Source.store(folder.resolve("store")));
    OTHERS.put("Fuseki", Source.endpoint(fuseki.url()));
    OTHERS.put("Virtuoso", Source.endpoint(virtuoso.load(data)));
    OPEN.addAll(OTHERS.values());
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable open : OPEN) {
      open.close();
    }
  }

  /** Stores rewrite literals, so numbers are compared by value. */
  private static Object byValue(Node term) {
    Value value = Value.of(term);
    return value.kind() == Value.Kind.NUMBER
        ? (Object) Float.parseFloat(value.text())
        : term.isLiteral() ? value.text() : term;
  }

  private static void assertAgree(Nesting nesting, SelectQuery query, String route) {
    NestedTable expected = nesting.apply(file, query);
    assertThat(expected.rows()).isNotEmpty();
    OTHERS.forEach(
        (name, source) -> {
          NestedTable table = nesting.apply(source, query);
          assertThat(table.schema()).as(name).isEqualTo(expected.schema());
          assertThat(
                  Sets.symmetricDifference(
                      Definitions.sets(table.rows(), SourcesAgreeTest::byValue),
                      Definitions.sets(expected.rows(), SourcesAgreeTest::byValue)))
              .as(name)
              .isEmpty();
          assertThat(String.join("\n", table.origin().explanation()))
              .as(name)
              .contains(route + " route");
        });
  }

  @ParameterizedTest
  @CsvSource({
    "profile, factorised",
    "star, factorised",
    "bigger-than, flat",
    "top-cities, factorised",
    "cultures, factorised"
  })
  void onTheSharedQueries(String name, String route) {
    assertAgree(FACTORISING, SelectQuery.read(example("queries/mondial-" + name + ".rq")), route);
  }

  @Test
  void onTheFlatRoute() {
    assertAgree(
        Nesting.automatic().factorise(false),
        SelectQuery.read(example("queries/mondial-profile.rq")),
        "flat");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?c ?city ?n { ?c a :Country OPTIONAL { ?c :hasCity ?city } OPTIONAL { ?c :neighbor ?n } }",
        "SELECT ?c ?city ?p ?n { ?c a :Country ; :hasCity ?city ; :neighbor ?n . ?city :population ?p FILTER (?p > 1000000) }",
        "SELECT ?c ?n ?city ?water ?year { ?c a :Country ; :neighbor ?n ; :capital ?city . ?city :hadPopulation/:year ?year OPTIONAL { ?city :locatedAt ?water } }",
        "SELECT ?c ?x ?n { ?c :carCode ?code ; :neighbor ?n ; :capital|:isMember ?x VALUES ?code { 'F' 'D' 'IS' } }",
        "SELECT ?c ({SELECT DISTINCT ?n} AS ?t) (COUNT(DISTINCT ?o) AS ?m) { ?c a :Country ; :neighbor ?n ; :isMember ?o }"
      })
  void onOtherShapesWithAndWithoutALimit(String text) {
    SelectQuery query =
        SelectQuery.parse(
            "PREFIX : <http://www.semwebtech.org/mondial/10/meta#> " + text + " ORDER BY DESC(?c)");

    assertAgree(FACTORISING, query, "factorised");
    assertAgree(FACTORISING.limit(3), query, "factorised");
  }

  @Test
  void onLabels() {
    SelectQuery query = SelectQuery.read(example("queries/mondial-profile.rq"));

    OTHERS.forEach(
        (name, source) ->
            assertThat(
                    ((Table) Document.of(Nesting.automatic().apply(source, query)).blocks().get(0))
                        .body()
                        .rows())
                .as(name)
                .extracting(row -> ((Value) row.get(0)).text())
                .contains("France", "Germany"));
  }

  @Test
  void replyAtTheCapOfVirtuosoIsRefused() {
    assertThatThrownBy(() -> OTHERS.get("Virtuoso").select("SELECT * { ?s ?p ?o }"))
        .hasMessageContainingAll("partial", "10,000 rows");
  }

  @Test
  void endpointsOwnErrorTextIsShown() {
    assertThatThrownBy(() -> OTHERS.get("Virtuoso").select("SELECT ?s { ?s ?p }"))
        .hasMessageContainingAll("query:1:19", "HTTP 400", "SP030");
  }
}
