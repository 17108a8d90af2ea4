package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.english;
import static io.github.unflat.builder.Questions.table;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values are compared as a reader would, however untidily the data holds them. */
class ValuesTest {
  private static final Question THINGS =
      ask(
          Questions.on(
              """
              :a a :Thing ; :utc "2020-01-01T00:00:00Z"^^xsd:dateTime ; :day "2020-01-01+02:00"^^xsd:date ;
                :born "1990"^^xsd:gYear ; :due "2020-05-05"^^xsd:date ; :name "Bern"@en ; :size 5 .
              :b a :Thing ; :utc "2020-06-01T23:30:00-05:00"^^xsd:dateTime ; :day "2020-06-01"^^xsd:date ;
                :born "1980-03-04"^^xsd:date ; :due "2020-05-05T12:00:00"^^xsd:dateTime ; :name "Aarau" ; :size "n/a" .
              :c a :Thing ; :utc "2020-06-02T01:00:00Z"^^xsd:dateTime ; :day "2021-01-01Z"^^xsd:date ;
                :born "-0427"^^xsd:gYear ; :due "soon" ; :name "Chur"@de ; :size "12" .
              """),
          "class :Thing");

  private static String firstColumn(Question question) {
    return table(question).stream().map(row -> row.replaceFirst(" .*", "")).collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :utc; apply >=; value "2020-01-01T00:00:00"^^xsd:dateTime        | a b c
          :utc; apply >; value "2020-06-02T02:00:00Z"^^xsd:dateTime        | b
          :utc; apply <=; value "2020-06-01"^^xsd:date                     | a b
          :utc; apply DATE; apply =; value "2020-06-01"^^xsd:date          | b
          :day; apply =; value "2020-01-01"^^xsd:date                      | a
          :day; apply <=; value "2021-01-01"^^xsd:date                     | a b c
          :day; apply <; apply NOW                                         | a b c
          :born; apply >; value "1985-01-01"^^xsd:date                     | a
          :born; apply <; value "1985-01-01"^^xsd:date                     | b c
          :due; apply =; value "2020-05-05"^^xsd:date                      | a b
          :due; apply !=; value "2020-05-05"^^xsd:date                     | c
          :due; apply <; value "2020-05-05T06:00:00"^^xsd:dateTime         | a
          :due; aggregate MAX as last; focus due; apply =; column last     | b
          :name; apply =; value "Bern"                                     | a
          :name; apply =; value "Bern"@en                                  | a
          :name; apply !=; value "Bern"@de                                 | a b c
          :size; apply !=; value 5                                         | b c
          :size; apply IN; value 5; value 7; value 12                      | a c
          :name; apply IN; value "Bern"; value "Chur"; apply !             | b
          :day; apply IN; value "2020-01-01"^^xsd:date                     | a
          :name; focus thing; apply IN; value :b; value :c                 | b c
          """)
  void aConditionKeepsTheRowsOfWhichItIsTrue(String steps, String things) {
    assertThat(firstColumn(ask(THINGS, "sort asc; property " + steps))).isEqualTo(things);
  }

  @ParameterizedTest
  @CsvSource({
    ":born, c b a, -0427-01-01, 1990-01-01",
    ":due, c a b, 2020-05-05T00:00:00, 2020-05-05T12:00:00",
    ":name, b a c, Aarau, Chur"
  })
  void sortingAndExtremesFollowTheValuesAndNotTheirTypes(
      String property, String order, String least, String most) {
    Question column = THINGS.then("property " + property);
    assertThat(firstColumn(column.then("sort asc"))).isEqualTo(order);
    assertThat(table(column.then("aggregate MIN"))).containsExactly(least);
    assertThat(table(column.then("aggregate MAX"))).containsExactly(most);
  }

  @Test
  void aListGrowsWithEachValueAndShrinksWithEachRemoval() {
    Question two = ask(THINGS, "property :size; apply IN; value 5; value 12");
    Question three = two.then("value 7");
    assertThat(two.suggestions().steps()).contains("value 1").doesNotContain("value true");
    assertThat(english(three)).anyMatch(line -> line.endsWith("the size is one of 5, 12, 7"));
    assertThat(ask(three, "focus condition 4; remove")).isEqualTo(two);
  }

  @Test
  void textBecomesAResourceOrALiteralOfAnyKind() {
    Question name = ask(THINGS, "is :a; property :name");
    assertThat(ask(name, "apply CONCAT 2; value \"urn:town:\"; apply IRI").rows().get(0, 2))
        .hasToString("urn:town:Bern");
    assertThat(ask(name, "apply STRLANG; value \"de\"").rows().get(0, 2))
        .hasToString("\"Bern\"@de");
    assertThat(
            table(
                ask(
                    name,
                    "apply STRLEN; apply STR; apply STRDT; value xsd:integer; apply +; value 1")))
        .containsExactly("a Bern 5");
    assertThatThrownBy(() -> ask(name, "apply STRLANG; value \"no tag\""))
        .hasMessageContaining("no language tag");
  }

  @Test
  void textThatIsNoIriOrLanguageTagLeavesTheCellEmpty() {
    Question size = ask(THINGS, "is :b; property :size");
    assertThat(table(size.then("apply IRI"))).containsExactly("b n/a -");
    assertThat(table(ask(size, "apply STRLANG; column size"))).containsExactly("b n/a -");
  }
}
