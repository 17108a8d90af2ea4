package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values, headings and titles say what a reader needs, once. */
class ReadableNamesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          :PART_42 rdfs:label 'wire' . # ?part ?name { ?part rdfs:label ?name } # part|name; :PART_42|wire
          :PART_42 :called 'wire' . # ?part ?part_label { ?part :called ?part_label } # part; wire
          :a :of <http://example.org/jar/77/copy/1> . # ?item { :a :of ?item } # item; jar/77/copy/1
          PREFIX mat: <http://m.example/> :a :of mat:5512 . # ?item { :a :of ?item } # item; mat:5512
          :a :of <http://purl.obolibrary.org/obo/GO_0008150> . # ?term { :a :of ?term } # term; GO:0008150
          :a :of <http://www.wikidata.org/entity/Q90> . # ?item { :a :of ?item } # item; wd:Q90
          :a :of <https://f.example/2031/table.csv> . # ?file { :a :of ?file } # file; https://f.example/2031/table.csv
          :a :homepage <https://f.example/about> . # ?site { :a :homepage ?site } # site; https://f.example/about
          :Spoon a :Tool; rdfs:label 'lusikka'@fi . # ?tool { ?tool a :Tool } # tool; Spoon
          :p123 a :Tool; rdfs:label 'lusikka'@fi . # ?tool { ?tool a :Tool } # tool; lusikka (fi)
          :a :of [ a :Valve ], [ a :Hose ], [ a :Hose ] . # ?part { :a :of ?part } # part; [Hose 1]; [Hose 2]; [Valve]
          _:x a :Valve . :a :on _:x; :of <<( _:x :bore 8 )>> . # ?node ?claim { :a :on ?node; :of ?claim } # node|claim; [Valve]|« [Valve] bore 8 »
          :a :of 'spoon'@en, 'cuillère'@fr, 'x' . # ?word { :a :of ?word } # word; cuillère (fr); spoon (en); x
          :a :pl 'oak' . # ?prefLabel { :a :pl ?prefLabel } # pref label; oak
          :a :sort :b; :kind :c . # ?p { { :a :sort ?p } UNION { :a :kind ?p } } # p; b; c
          :a :via :b . # ?p { :a :via ?p } # p; b
          """)
  void tableReads(String turtle, String query, String lines) throws IOException {
    assertThat(new Small(folder, turtle).nest("SELECT " + query))
        .containsExactly(lines.split("; ", -1));
  }

  @Test
  void classHeadsAColumnOnlyIfAllItsThingsHaveIt() throws IOException {
    String cities =
        IntStream.range(0, 3000)
            .mapToObj(":c%1$d a :City ; :pop %1$d ."::formatted)
            .collect(joining(" "));
    String query = "SELECT ?x ?size { ?x :pop ?size }";
    assertThat(new Small(folder, cities).nest(query, "--limit", 1)).startsWith("city|size");
    assertThat(new Small(folder, cities + " :fr a :Country ; :pop 9 .").nest(query, "--limit", 1))
        .startsWith("x|size");
  }

  @Test
  void qualifiersAreShort() throws IOException {
    assertThat(
            new Small(folder, ":a :code 'A1' . :b :code 'B2' .")
                .nest(
                    """
                    SELECT ?link ?linkLabel { ?x :code ?code BIND("look up" AS ?linkLabel)
                      BIND(IRI(CONCAT("https://example.net/find?catalogue=spare-parts-and-fittings&code=", ?code)) AS ?link) }"""))
        .containsExactly("link", "look up (A1)", "look up (B2)");
  }

  @Test
  void noHeadingStandsTwice() {
    assertThat(
            Run.of(
                    "nest",
                    "-q",
                    Prerequisites.example("films.rq"),
                    "-d",
                    Prerequisites.example("films.ttl"))
                .out())
        .containsOnlyOnce("starring");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          (MIN(?w) AS ?minWattage) (MAX(?w) AS ?maxWattage) { ?x :watts ?w } # Results
          ?given { ?x :given ?given } # Results
          ?x ?w { ?x a :Kettle ; :watts ?w } # Kettles
          ?ktl ?w { ?ktl a :Kettle ; :watts ?w } # Kettles
          ?kett ?w { ?kett a :Kettle ; :watts ?w } # Kettles
          """)
  void titleIsAPluralOnlyOfAKindOfThing(String query, String title) throws IOException {
    assertThat(
            new Small(folder, ":k a :Kettle ; :watts 2000 ; :given 'Kay' .")
                .run("nest", "SELECT " + query)
                .out())
        .startsWith(title + "\n");
  }

  @Test
  void wordsDoNotBreakInTheMiddle() throws IOException {
    String out =
        new Small(
                folder,
                ":a :one 'the internationalisation of it' ; :two 'a b c d e f g h i j k l m n o p q r s t' .")
            .run("nest", "SELECT ?one ?two { :a :one ?one ; :two ?two }", "--width", 40)
            .out();
    assertThat(out).contains("│ internationalisation │");
  }

  @Test
  void outlineMayStartWithTheLabelOfAHiddenThing() throws IOException {
    assertThat(
            new Small(folder, ":a :size 8 . :size rdfs:label 'bore' .")
                .run("outline", "SELECT ?pLabel ?value { ?s ?p ?value . ?p rdfs:label ?pLabel }")
                .out())
        .contains("bore", "8");
  }

  @Test
  void latticeKeepsItsNamesForPrograms() throws IOException {
    assertThat(
            new Small(folder, ":Spoon :of <http://example.org/copy/1> ; rdfs:label 'lusikka'@fi .")
                .run("lattice", "SELECT ?tool ?copy { ?tool :of ?copy }", "-f", "json")
                .out())
        .contains("\"lusikka\"", "\"copy=1\"");
  }

  @Test
  void outlineNamesAnUnlabelledPropertyByItsVariableAndAcceptsAggregates() throws IOException {
    Small trips =
        new Small(
            folder, ":t1 :P7 :ark ; :P8 :Bo . :t2 :P7 :ark ; :P8 :Bo . :P8 rdfs:label 'skipper' .");
    assertThat(
            trips
                .run("outline", "SELECT ?trip ?boat ?person { ?trip :P7 ?boat ; :P8 ?person }")
                .out())
        .contains("boat: ark", "skipper: Bo");
    Run counted =
        trips.run("outline", "SELECT ?boat (COUNT(?t) AS ?trips) { ?t :P7 ?boat } GROUP BY ?boat");
    assertThat(counted.out()).contains("trips: 2").doesNotContain("Warning", "Note");
    assertThat(counted.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ?book ?title ?format { ?book :title ?title ; :format ?format } # Number of formats by book
          (COUNT(?b) AS ?books) ?pages { ?b :pages ?pages } GROUP BY ?pages # Books by pages
          ?decade (COUNT(?b) AS ?books) { ?b :year ?y BIND(FLOOR(?y / 10) * 10 AS ?decade) } GROUP BY ?decade # Books by decade
          ?title (COUNT(?f) AS ?formats) (MAX(?p) AS ?length) { ?b :title ?title ; :format ?f ; :pages ?p } GROUP BY ?title # Formats by title
          ?book ?title { ?book :title ?title } # every count would be 1
          """)
  void plotFollowsTheGroupingAndCountsWhatVaries(String query, String title) throws IOException {
    Small books =
        new Small(
            folder,
            """
            :b1 :title "Moss" ; :format "pdf", "epub", "txt" ; :year 1991 ; :pages 80 .
            :b2 :title "Peat" ; :format "pdf" ; :year 2004 ; :pages 120 .""");
    assertThat(books.run("plot", "SELECT " + query).out()).contains(title);
    assertThat(books.run("plot", "SELECT " + query, "--stats").out()).contains("\"bar\"");
  }
}
