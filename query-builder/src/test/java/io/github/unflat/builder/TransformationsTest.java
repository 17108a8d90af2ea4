package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.english;
import static io.github.unflat.builder.Questions.table;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.Note;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.testing.Virtuoso;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's transformations of table queries, numbered as there, and what was added to them. */
class TransformationsTest {
  private static final Question TOWNS = Questions.on(Questions.TOWNS);
  private static final Question PEOPLE = ask(TOWNS, "class :Town; property :population; sort asc");
  private static final Question BY_REGION =
      ask(TOWNS, "class :Town; property :region; focus town; property :population");

  private static String focused(Question question) {
    return question.english().stream()
        .flatMap(Span::walk)
        .filter(Span::focused)
        .map(Span::toString)
        .collect(joining("|"));
  }

  private static List<String> notes(Question question) {
    return question.rows().origin().notes().stream().map(Note::text).toList();
  }

  @Test
  void applyingToAColumnStartsANewOneAtAnyArgument() {
    assertThat(table(ask(PEOPLE, "apply -; value 1"))).startsWith("elm 0 -1", "ash 10 9");
    assertThat(table(ask(PEOPLE, "apply - 2; value 1"))).startsWith("elm 0 1", "ash 10 -9");
    assertThat(table(ask(PEOPLE, "apply SUBSTR 3; value \"abcdefghijklm\"; value 2")))
        .contains("ash 10 bcdefghijk");
  }

  @Test
  void applyingToAnExpressionWrapsItWhereItStands() {
    Question question = ask(PEOPLE, "apply +; value 1; focus sum 1; apply *; value 2");
    assertThat(english(question)).contains("and give me sum = the population * 2 + 1");
    assertThat(table(ask(question, "apply *; value 3"))).contains("ash 10 63");
  }

  @Test
  void aHoleTakesAValueAColumnOrAFunctionAndTheFocusMovesOn() {
    Question holes = ask(PEOPLE, "apply +; apply *");
    assertThat(english(holes)).contains("and give me sum = the population + ___ * ___");
    assertThat(focused(holes)).isEqualTo("___");
    Question whole = ask(holes, "column population; value 2");
    assertThat(focused(whole)).isEqualTo("the population + the population * 2");
    assertThat(table(whole)).contains("ash 10 30");
    assertThat(focused(whole.then("name triple"))).isEqualTo("triple");
  }

  @Test
  void anExpressionWithAHoleIsLeftOut() {
    assertThat(ask(PEOPLE, "apply >").sparql()).isEqualTo(PEOPLE.sparql());
    assertThat(ask(PEOPLE, "apply +; focus town").sparql()).isEqualTo(PEOPLE.sparql());
  }

  @Test
  void aFocusedPartShowsItsOwnValues() {
    Question question = ask(PEOPLE, "apply *; value 2; apply >; value 100; name large");
    assertThat(table(question)).containsExactly("cedar 60");
    assertThat(table(question.then("focus large 1")))
        .containsExactly("elm 0 0", "ash 10 20", "birch 30 60", "cedar 60 120");
    assertThat(table(question.then("focus large 1.2"))).startsWith("elm 0 2");
  }

  @Test
  void aBindingBecomesAFilterAndBackByItsType() {
    Question filter = ask(PEOPLE, "apply +; value 1; apply >; value 20");
    assertThat(table(filter)).containsExactly("birch 30", "cedar 60");
    assertThat(table(ask(filter, "apply IF; value \"big\"; value \"small\"")))
        .containsExactly("elm 0 small", "ash 10 small", "birch 30 big", "cedar 60 big");
  }

  @Test
  void anAggregationTakesGroupingsAndMoreMeasures() {
    Question total = BY_REGION.then("aggregate SUM as total");
    assertThat(table(total)).containsExactly("100");
    Question grouped = ask(total, "group-by region; also COUNT town as towns; also ROWS as n");
    assertThat(grouped.columns()).containsExactly("region", "total", "towns", "n");
    assertThat(grouped.dimensions()).containsExactly("region");
    assertThat(table(grouped)).containsExactlyInAnyOrder("north 40 2 2", "south 60 1 1");
  }

  @Test
  void aTableIsSaturatedWithWhatAddsNoRows() {
    Question question = ask(BY_REGION, "aggregate SUM as total; group-by region; focus town");
    assertThat(question.dimensions()).containsExactly("town", "region", "population");
    assertThat(table(question))
        .containsExactlyInAnyOrder("ash north 10 40", "birch north 30 40", "cedar south 60 60");
  }

  @Test
  void whatPlaysNoPartAtTheFocusIsDimmed() {
    Question question =
        ask(PEOPLE, "aggregate AVG as mean; focus population; apply >; column mean");
    assertThat(table(question)).containsExactly("birch 30 25", "cedar 60 25");
    assertThat(question.english()).noneMatch(Span::dimmed);
    assertThat(table(question.then("focus mean"))).containsExactly("25");
    assertThat(question.then("focus mean").english())
        .extracting(Span::dimmed)
        .containsExactly(false, false, true, true);
  }

  @Test
  void rowsWithoutAGroupAreJoinedOnlyWithEachOther() {
    Question question =
        ask(
            TOWNS,
            "class :Town; optional property :region; focus town; aggregate COUNT; group-by region; focus town");
    assertThat(table(question))
        .containsExactlyInAnyOrder("ash north 2", "birch north 2", "cedar south 1", "elm - 1");
  }

  @Test
  void countIsOfDistinctValuesAndRowsIsOfRows() {
    assertThat(table(ask(BY_REGION, "focus region; aggregate COUNT; also ROWS")))
        .containsExactly("2 3");
  }

  @Test
  void concatenationTakesASeparator() {
    Question question =
        ask(BY_REGION, "aggregate GROUP_CONCAT separator \" # \"; group-by region; sort asc");
    assertThat(table(question).get(0)).isIn("north 10 # 30", "north 30 # 10");
  }

  @Test
  void aShareOfTheTotalIsOneStep() {
    assertThat(table(PEOPLE.then("share")))
        .containsExactly("elm 0 100 0", "ash 10 100 0.1", "birch 30 100 0.3", "cedar 60 100 0.6");
    assertThat(table(ask(BY_REGION, "aggregate SUM as total; group-by region; focus total; share")))
        .containsExactlyInAnyOrder("north 40 100 0.4", "south 60 100 0.6");
  }

  @Test
  void aSumThatCountsAValueTwiceSaysSo() {
    String areas =
        "class :Region as r; property :capital; focus r; property :borders as neighbour; focus r; property :area; aggregate SUM as total";
    assertThat(table(ask(TOWNS, areas))).containsExactly("700");
    assertThat(notes(ask(TOWNS, areas)))
        .containsExactly(
            "total counts some values of area more than once, because they have a row for each neighbour. Group by that, or remove it.");
    assertThat(notes(ask(TOWNS, areas + "; group-by neighbour"))).isEmpty();
    assertThat(notes(BY_REGION.then("aggregate AVG"))).isEmpty();
  }

  @Test
  void equalValuesOfDifferentThingsAreNoDoubleCount() {
    Question question =
        ask(
            Questions.on(":a :size 5 ; :kind :k . :b :size 5 ; :kind :k ."),
            "property :kind; focus thing; property :size; aggregate SUM");
    assertThat(table(question)).containsExactly("10");
    assertThat(notes(question)).isEmpty();
  }

  @Test
  void oneBadValueDoesNotSpoilASum() {
    Question question =
        ask(TOWNS, "class :Region; property :area; aggregate SUM as total; also ROWS");
    assertThat(table(question)).containsExactly("400 3");
    assertThat(notes(question))
        .containsExactly("total leaves out the rows in which area has no usable value.");
    assertThat(table(ask(TOWNS, "class :Region; property :area; apply /; value 100")))
        .containsExactlyInAnyOrder("north 100 1", "south 300 3", "isle unknown -");
  }

  @Test
  void numbersHeldAsTextOrUnderAnotherDatatypeAreConverted() {
    Question budgets = ask(TOWNS, "class :Town; property :budget");
    assertThat(table(budgets.then("aggregate SUM"))).containsExactly("4900");
    assertThat(table(budgets.then("aggregate MIN"))).containsExactly("900");
    assertThat(table(ask(budgets, "apply <; value 1000"))).containsExactly("cedar 900");
    assertThat(table(budgets.then("sort asc")))
        .containsExactly("cedar 900", "ash 1500", "birch 2.5e3");
  }

  @Test
  void textIsComparedWithoutItsLanguage() {
    assertThat(table(ask(TOWNS, "class :Region; property :name; apply =; value \"Nord\"")))
        .containsExactly("north Nord");
  }

  @Test
  void aLimitIsToldOf() {
    assertThat(table(PEOPLE.rows(2))).containsExactly("elm 0", "ash 10");
    assertThat(PEOPLE.rows(2).origin().notes())
        .containsExactly(Note.warning("Only the first 2 rows of the table were read."));
    assertThat(PEOPLE.rows(4).origin().notes()).isEmpty();
    Question lists = ask(BY_REGION, "focus town; aggregate LIST; group-by region; sort asc");
    assertThat(table(lists.rows(1))).containsExactlyInAnyOrder("north ash", "north birch");
  }

  @Test
  void anEmptyTableUnderDependentAggregatesStillRunsOnFuseki() {
    Questions.withEndpoint(
        Questions.graph(Questions.TOWNS),
        endpoint -> {
          String steps =
              "class :Town; property :population; apply <; value 0; focus population; share; aggregate MAX; focus town";
          assertThat(table(ask(Question.on(endpoint), steps))).isEmpty();
        });
  }

  @Test
  void dividingByZeroLeavesOneCellEmpty() {
    Question sizes =
        ask(
            Questions.on(":a :size 0.0 . :b :size 0 . :c :size 0.5 ."),
            "property :size; apply / 2; value 1");
    assertThat(table(sizes)).containsExactlyInAnyOrder("a 0 -", "b 0 -", "c 0.5 2");
    assertThat(table(ask(sizes, "apply >; value 1"))).containsExactly("c 0.5");
    assertThat(table(ask(sizes, "apply /; value 0.0"))).contains("c 0.5 -");
    assertThat(ask(PEOPLE, "share").sparql())
        .as("with no zero, the division is plain")
        .doesNotContain("if(");
  }

  @Test
  void virtuosoGivesTheStandardsAnswers(@TempDir Path database) throws Exception {
    Path file = Prerequisites.example("library.ttl");
    String documents =
        "class :Document; property :author; not is :Polya; focus document; aggregate COUNT as n; group-by author; focus n";
    try (Virtuoso server = new Virtuoso(database)) {
      Question remote = Question.on(Source.endpoint(server.load(file)));
      for (String more :
          List.of(
              "share",
              "aggregate AVG",
              "apply -; value 2; apply / 2; value 1",
              "apply IN; value 1; value 2")) {
        Question question = ask(remote, documents + "; " + more);
        assertThat(table(question))
            .containsExactlyInAnyOrderElementsOf(
                table(ask(Question.on(Source.files(file)), documents + "; " + more)));
        assertThat(question.then("focus author").suggestions().steps())
            .contains("property :birthDate");
      }
      String born = "property :birthDate; apply <; apply NOW";
      assertThat(table(ask(remote, born)))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(table(ask(Question.on(Source.files(file)), born)));
    }
  }
}
