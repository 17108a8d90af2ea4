package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternStepsTest {
  private static final Question TOWNS = Questions.on(Questions.TOWNS);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class :Region; class :Island                                        | isle
          class :Region; property :capital                                    | north ash, south cedar
          class :Region; inverse :near                                        | north fir, isle elm
          property :port as port; is true                                     | ash true
          is :ash; property :twin                                             | ash cedar
          class :Island; or class :Village                                    | isle, fir
          class :Region; or class :Island                                     | north, south, isle
          class :Region; not class :Island                                    | north, south
          class :Region; not property :capital                                | isle
          class :Region; not is :north                                        | south, isle
          class :Region; not is :north; or is :isle                           | south
          class :Town; property :population; not is 0; or is 10               | birch 30, cedar 60
          class :Region; optional property :capital                           | north ash, south cedar, isle -
          class :Region; optional property :capital; property :port; is true  | north ash true, south - -, isle - -
          class :Region; not property :capital; property :port; is true       | south, isle
          class :Region; not inverse :region; not property :port              | isle
          class :Town; property :population; is 10; or is 60                  | ash 10, cedar 60
          class :Village; property :region as r; or property :near as r       | fir south, fir north
          class :Village; property :region as r; or property :near as n       | fir south -, fir - north
          class :Village; property :region; or property :near; property :area | fir south - -, fir - north 100
          class :Town as a; property :twin; property :twin; same a            | ash cedar ash, cedar ash cedar, elm elm elm
          class :Region as r; not property :borders; property :borders; not same r | south
          """)
  void stepsMatchWhatTheySay(String steps, String rows) {
    assertThat(table(ask(TOWNS, steps))).containsExactlyInAnyOrder(rows.split(", "));
  }

  @Test
  void aConditionOnANegatedColumnStaysInsideTheNegation() {
    Question question =
        ask(
            TOWNS,
            "class :Region; not inverse :region as town; property :population; apply >; value 50");
    assertThat(table(question)).containsExactlyInAnyOrder("north", "isle");
    assertThat(Questions.english(question))
        .containsExactly(
            "give me a region that is not the region of a town (that has a population (where the population > 50))");
    assertThat(table(ask(question, "focus region; aggregate COUNT"))).containsExactly("2");
    assertThat(table(ask(question, "remove"))).containsExactly("isle");
  }

  @Test
  void aNegationCanCompareWithAColumnOutsideIt() {
    String largestOfItsRegion =
        """
        class :Town as town; property :population as own; focus town; property :region
        not inverse :region; property :population as other; apply >; column own
        """;
    assertThat(table(ask(TOWNS, largestOfItsRegion)))
        .containsExactlyInAnyOrder("birch 30 north", "cedar 60 south");
  }

  @Test
  void aNegatedColumnIsHiddenOutsideItsBlock() {
    Question question =
        ask(
            TOWNS,
            "class :Town as t; not property :budget as b; focus t; property :population; apply >");
    assertThat(question.columns()).containsExactly("t", "population");
    assertThat(question.suggestions().steps())
        .contains("column population")
        .doesNotContain("column b");
    assertThatThrownBy(() -> question.then("column b"))
        .hasMessageContaining("b was made under not");
  }

  @Test
  void theLatestSortComesFirstAndEarlierOnesBreakTies() {
    Question sorted =
        ask(
            TOWNS,
            "class :Town as t; property :population; sort desc; focus t; property :region; sort asc");
    assertThat(table(sorted)).containsExactly("birch 30 north", "ash 10 north", "cedar 60 south");
    assertThat(table(sorted.then("sort none")))
        .containsExactly("cedar 60 south", "birch 30 north", "ash 10 north");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class :Town; property :twin; property :port; focus twin; remove      | class :Town
          class :Town; class :Town; property :twin; is :ash; remove is :ash    | class :Town; property :twin
          class :Town; property :twin; or property :near; remove               | class :Town; property :twin; focus town
          class :Town; property :population; apply ABS; aggregate SUM; focus population; remove | class :Town
          class :Town; aggregate COUNT; remove                                 | class :Town
          class :Town; property :region; aggregate COUNT; group-by town; remove | class :Town; property :region; aggregate COUNT
          property :population; apply +; value 1; focus sum 2; remove          | property :population; apply +
          property :population; apply +; remove                                | property :population
          property :population; apply ABS; apply ROUND; remove apply           | property :population; apply ABS
          class :Town; remove                                                  | ''
          """)
  void removingTakesWhatDependsOnItToo(String steps, String sameAs) {
    assertThat(ask(TOWNS, steps)).isEqualTo(ask(TOWNS, sameAs));
  }

  @Test
  void aStepLeavesTheQuestionBeforeItAsItWas() {
    Question towns = TOWNS.then("class :Town");
    Question ports = towns.then("property :port");
    assertThat(table(towns)).hasSize(4);
    assertThat(table(ports)).hasSize(2);
    assertThat(ports.undo()).contains(towns);
    assertThat(TOWNS.undo()).isEmpty();
  }
}
