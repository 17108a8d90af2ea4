package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Prerequisites;
import org.junit.jupiter.api.Test;

/** The six questions that a library asked in the paper. */
class BibliographyTest {
  private static final Question LIBRARY =
      Question.on(Source.files(Prerequisites.example("library.ttl")));

  @Test
  void documentsWrittenWithEachCoauthor() {
    Question question =
        ask(
            LIBRARY,
            """
            class :Document as document; property :author as person; is :Hardy
            focus document; property :author as coauthor; not same person
            focus document; aggregate COUNT; group-by coauthor
            """);
    assertThat(table(question)).containsExactlyInAnyOrder("Littlewood 2", "Polya 1", "Ramanujan 1");
  }

  @Test
  void theNumberAndTheListOfEachAuthorsTitles() {
    NestedTable table =
        LIBRARY.replay(Prerequisites.example("library.steps")).rows().nesting().orElseThrow();
    assertThat(table.schema()).hasToString("author documents titles[title]");
    assertThat(table.rows())
        .extracting(row -> DataProbe.number(row.term(1)))
        .containsExactly(5L, 3L, 2L, 2L, 2L, 1L);
    assertThat(table.rows()).allMatch(row -> row.table(2).size() == DataProbe.number(row.term(1)));
    assertThat(table(table.flatten())).contains("Whitehead 1 Principia Mathematica");
  }

  @Test
  void theAverageNumberOfAuthorsThroughTime() {
    Question question =
        ask(
            LIBRARY,
            """
            class :Document as document; property :year as year; focus document; property :author
            aggregate COUNT as authors; group-by document; group-by year
            focus authors; aggregate AVG; group-by year; sort asc
            """);
    assertThat(table(question))
        .containsExactly(
            "1903 1", "1908 1", "1910 1.5", "1912 1", "1914 1.5", "1918 2", "1934 3", "1945 1");
    assertThat(question.rows().origin().notes()).isEmpty();
  }

  @Test
  void peopleWhoDiedBeforeTheyWereBorn() {
    Question question =
        ask(
            LIBRARY,
            "class :Person; property :birthDate; focus person; property :deathDate; apply <; column birthDate");
    assertThat(table(question)).containsExactly("Ramanujan 1920-04-26 1887-12-22");
  }

  @Test
  void authorsByTheLengthOfTheirActivity() {
    Question question =
        ask(
            LIBRARY,
            """
            class :Person as person; inverse :author as document; property :year as year
            aggregate MAX as last; group-by person; also MIN year as first
            focus last; apply -; column first; name activity; sort desc
            """);
    assertThat(table(question))
        .containsExactly(
            "Hardy 1934 1908 26",
            "Littlewood 1934 1914 20",
            "Polya 1945 1934 11",
            "Russell 1912 1903 9",
            "Ramanujan 1918 1914 4",
            "Whitehead 1910 1910 0");
  }

  @Test
  void documentsWithAWordInTheirTitleForEachYear() {
    Question question =
        ask(
            LIBRARY,
            """
            class :Document as document; property :year as year; focus document; property :title
            apply CONTAINS; value "Approximation"
            focus document; aggregate COUNT; group-by year
            """);
    assertThat(table(question)).containsExactly("1914 2");
  }
}
