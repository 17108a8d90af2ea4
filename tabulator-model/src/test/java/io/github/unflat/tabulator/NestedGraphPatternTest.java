package io.github.unflat.tabulator;

import static io.github.unflat.tabulator.Terms.iri;
import static io.github.unflat.tabulator.Terms.pattern;
import static io.github.unflat.tabulator.Terms.turtle;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.testing.Mutations;
import java.util.Map;
import org.apache.jena.query.Query;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedGraphPatternTest {
  private final NestedGraphs people =
      Graphset.of(
              turtle(
                  """
                  :ann :knows :bob ; :name "Ann" ; :mail "a@x" .
                  :bob :knows :cy ; :name "Bob" .
                  :cy :name "Bob" ; :knows :bob .
                  :loner :age 3 .
                  """))
          .expand();

  @Test
  void theFirstSubjectStandsForTheRoot() {
    assertThat(people.select(pattern("?x :knows :cy")).names()).containsExactly(iri("bob"));
    assertThat(people.select(pattern("{ ?x ^:knows :ann }")).names()).containsExactly(iri("bob"));
    assertThat(people.select(pattern("[] :knows/:knows :cy")).names())
        .containsExactlyInAnyOrder(iri("ann"), iri("cy"));
    assertThat(people.select(pattern(":ann :knows ?y")).names()).containsExactly(iri("ann"));
  }

  @Test
  void anywhereSelectsAllThatIsConnectedToAMatch() {
    assertThat(people.selectAnywhere(pattern("?x :mail ?m")).names())
        .containsExactlyInAnyOrder(iri("ann"), iri("bob"), iri("cy"));
    NestedGraphs cy = people.select(pattern(":cy :name ?n"));
    assertThat(cy.projectAnywhere(pattern("?x :mail ?m")).names()).containsExactly(iri("ann"));
  }

  @Test
  void aProjectionKeepsOnlyMatchedEdgesAndCanBeQueriedAgain() {
    NestedGraphs projected = people.project(pattern("?x :knows :bob OPTIONAL { ?x :mail ?m }"));
    assertThat(projected.flatten().toRdf().find().toSet())
        .isEqualTo(turtle(":ann :knows :bob ; :mail 'a@x' . :cy :knows :bob .").find().toSet());
    assertThat(projected.select(pattern("?x :mail []")).names()).containsExactly(iri("ann"));
    assertThat(projected.select(pattern("?x :name []"))).isEmpty();
  }

  @Test
  void resourcesCanBeJoinedThroughALiteral() {
    assertThat(people.select(pattern("?x :name ?n . :cy :name ?n")).names())
        .containsExactlyInAnyOrder(iri("bob"), iri("cy"));
  }

  @Test
  void theTranslationIsPlainSparql() {
    Query query =
        pattern("?x ^:knows [ :name ?n ] OPTIONAL { ?x :mail ?m }").toQuery(Terms.PREFIXES);
    assertThat(query.toString())
        .isEqualToIgnoringWhitespace(
            """
            PREFIX : <http://example.org/>
            SELECT DISTINCT ?x ?n ?m
            WHERE { ?some :knows ?x ; :name ?n OPTIONAL { ?x :mail ?m } }
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                              | pattern: it has no triple
          ?x :knows+ ?y                   | pattern: a pattern holds only triples
          ?x :age ?a FILTER(?a > 1)       | pattern: a pattern holds only triples
          ?x :age ?a . ?y :name ?n        | is not connected to the first subject
          ?x nope:age ?a                  | pattern:1:4: unknown prefix
          """)
  void whatIsNoPatternIsRefused(String text, String message) {
    assertThatThrownBy(() -> pattern(text))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDamagedPatternIsReadOrRefusedInOneLine() {
    NestedGraphs data = Graphset.of(Terms.turtle(":a :p :b . :b :q 'x' . :c :r :a .")).expand();
    Mutations.assertClean(
        "?x :p [ :q 'x' ] ; ^:r/:r ?y . OPTIONAL { ?y ?any ?z }".getBytes(UTF_8),
        1_000,
        bytes -> data.project(Terms.pattern(new String(bytes, UTF_8))));
  }

  @Test
  void aPatternMayDeclarePrefixes() {
    assertThat(
            NestedGraphPattern.parse(
                "PREFIX a: <urn:a:>\nprefix : <" + Terms.NS + "> ?x :p a:b", Map.of()))
        .isEqualTo(Terms.pattern("?x :p <urn:a:b>"));
  }

  @Test
  void anUnfinishedPatternIsSaidToEndTooEarly() {
    assertThatThrownBy(() -> pattern("?x :name")).hasMessageContaining("it ends too early");
    assertThatThrownBy(() -> pattern("?x :name ?n\nOPTIONAL { ?x :age ?a"))
        .hasMessageContaining("it ends too early");
  }
}
