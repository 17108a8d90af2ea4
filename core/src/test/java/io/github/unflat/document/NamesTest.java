package io.github.unflat.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final String DATA =
      """
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
      :a a :T ; rdfs:label "Munich"@en, "München"@de ; :name "not this" ; :code "MUC" .
      :b a :T ; skos:prefLabel "Preferred" .
      :c a :T ; :title "Titled" .
      <http://example.org/d/S%C3%A3o_Paulo/> a :T .
      """;

  private static Table table(Rows rows) {
    return (Table) Document.of(Nesting.of(rows)).blocks().get(0);
  }

  private static List<String> texts(Source.Builder source, String data) {
    Rows rows =
        source.of(Inline.dataset(data)).select(Inline.query("SELECT ?x { ?x a :T } ORDER BY ?x"));
    return table(rows).body().rows().stream().map(row -> ((Value) row.get(0)).fullText()).toList();
  }

  @Test
  void termShowsItsLabelOrElseItsDecodedLocalName() {
    assertThat(texts(Source.builder(), DATA))
        .containsExactly("Munich", "Preferred", "Titled", "São Paulo");
  }

  @Test
  void languageAndPropertyCanBeChosen() {
    assertThat(texts(Source.builder().language("de"), DATA)).startsWith("München");
    assertThat(texts(Source.builder().labelProperty("http://example.org/code"), DATA))
        .startsWith("MUC", "Preferred");
    assertThat(texts(Source.builder().labels(false), DATA)).startsWith("a", "b");
  }

  @Test
  void twoTermsWithOneLabelStayDistinguishable() {
    assertThat(
            texts(
                Source.builder(),
                ":Paris_Texas a :T ; :name 'Paris' . :Q90 a :T ; :name 'Paris' ."))
        .containsExactly("Paris (Paris Texas)", "Paris (Q90)");
    assertThat(
            texts(
                Source.builder(),
                ":type a :T . <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> a :T ."))
        .containsExactly("type (example.org)", "type (rdf)");
  }

  @Test
  void iriThatAnotherContinuesIsToldByItsEnd() {
    assertThat(
            texts(
                Source.builder(),
                """
                <http://a.org/L/> a :T ; :name 'Luxembourg' .
                <http://a.org/L/cities/Luxembourg/> a :T ; :name 'Luxembourg' .
                """))
        .containsExactly("Luxembourg (L)", "Luxembourg (cities)");
  }

  @Test
  void irisThatEndAlikeAndHaveNothingOfTheirOwnAreShownWhole() {
    assertThat(texts(Source.builder(), "<http://a.org/b/c> a :T . <https://a.org/b/c> a :T ."))
        .containsExactly("c (http://a.org/b/c)", "c (https://a.org/b/c)");
  }

  @Test
  void crypticVariableTakesItsHeadingFromItsPropertyOrClass() {
    Table table =
        table(
            Source.files(Prerequisites.example("films.ttl"))
                .select(SelectQuery.read(Prerequisites.example("films.rq"))));

    assertThat(table.fields()).extracting(Field::heading).startsWith("film", "music composers");
    assertThat(table.fields().get(1).fields())
        .extracting(Field::heading)
        .containsExactly("music composer");
    assertThat(table.fields().get(2).fields()).extracting(Field::heading).endsWith("birth year");
  }

  @Test
  void crypticSubjectTakesTheClassThatTheDataGivesItAndAnyTripleItsRoles() {
    Source data = Inline.data(":a a :Film ; :starring :x ; :name 'A' . :x a :Person ; :name 'X' .");

    assertThat(table(data.select(Inline.query("SELECT ?f { ?f :starring [] }"))).fields())
        .extracting(Field::heading)
        .containsExactly("film");
    assertThat(table(data.select(Inline.query("SELECT ?f { ?f :name [] }"))).fields())
        .extracting(Field::heading)
        .containsExactly("f");
    assertThat(table(data.select("SELECT * { ?s ?p ?o } LIMIT 1")).fields())
        .extracting(Field::heading)
        .containsExactly("subject", "property", "value");
  }

  @Test
  void classIsNotGuessedFromSomeOfTheSubjects() {
    StringBuilder turtle = new StringBuilder();
    for (int city = 0; city < 25_000; city++) {
      turtle.append(":c").append(city).append(" a :City ; :population 1 .\n");
    }
    // Wherever the store keeps the country, it is among the subjects.
    for (String country : List.of(":a", ":b", ":z", ":russia", ":zz9")) {
      Source data = Inline.data(turtle + country + " a :Country ; :population 1 .");

      assertThat(
              table(data.select(Inline.query("SELECT ?x { ?x :population 1 } LIMIT 1"))).fields())
          .extracting(Field::heading)
          .containsExactly("x");
    }
  }

  @Test
  void headingsOfAFileKeepTheirSignsAndNameTheirColumns() throws IOException {
    Rows rows = Inline.results("name,Größe (m²),birth year\nA,1,1990\n");
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    ResultsJson.write(
        Nesting.automatic().order(List.of("birth year", "Größe (m²)")).apply(rows), saved);

    assertThat(table(Inline.results(saved.toString(UTF_8))).fields())
        .extracting(Field::heading)
        .containsExactly("birth year", "Größe (m²)", "name");
  }

  @Test
  void labelColumnIsFoldedOnlyWhereNothingIsLost() {
    Table folded = table(Inline.results("?x\t?xLabel\n<urn:a>\t\"A\"\n"));
    Table kept = table(Inline.results("?x\t?xLabel\n<urn:a>\t\"A\"\n<urn:a>\t\"B\"\n"));

    assertThat(folded.body().rows().get(0))
        .extracting(content -> ((Value) content).text())
        .containsExactly("A");
    assertThat(kept.fields()).hasSize(2);
  }
}
