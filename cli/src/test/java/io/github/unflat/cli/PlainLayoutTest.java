package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Document;
import io.github.unflat.document.Table;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.kit.Header;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A table for people has lists only where they show structure, and an order that can be read. */
class PlainLayoutTest {
  private static final String TRIPS =
      ":t1 :on :ark . :t2 :on :ark . :t3 :on :brig . :t4 :on :brig . :t5 :on :cog .";
  private static final String RUNS =
      ":r1 :team :red ; :score 90 . :r2 :team :blue ; :score 50 . :r3 :team :red ; :score 10 .";
  private static final String SCORES =
      "SELECT ?team ?run ?score { ?run :team ?team ; :score ?score } ORDER BY DESC(?score)";

  @TempDir private Path folder;

  private Small data(String turtle) throws IOException {
    return new Small(folder, turtle);
  }

  @Test
  void countIsNoKeyButTheSchemaKeepsIt() throws IOException {
    String query =
        "SELECT (COUNT(?t) AS ?trips) ?boat { ?t :on ?boat } GROUP BY ?boat ORDER BY DESC(?trips) ?boat";
    assertThat(data(TRIPS).nest(query)).containsExactly("trips|boat", "2|ark", "2|brig", "1|cog");
    assertThat(data(TRIPS).run("nest", query, "--stats").out()).contains("trips boats[boat]");
    assertThat(data(TRIPS).nest(query, "--order", "trips")).contains("2|• ark");
    assertThat(data(TRIPS).nest(query, "--limit", 1)).containsExactly("trips|boat", "2|ark");
  }

  @Test
  void valueThatHiddenThingsShareIsNoKeyButOneThatNamesAThingIs() throws IOException {
    Small data =
        data(
            """
            :k1 :name "Pim" ; :family "Quoll" . :k2 :name "Pim" ; :family "Vole" .
            :k3 :name "Tas" ; :family "Wren" .
            :b1 :plate "Moss" ; :format "pdf", "epub" . :b2 :plate "Peat" ; :format "pdf" .""");
    assertThat(data.nest("SELECT ?name ?family { ?k :name ?name ; :family ?family }"))
        .containsExactly("name|family", "Pim|Quoll", "Pim|Vole", "Tas|Wren");
    assertThat(data.nest("SELECT ?plate ?format { ?b :plate ?plate ; :format ?format }"))
        .containsExactly("plate|formats", "Moss|• epub", "|• pdf", "Peat|• pdf");
  }

  @Test
  void groupsOfHiddenThingsThatShareANameStayApart() throws IOException {
    assertThat(
            data(":a :name 'Pim' ; :paid 1, 2 . :b :name 'Pim' ; :paid 5 .")
                .nest(
                    "SELECT ?name (SUM(?p) AS ?total) { ?who :name ?name ; :paid ?p } GROUP BY ?who ?name"))
        .containsExactly("name|total", "Pim|3", "Pim|5");
  }

  @Test
  void constantColumnDoesNotFoldTheResultIntoOneRow() throws IOException {
    Small shelves = data(":a a :Shelf . :b a :Shelf .");
    assertThat(
            shelves.nest(
                "SELECT ?thing ?missing ?value { VALUES ?missing { :height } ?thing a :Shelf FILTER NOT EXISTS { ?thing ?missing ?value } }"))
        .containsExactly("thing|missing|value", "a|height|", "b|height|");
    assertThat(shelves.nest("SELECT ?kind ?thing { ?thing a ?kind }"))
        .containsExactly("kind|thing", "Shelf|a", "|b");
    assertThat(shelves.nest("SELECT ?never ?thing { ?thing a :Shelf }"))
        .containsExactly("never|thing", "|a", "|b");
  }

  @Test
  void rareKeyWithTwoRowsSpansThem() throws IOException {
    Small bolts =
        data(
            IntStream.rangeClosed(1, 8)
                    .mapToObj(":bolt%1$d :fits :nut%1$d . :nut%1$d :bin %1$d ."::formatted)
                    .collect(joining(" "))
                + " :bolt1 :fits :nut2 .");
    String query = "SELECT ?bolt ?nut ?bin { ?bolt :fits ?nut . ?nut :bin ?bin }";
    assertThat(bolts.nest(query))
        .startsWith("bolt|nut|bin", "bolt1|nut1|1", "|nut2|2", "bolt2|nut2|2")
        .hasSize(10);
    assertThat(bolts.nest(query, "--filter", "bin=2"))
        .containsExactly("bolt|nut|bin", "bolt1|nut2|2", "bolt2|nut2|2");
    assertThat(bolts.run("nest", query, "--filter", "bin=2", "-f", "jsonl").out())
        .hasLineCount(2)
        .contains("nut1");
  }

  @Test
  void rankingKeepsItsOrderAndAnyOtherOrderEarnsANote() throws IOException {
    assertThat(data(RUNS).nest(SCORES + " LIMIT 3"))
        .containsExactly("team|run|score", "red|r1|90", "blue|r2|50", "red|r3|10");
    assertThat(
            data(RUNS)
                .nest(
                    "SELECT ?team ?run { ?run :team ?team ; :score ?score } ORDER BY DESC(?score) LIMIT 3"))
        .containsExactly("team|run", "red|r1", "blue|r2", "red|r3");
    assertThat(data(RUNS).run("nest", SCORES).out()).contains("Grouping by team changes the order");
    assertThat(data(RUNS).run("nest", SCORES.replace("DESC(?score)", "?team ?score")).out())
        .doesNotContain("ORDER BY holds");
  }

  @Test
  void limitWarnsOfListsOnlyWhereThereAreAny() throws IOException {
    assertThat(data(RUNS).run("nest", SCORES + " LIMIT 3").out())
        .contains("Note: The query's own LIMIT cuts the rows")
        .doesNotContain("lists");
    assertThat(
            data(TRIPS)
                .run("nest", "SELECT ?boat ?t { ?t :on ?boat } ORDER BY ?boat LIMIT 3")
                .out())
        .contains("Warning:", "lists may be incomplete", "--limit-things");
  }

  @Test
  void plainColumnsKeepTheirSelectOrder() throws IOException {
    assertThat(
            data(":a :size 1 ; :colour 'red' .")
                .nest(
                    "SELECT ?thing ?size ?colour ?note { ?thing :size ?size ; :colour ?colour BIND(?size + 1 AS ?note) }"))
        .containsExactly("thing|size|colour|note", "a|1|red|2");
  }

  @Test
  void resultWithoutAnOrderIsSortedByNameAndASavedOneIsNot() throws IOException {
    Small data = data(":z rdfs:label 'Åland' ; :n 10, 9 . :bolt10 :n 2, 1 . :bolt9 :n 3, -4.5 .");
    assertThat(data.nest("SELECT ?thing ?size { ?thing :n ?size }"))
        .containsExactly(
            "thing|sizes", "Åland|• 9", "|• 10", "bolt9|• -4.5", "|• 3", "bolt10|• 1", "|• 2");
    assertThat(Small.lines(Run.with("name,size\nb,2\na,1\n", Map.of(), "nest", "-r", "-")))
        .containsExactly("name|size", "b|2", "a|1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ?e ; separator=", "   # damp|• mould/|• peeling paint
          ?place ; separator="|"  # damp|• Rome/|• Washington, D.C.
          ?town ; separator=", " # damp|Washington, D.C.
          """)
  void concatenationIsSplitOnlyWhereThatCannotMislead(String concat, String lines)
      throws IOException {
    Small data =
        data(
            """
            :damp :causes :Mould, :Peeling ; :in "Washington, D.C.", "Rome" ; :town "Washington, D.C." .
            :Mould rdfs:label "mould" . :Peeling rdfs:label "peeling paint" .""");
    assertThat(
            data
                .nest(
                    "SELECT ?cause (GROUP_CONCAT(DISTINCT %s) AS ?effects) { ?cause :causes ?e ; :in ?place ; :town ?town } GROUP BY ?cause"
                        .formatted(concat))
                .stream()
                .skip(1))
        .containsExactly(lines.split("/", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?team ?run { ?run :team ?team ; :score ?score } ORDER BY DESC(?score) LIMIT 3",
        "SELECT ?team ?run { ?run :team ?team ; :score ?score } ORDER BY DESC(?score)",
        "SELECT ?name ?score { ?run :name ?name ; :score ?score }",
        "SELECT ?team (GROUP_CONCAT(?run) AS ?runs) { ?run :team ?team } GROUP BY ?team",
        "SELECT ?run ?part { ?run :uses ?part }"
      })
  void savedJsonReadsAsItDidAtFirst(String query) throws IOException {
    Small data =
        data(
            RUNS
                + """
                PREFIX mat: <http://vocab.example.net/material/>
                :r1 :name "Pim" ; rdfs:label "first run" ; :uses [ a :Valve ], mat:55, :Spoon . :r3 :name "Pim" .
                :r2 :name "Tas" ; :uses mat:7 . mat:7 rdfs:label "savi"@fi . :Spoon rdfs:label "lusikka"@fi .""");
    Path saved = folder.resolve("saved.json");
    for (List<String> options :
        List.of(List.<String>of(), List.of("--names", "both"), List.of("--order", "auto"))) {
      data.run("nest", query, Stream.concat(options.stream(), Stream.of("-o", saved)).toArray())
          .out();
      assertThat(Run.of("nest", "-r", saved).out())
          .isEqualTo(data.run("nest", query, options.toArray()).out());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "music-albums, music, 2",
    "mondial-profile, mondial-europe, 1",
    "mondial-bigger-than, mondial-europe, 2",
    "mondial-top-cities, mondial-europe, 2"
  })
  void realResultsKeepTheirLists(String query, String data, int depth) {
    try (Source source = Source.files(Prerequisites.shared("data/" + data + ".ttl"))) {
      NestedTable table =
          Nesting.automatic()
              .apply(source, SelectQuery.read(Prerequisites.example("queries/" + query + ".rq")));
      Table shown = (Table) Document.of(table).blocks().get(0);
      assertThat(new Header(shown.fields()).depth()).isEqualTo(depth);
      assertThat(shown.body().rows()).hasSameSizeAs(table.rows());
    }
  }
}
