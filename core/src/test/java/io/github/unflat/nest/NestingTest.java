package io.github.unflat.nest;

import static io.github.unflat.testing.Definitions.brief;
import static io.github.unflat.testing.Prerequisites.example;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestingTest {
  private static final Source FILMS = Source.files(example("films.ttl"));

  private static Rows films(String query) {
    return FILMS.select(SelectQuery.read(example(query)));
  }

  private static String schema(NestedTable table) {
    return table.schema().withoutNames().toString();
  }

  private static String notes(NestedTable table) {
    return table.origin().notes().stream().map(Note::text).collect(joining("\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "films.rq, films.ttl, f [mc] [a y], 9",
    "films-filter.rq, films.ttl, f [mc [a y]], 7",
    "films-hidden.rq, films.ttl, mc [a], 9",
    "films-union.rq, films.ttl, f [mc]|[a], 9",
    "museums.rq, museums.ttl, museum country [artist], 10",
    "countries.rq, countries.ttl, c cap [city pop [m dd]], 6"
  })
  void examplesNestAsTheyState(String file, String data, String schema, int flatRows) {
    Source source = Source.files(example(data));
    SelectQuery query = SelectQuery.read(example(file));

    NestedTable table = Nesting.automatic().apply(source, query);

    assertThat(schema(table)).isEqualTo(schema);
    assertThat(table.flatRowCount()).isEqualTo(flatRows);
    Definitions.assertLaw(source.select(query), table, file);
  }

  @ParameterizedTest
  @CsvSource({
    "a y f mc, a y [f [mc]]",
    "mc f a y, mc [f [a y]]",
    "f a mc y, f [a y] [mc]",
    "a, a [f [mc]] y"
  })
  void orderChoosesTheKeys(String order, String schema) {
    Source data =
        Inline.data(
            """
        :f1 :composer :m1, :m2 ; :actor :a1, :a2 . :f2 :composer :m1 ; :actor :a1, :a3 .
        :a1 :born 1970 . :a2 :born 1980 . :a3 :born 1980 .
        """);
    SelectQuery query =
        Inline.query("SELECT ?f ?mc ?a ?y { ?f :composer ?mc ; :actor ?a . ?a :born ?y }");

    assertThat(schema(Nesting.automatic().order(List.of(order.split(" "))).apply(data, query)))
        .isEqualTo(schema);
  }

  @Test
  void viewByMakesItsVariableTheFirstKey() {
    assertThat(
            schema(
                Nesting.of(
                    FILMS.select(
                        Inline.query("SELECT ?f ?mc { ?f :musicComposer ?mc } VIEW BY ?mc")))))
        .isEqualTo("mc f");
  }

  @Test
  void rowsKeepTheirOrderOfFirstAppearanceAndTermsAreNotValues() {
    NestedTable table = Nesting.of(Inline.results("?k\t?v\n2\t01\n1\t3\n2\t1\n1\t2\n2\t01\n"));

    assertThat(brief(table)).isEqualTo("2 [01; 1]; 1 [3; 2]");
    assertThat(notes(table)).isEqualTo("1 duplicate row was merged.");
  }

  @Test
  void filterAcrossBranchesKeepsThemTogetherAndSaysWhy() {
    assertThat(notes(Nesting.of(films("films-filter.rq")))).contains("?mc", "?a", "2 rows");
  }

  @Test
  void publishedStrategyCountsTheRowsThatItInvents() {
    Rows rows = films("films-filter.rq");

    NestedTable table = Nesting.automatic().published(true).apply(rows);

    assertThat(schema(table)).isEqualTo("f [mc] [a y]");
    assertThat(table.cellCount()).isEqualTo(17);
    assertThat(notes(table)).contains("invent 2 rows and lose 0");
  }

  @Test
  void disconnectedQueryGivesOneRowWithoutAKey() {
    NestedTable table =
        Nesting.of(Inline.data("").select("SELECT ?a ?b { VALUES ?a { 1 2 } VALUES ?b { 3 4 } }"));

    assertThat(schema(table)).isEqualTo("[a] [b]");
    assertThat(table.rows()).hasSize(1);
  }

  @Test
  void optionalWithoutAMatchIsAnEmptyTable() {
    Source data = Inline.data(":a a :T ; :p 1, 2 . :b a :T .");

    assertThat(
            brief(
                Nesting.automatic()
                    .apply(
                        data,
                        Inline.query(
                            "SELECT ?s ?o { ?s a :T OPTIONAL { ?s :p ?o } } ORDER BY ?s ?o"))))
        .isEqualTo("a [1; 2]; b []");
  }

  @Test
  void forcedSchemaIsUsedAsItIs() {
    NestedTable table =
        Nesting.automatic().schema(Schema.parse("f scores[mc [a [y]]]")).apply(films("films.rq"));

    assertThat(schema(table)).isEqualTo("f [mc [a [y]]]");
    assertThat(table.schema().columns().get(1).name()).isEqualTo("scores");
  }

  @Test
  void forcedSchemaThatBreaksTheLawGivesACounterExample() {
    assertThatThrownBy(
            () ->
                Nesting.automatic()
                    .schema(Schema.parse("f [mc] [a y]"))
                    .apply(films("films-filter.rq")))
        .isInstanceOf(UnflatException.class)
        .hasMessageContainingAll("Sunshine", "Underworld");
  }

  @ParameterizedTest
  @CsvSource({
    "f [mc] [a], y",
    "f [mc] [a yy], Did you mean",
    "f [mc] [a y, not closed",
    "f f [mc] [a y], twice",
    "f | [mc] [a y], between two tables"
  })
  void mistakeInASchemaIsNamed(String schema, String message) {
    assertThatThrownBy(
            () -> Nesting.automatic().schema(Schema.parse(schema)).apply(films("films.rq")))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsCountRowsOfTheirOwnLevelAndSayWhatTheyLeaveOut() {
    Rows rows = Inline.results("?k\t?v\n1\t1\n2\t1\n1\t2\n1\t3\n3\t1\n");

    NestedTable table = Nesting.automatic().limit(1).limitEach(2).apply(rows);

    assertThat(brief(table)).isEqualTo("1 [1; 2]");
    assertThat(table.omitted()).isEqualTo(2);
    assertThat(((Cell.Table) table.rows().get(0).cells().get(1)).omitted()).isEqualTo(1);
    assertThat(notes(table)).contains("first 1 of 3 rows", "1 more left out");
  }

  @Test
  void queryCutByItsLimitKeepsProvedBranchesSideBySide() {
    String query =
        "SELECT ?mc ?a { :Sunshine :musicComposer ?mc ; :starring ?a %s } ORDER BY ?mc ?a LIMIT 4";

    NestedTable proved = Nesting.of(FILMS.select(Inline.query(query.formatted(""))));
    NestedTable spanned =
        Nesting.of(FILMS.select(Inline.query(query.formatted("FILTER (?mc != ?a)"))));

    assertThat(schema(proved)).isEqualTo("[mc] [a]");
    assertThat(schema(spanned)).isEqualTo("mc [a]");
    assertThat(List.of(notes(proved), notes(spanned)))
        .allMatch(text -> text.contains("lists may be incomplete"));
  }

  @Test
  void explanationNamesEveryColumn() {
    assertThat(String.join("\n", Nesting.of(films("films.rq")).origin().explanation()))
        .contains("?f", "?mc", "?a", "?y");
  }

  @Test
  void labelsOfTheLabelServiceBelongToTheirVariable() {
    Rows rows = SavedResults.reader().read(example("films-download.tsv"));
    SelectQuery query =
        Inline.query(
            """
        SELECT ?film ?filmLabel ?composerLabel ?actor ?actorLabel ?born {
          ?film :musicComposer ?composer ; :starring ?actor . ?actor :birthYear ?born .
          SERVICE wikibase:label { bd:serviceParam wikibase:language "en" }
        }
        """);

    assertThat(schema(Nesting.of(rows.withOrigin(rows.origin().withQuery(query)))))
        .isEqualTo("film filmLabel [composerLabel] [actor actorLabel born]");
  }

  /**
   * The nine Wikidata schemas of the paper. A property in capitals has two values, any other one.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      person [work [director] [award edition time]]; ?person :WORK ?work . OPTIONAL { ?work :DIRECTOR ?director } ?work :AWARD ?award . ?award :edition ?edition . ?edition :time ?time
      director films roles total; { SELECT ?director (COUNT(?f) AS ?films) { ?director :FILM ?f } GROUP BY ?director } { SELECT ?director (COUNT(?r) AS ?roles) { ?director :ROLE ?r } GROUP BY ?director } BIND (?films + ?roles AS ?total)
      ordinal season [number episode]; ?ordinal :season ?season . ?season :NUMBER ?number . ?number :episode ?episode
      ordinal season [number episode [date]]; ?ordinal :season ?season . ?season :NUMBER ?number . ?number :episode ?episode . ?episode :DATE ?date
      doctor ordinal [performer]; ?doctor :ordinal ?ordinal . ?doctor :PERFORMER ?performer
      film [location] [country]; ?film :LOCATION ?location . ?film :COUNTRY ?country
      river [length] [picture]; ?river :LENGTH ?length OPTIONAL { ?river :PICTURE ?picture }
      station [line] [adjacent [via [direction]]]; ?station :ADJACENT ?adjacent . ?adjacent :VIA ?via . ?via :DIRECTION ?direction OPTIONAL { ?station :LINE ?line }
      country [form since] [head gender [start]]; ?country :FORM ?form OPTIONAL { ?form :since ?since } FILTER NOT EXISTS { ?form :until [] } ?country :HEAD ?head . ?head :gender ?gender . ?head :START ?start
      """)
  void schemasOfThePapersEvaluationAreReproduced(String schema, String pattern) {
    Map<String, List<String>> things = new HashMap<>();
    StringBuilder data = new StringBuilder();
    Matcher triple = Pattern.compile("\\?(\\w+) :(\\w+) \\?(\\w+)").matcher(pattern);
    while (triple.find()) {
      String property = triple.group(2);
      for (String subject : things.computeIfAbsent(triple.group(1), root -> List.of("x", "y"))) {
        for (int i = 0; i < (Character.isUpperCase(property.charAt(0)) ? 2 : 1); i++) {
          data.append(":%s :%s :%1$s%2$s%d .\n".formatted(subject, property, i));
          things
              .computeIfAbsent(triple.group(3), object -> new ArrayList<>())
              .add(subject + property + i);
        }
      }
    }
    String columns =
        Schema.parse(schema).variables().stream().map(Var::toString).collect(joining(" "));

    NestedTable table =
        Nesting.automatic()
            .apply(
                Inline.data(data.toString()),
                Inline.query("SELECT " + columns + " { " + pattern + " }"));

    assertThat(schema(table)).isEqualTo(schema);
  }
}
