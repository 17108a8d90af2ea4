package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.english;
import static io.github.unflat.builder.Questions.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Mutations;
import io.github.unflat.testing.Prerequisites;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepFileTest {
  private static final Question TOWNS = Questions.on(Questions.TOWNS);

  @Test
  void commentsPrefixesAndLooseSpellingAreRead() {
    String text =
        "\uFEFF# Towns\r\n\r\nPREFIX t: <http://example.org/> .\r\n  Class\tt:Town AS ?x  # all of them\r\n"
            + "property <http://example.org/population>\r\naggregate sum\r\n";
    assertThat(table(TOWNS.replay(text, "loose"))).containsExactly("100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          clas :Town                                    | steps:1: unknown step "clas". Did you mean "class"? | class :Town
          aggregate COUNT                               | steps:1: a question starts with class      | class :Town
          class :Twon                                   | steps:1: nothing in the data has the class | class :Town
          class ex9:Town                                | steps:1: unknown prefix "ex9:"             | class :Town
          class Town                                    | steps:1: "Town" is no term                 | class :Town
          class :Town; property :area                   | steps:2: nothing at the focus has          | property :population
          class :Town; not property :prot               | steps:2: nothing in the data has           | not property :port
          class :Town; aggregate SUM                    | steps:2: SUM cannot take town, which is a resource | aggregate COUNT
          class :Town; group-by town                    | steps:2: the focus is not in an aggregated table | aggregate
          class :Town; focus twon                       | steps:2: unknown column "twon". Did you mean "town"? | property
          class :Town; property :twin as town           | steps:2: the name town is taken            | property :twin
          class :Town; value 1                          | steps:2: there is no hole                  | property
          property :population; apply *; value "many"   | steps:3: * cannot take a number and text   | value 1
          property :population; apply * 3               | steps:2: * has 2 arguments                 | apply * 2
          property :population; apply YEAR              | steps:2: YEAR cannot take a number         | apply +
          property :population; apply SQUARE            | steps:2: unknown function "SQUARE"         | apply
          property :population; apply +; aggregate SUM  | steps:3: the focus is on a condition or on part | value 1
          property :population; apply ABS; focus absolute 2 | steps:3: the expression has no such argument | focus absolute 1
          property :founded; apply <; value "1-2"^^xsd:date | steps:3: "1-2" is no valid date        | value "2000-01-01"^^xsd:date
          property :name; apply REGEX; value "("        | steps:3: that is no regular expression     | value "text"
          property :name; is "open                      | steps:2:                                   | is "Ash"
          """)
  void aStepThatDoesNotFitIsRefusedWithItsLineAndWhatWould(
      String steps, String cause, String fitting) {
    assertThatThrownBy(() -> ask(TOWNS, steps))
        .isInstanceOf(UnflatException.class)
        .hasMessageStartingWith(cause)
        .message()
        .hasLineCount(1)
        .containsPattern("Steps that fit here include:.* " + Pattern.quote(fitting));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          property :flowsInto                  | a thing that flows into a thing 2
          class :River; property :flowsInto as sea | a river that flows into a sea
          class :River; not property :locatedIn as land | a river that is not located in a land
          class :River; property :belongsToBasin | a river that belongs to a basin
          class :River; optional property :dateOfSurvey | a river that optionally has a date of survey
          class :River; property :measured as year | a river that has a measured value (the year)
          class :Sea; inverse :flowsInto; class :River | a sea that a river flows into
          class :River; or class :Sea          | a river that is a river or that is a sea
          """)
  void propertiesReadAsTheirWordsSuggest(String steps, String sentence) {
    Question rivers =
        Questions.on(
            ":r a :River ; :flowsInto :s ; :locatedIn :l ; :belongsToBasin :b ; :dateOfSurvey 1 ; :measured 2 . :s a :Sea .");
    assertThat(english(ask(rivers, steps))).containsExactly("give me " + sentence);
  }

  @Test
  void aDamagedFileGivesATableOrOneMessage() {
    Question library = Question.on(Source.files(Prerequisites.example("library.ttl")));
    String steps =
        """
        prefix e: <http://example.org/>
        class e:Document as d
        optional property :year as y
        not is "1910"^^xsd:gYear
        focus d
        property <http://example.org/title> as t
        apply REGEX 1
        value "o[f]"@en
        focus condition 1
        focus t
        aggregate GROUP_CONCAT separator '; ' as all
        group-by y
        """;
    Mutations.assertClean(
        steps.getBytes(UTF_8),
        600,
        bytes -> library.replay(new String(bytes, UTF_8), "steps").rows());
  }
}
