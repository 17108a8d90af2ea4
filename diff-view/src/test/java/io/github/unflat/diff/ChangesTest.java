package io.github.unflat.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.github.unflat.Note;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.PlainJson;
import io.github.unflat.source.Source;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesTest {
  private static final String PREFIX = "PREFIX : <http://example.org/> ";
  private static final String STAR = "SELECT ?s ?a ?b { ?s :a ?a OPTIONAL { ?s :b ?b } }";

  private static Input ask(String turtle, String query) {
    return Input.of(
        Source.of(RDFParser.fromString(PREFIX + turtle, Lang.TURTLE).toGraph()),
        SelectQuery.parse(PREFIX + query));
  }

  private static List<Integer> counts(Changes changes) {
    return List.of(changes.added(), changes.removed(), changes.changed(), changes.same());
  }

  private static Changes between(String before, String after, String query) {
    return Changes.between(ask(before, query), ask(after, query));
  }

  @Test
  void eachListSaysWhatItGainedAndLost() throws IOException {
    Changes changes =
        between(
            ":x :a 1, 2 ; :b 7 . :y :a 1 . :z :a 1 .",
            ":x :a 1, 3 ; :b 7 . :y :a 1 . :w :a 1 .",
            STAR);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PlainJson.lines().write(changes.table(), out);

    assertThat(counts(changes)).containsExactly(1, 1, 1, 1);
    assertThat(out.toString(UTF_8).lines())
        .last()
        .asString()
        .contains(
            "/x\",\"change\":\"changed\"",
            "[{\"a\":2,\"change\":\"removed\"},{\"a\":3,\"change\":\"added\"}]",
            "\"b\":[]");
  }

  @Test
  void blankNodesCountAsOneValue() {
    String data = ":x :a [], [] . [] :a 1 ; :b 1 . [] :a 2 ; :b 2 .";
    Changes changes = between(data, data, STAR);

    assertThat(counts(changes)).containsExactly(0, 0, 0, 2);
    assertThat(changes.document().notes())
        .anyMatch(note -> note.text().startsWith("All blank nodes"));
  }

  @Test
  void rowsThatACutSideLacksAreNoDifference() {
    Rows whole = ask(":x :a 1, 2 . :y :a 1 .", STAR).rows();
    Rows cut =
        whole
            .head(1)
            .withOrigin(whole.origin().withNote(Note.partial("Partial result: timed out.")));
    Input limited = Input.of(Nesting.automatic().limit(1).apply(whole).flatten());

    for (Input lacking : List.of(Input.of(cut), limited)) {
      for (Changes changes :
          List.of(
              Changes.between(Input.of(whole), lacking),
              Changes.between(lacking, Input.of(whole)))) {
        assertThat(changes.table().rows()).isEmpty();
        assertThat(changes.document().notes()).anyMatch(note -> note.kind() == Note.Kind.PARTIAL);
      }
    }
  }

  @Test
  void querysOwnLimitIsMarked() {
    assertThat(
            between(":x :a 1, 2 .", ":x :a 0, 1, 2 .", STAR + " ORDER BY ?a LIMIT 2")
                .document()
                .notes())
        .anyMatch(note -> note.text().contains("crossed that limit"));
  }

  @Test
  void labelStaysInTheListOfItsThing() {
    assertThat(
            between(
                    ":x :a :m . :m :b 'M' .",
                    ":x :a :n . :n :b 'N' .",
                    "SELECT ?s ?a ?aLabel { ?s :a ?a . ?a :b ?aLabel }")
                .table()
                .schema()
                .withoutNames())
        .hasToString("s change [a aLabel change]");
  }

  @Test
  void variableCalledChangeKeepsAColumn() {
    assertThat(
            between(":x :a 1 .", ":x :a 2 .", "SELECT * { ?s :a ?change }")
                .table()
                .schema()
                .withoutNames())
        .hasToString("s change [change_ change]");
  }

  @Test
  void resultsOfDifferentQueriesAreRefused() {
    assertThatThrownBy(
            () ->
                Changes.between(ask(":x :a 1 .", "SELECT ?s { ?s ?p ?o }"), ask(":x :a 1 .", STAR)))
        .hasMessageContaining("has the columns ?s,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        STAR,
        "SELECT ?s ?a ?b ?c { ?s :a ?a ; :b ?b ; :c ?c }",
        "SELECT ?s ?a ?b { ?s :a ?a ; :b ?b FILTER (!sameTerm(?a, ?b)) }",
        "SELECT ?s ?a ?b ?c { ?s :a ?a OPTIONAL { ?a :b ?b } OPTIONAL { ?a :c ?c } }",
        "SELECT ?s ?a ?b ?c ?d { ?s :c ?d OPTIONAL { ?s :a ?a . ?a :b ?b OPTIONAL { ?b :c ?c } } }",
        "SELECT ?s ?a ?b ?c { ?s :c ?c { ?s :a ?a } UNION { ?s :b ?b } UNION { ?s :c :n0 } }",
        "SELECT ?a ?s ?b { { ?s :a ?a } UNION { ?s :b ?b } }",
        "SELECT ?a ?b { :n0 :a ?a . :n1 :b ?b }",
        "SELECT ?s { ?s :a [] }"
      })
  void applyingTheDifferenceToTheEarlierRowsGivesTheLaterRows(String query) {
    Random random = new Random(query.hashCode());
    for (int round = 0; round < 120; round++) {
      List<String> triples =
          Stream.generate(() -> triple(random)).limit(random.nextInt(25)).toList();
      String edited =
          Stream.concat(
                  triples.stream().filter(triple -> random.nextInt(6) > 0),
                  Stream.generate(() -> triple(random)).limit(random.nextInt(4)))
              .collect(Collectors.joining());
      Input before = ask(String.join("", triples), query);
      Input after = ask(edited, query);
      // A saved result may have lost its query, and with it the shape that the other side has.
      Input saved = round % 3 == 0 ? Input.of(before.rows().withOrigin(Origin.unknown())) : before;
      NestedTable difference = Changes.between(saved, after).table();

      assertThat(apply(solutions(before.rows()), difference.schema(), difference.rows()))
          .as("%s to %s", triples, edited)
          .isEqualTo(solutions(after.rows()));
      assertThat(difference.rows().isEmpty())
          .isEqualTo(solutions(before.rows()).equals(solutions(after.rows())));
    }
  }

  private static String triple(Random random) {
    return Stream.of(0, 1, 2)
        .map(
            place ->
                place == 1
                    ? ":" + "abc".charAt(random.nextInt(3))
                    : random.nextInt(9) == 0 ? "_:b" + random.nextInt(2) : ":n" + random.nextInt(3))
        .collect(Collectors.joining(" ", "", " . "));
  }

  private static Set<Map<Var, String>> solutions(Rows rows) {
    return rows.asList().stream()
        .map(row -> bound(Schema.flat(rows.variables()), row))
        .collect(Collectors.toSet());
  }

  private static Map<Var, String> bound(Schema schema, Row row) {
    Map<Var, String> terms = new HashMap<>();
    for (int i = 0; i < row.cells().size(); i++) {
      Node term = row.term(i);
      if (term != null && schema.columns().get(i) instanceof Column.Term column) {
        terms.put(
            column.variable(),
            term.isBlank()
                ? "blank"
                : term.isLiteral() ? term.getLiteralLexicalForm() : term.getURI());
      }
    }
    return terms;
  }

  private static Map<Var, String> only(Map<Var, String> row, List<Var> variables) {
    return Map.copyOf(Maps.filterKeys(row, variables::contains));
  }

  /** The plain meaning of a difference: each of its rows replaces the rows that have its key. */
  private static Set<Map<Var, String>> apply(
      Set<Map<Var, String>> earlier, Schema schema, List<Row> changes) {
    Var change = Var.alloc("change");
    List<Var> key = schema.variables().subList(0, schema.variables().indexOf(change));
    Set<Map<Var, String>> rows = new HashSet<>(earlier);
    for (Row row : changes) {
      Map<Var, String> name = only(bound(schema, row), key);
      String what = bound(schema, row).get(change);
      // A row of one alternative binds nothing of the others.
      List<Map<Var, String>> old =
          earlier.stream()
              .filter(
                  other ->
                      only(other, key).equals(name)
                          && schema.variables().containsAll(other.keySet()))
              .toList();
      assertThat(old.isEmpty()).isEqualTo("added".equals(what));
      old.forEach(rows::remove);
      Set<Map<Var, String>> product = "removed".equals(what) ? Set.of() : Set.of(name);
      for (int start = key.size() + 1;
          start < schema.columns().size();
          start = schema.endOfRun(start)) {
        List<Var> run =
            new Schema(schema.columns().subList(start, schema.endOfRun(start))).variables();
        Set<Map<Var, String>> list =
            old.stream().map(other -> only(other, run)).collect(Collectors.toSet());
        list = list.equals(Set.of(Map.<Var, String>of())) ? Set.of() : list;
        for (int column = start; column < schema.endOfRun(start); column++) {
          list =
              apply(
                  list, ((Column.Table) schema.columns().get(column)).schema(), row.table(column));
        }
        product =
            Sets.cartesianProduct(product, list.isEmpty() ? Set.of(Map.<Var, String>of()) : list)
                .stream()
                .map(
                    pair ->
                        ImmutableMap.<Var, String>builder()
                            .putAll(pair.get(0))
                            .putAll(pair.get(1))
                            .buildOrThrow())
                .collect(Collectors.toSet());
      }
      rows.addAll(product);
    }
    return rows;
  }
}
