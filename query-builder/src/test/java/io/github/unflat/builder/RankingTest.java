package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.english;
import static io.github.unflat.builder.Questions.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Prerequisites;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps top, bottom and bin, and the suggestions that lead to them. */
class RankingTest {
  private static final Question RIVERS =
      Questions.on(
          """
          :a a :River ; :length 90 ; :in :x, :y ; :name "A", "Aa" ; :named "1991-05-01"^^xsd:date .
          :b a :River ; :length 50 ; :in :x ; :name "B" ; :named "1999-12-31"^^xsd:date ; :depth 0.3e0 .
          :c a :River ; :length 50 ; :in :x, :y ; :name "C" ; :named "2000-01-01"^^xsd:date .
          :d a :River ; :length -5 ; :name "D" . :e a :River ; :length "long" ; :in :y . :f a :River ; :in :y .
          :x :population 5 ; :hadPopulation 4 ; :hasPopulation 3 .""");

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          optional property :length; top 2 # a 90/b 50
          optional property :length; bottom 2 # d -5/b 50
          property :length; top 9 # a 90/b 50/c 50/d -5
          property :length; top 1; top 2 # a 90/b 50
          property :named; top 1 # c 2000-01-01
          property :in as land; focus river; property :length; top 2 each land # a x 90/b x 50/a y 90/c y 50
          optional property :in as land; focus river; property :length; bottom 1 each land # d - -5/b x 50/c y 50
          property :length; top 2; aggregate SUM # 140
          property :in as land; focus river; aggregate COUNT as n; group-by land; top 1 by n # y 4
          property :length; top 1; remove top; aggregate COUNT # 4
          """)
  void keepsTheFirstRows(String steps, String rows) {
    assertThat(table(ask(RIVERS, "class :River as river; " + steps)))
        .containsExactly(rows.split("/", -1));
  }

  @Test
  void laterColumnDoesNotPushAThingOutOfTheTop() {
    assertThat(
            table(
                ask(
                    RIVERS,
                    "class :River as river; property :length; top 2; focus river; property :name")))
        .containsExactlyInAnyOrder("a 90 A", "a 90 Aa", "b 50 B");
  }

  @ParameterizedTest
  @CsvSource({
    ":length, 20, 80 40 40 -20",
    ":named, 10, 1990 1990 2000",
    ":depth, 0.1, 0.3",
    ":length, 12.5, 87.5 50.0 50.0 -12.5"
  })
  void binGivesTheStartOfTheRange(String property, String width, String starts) {
    Rows rows =
        ask(RIVERS, "class :River; property %s; bin %s as start".formatted(property, width)).rows();
    assertThat(
            rows.asList().stream()
                .flatMap(row -> Stream.ofNullable(row.term(2)))
                .map(Node::getLiteralLexicalForm))
        .containsExactlyInAnyOrder(starts.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          top 3 # needs numbers, dates or text
          property :length; top 0 # a number of rows
          property :length; top 3 each length # all have the same
          property :length; bin 0 # above 0
          property :name; bin 10 # cannot take
          aggregate COUNT; top 3 # only one row
          """)
  void refusesWhatMakesNoSense(String steps, String message) {
    assertThatThrownBy(() -> ask(RIVERS, "class :River; " + steps)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    ":length, top, top 3",
    ":length, first, top 3",
    ":length, largest, top 3",
    ":length, five longest, top 5",
    ":length, range, bin 5",
    ":length, ranges of 25, bin 25",
    ":named, decade, bin 10",
    ":named, range, bin 10"
  })
  void everydayWordsFindTheStep(String property, String search, String step) {
    assertThat(ask(RIVERS, "class :River; property " + property).suggestions(search).steps())
        .contains(step);
  }

  @Test
  void typedNumberTakesThePlaceOfTheExample() {
    Suggestion top = ask(RIVERS, "property :length").suggestions("this many highest").all().get(0);
    assertThat(top.stepWith("7")).isEqualTo("top 7");
  }

  @Test
  void sortingByTheAggregateComesFirstAfterAGrouping() {
    Question grouped =
        ask(
            RIVERS,
            "class :River as river; property :in as land; focus river; aggregate COUNT; group-by land");
    assertThat(table(grouped.then(grouped.suggestions().steps().get(0))))
        .containsExactly("y 4", "x 3");
  }

  @Test
  void propertiesWithOneNameLookDifferent() {
    assertThat(ask(RIVERS, "is :x").suggestions().byGroup().get(Suggestion.Group.PROPERTY))
        .extracting(Suggestion::label)
        .containsExactlyInAnyOrder(
            "has a past population",
            "has a population (:population)",
            "has a population (:hasPopulation)");
  }

  @Test
  void englishSaysTheRankingOnceAndNoWordTwice() {
    String start = "class :River as river; property :in as land; focus river; property :length; ";
    assertThat(english(ask(RIVERS, start + "top 3 each land")))
        .last()
        .isEqualTo("and for each land, keep the 3 with the highest length");
    assertThat(
            english(
                ask(
                    RIVERS,
                    start + "aggregate AVG as mean; group-by land; focus mean; aggregate AVG")))
        .last()
        .isEqualTo("and give me the average of the average lengths");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          mondial-europe # class :River; property :length; focus river; property :locatedIn; class :Country; focus length; top 3 each locatedIn # river, length, country
          music # class :Album; property :date; bin 10; focus album; aggregate COUNT; group-by decade # decade, number of albums
          mondial-europe # class :Country; property :hasCity; property :population; aggregate AVG; group-by country; sort desc by averagePopulation # country, average population
          """)
  void commonQuestionsTakeFewClicksAndGiveGoodHeadings(String data, String steps, String headings) {
    Question question = Question.on(Source.files(Prerequisites.shared("data/" + data + ".ttl")));
    for (String step : steps.split("; ", -1)) {
      assertThat(question.suggestions().all())
          .anyMatch(one -> one.step().equals(step) && one.input().isEmpty(), step);
      question = question.then(step);
    }
    Table shown = (Table) Document.of(question.rows()).blocks().get(0);
    assertThat(shown.fields()).extracting(Field::heading).containsExactly(headings.split(", ", -1));
    assertThat(shown.body().rows()).hasSizeGreaterThan(5);
  }
}
