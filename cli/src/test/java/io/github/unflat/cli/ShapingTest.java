package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that sort, filter, hide and rename. */
class ShapingTest {
  private static final String QUERY =
      "SELECT ?country ?founded ?city ?pop { ?country :city ?city . ?city :pop ?pop OPTIONAL { ?country :founded ?founded } }";

  @TempDir private Path folder;
  private Small world;

  @BeforeEach
  void write() throws IOException {
    world =
        new Small(
            folder,
            """
            PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
            :tr rdfs:label "Türkiye" ; :city :ist, :ank, :izm ; :founded "1923-10-29"^^xsd:date .
            :fr rdfs:label "France" ; :city :Paris, :Lyon ; :founded "0843-08-10"^^xsd:date .
            :ad rdfs:label "Andorra" ; :city :Canillo .
            :ist rdfs:label "İstanbul" ; :pop 15000 . :ank rdfs:label "Ankara" ; :pop 5000 .
            :izm rdfs:label "İzmir" ; :pop 900 . :Paris :pop 2100 . :Lyon :pop 520 . :Canillo :pop 4 .""");
  }

  private List<String> keys(Object... options) {
    return world.nest(QUERY, options).stream()
        .skip(2)
        .map(line -> line.replaceFirst("\\|.*", ""))
        .filter(key -> !key.isEmpty())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "--sort country:desc, Türkiye France Andorra",
    "--sort founded, France Türkiye Andorra",
    "--sort ?founded:desc, Türkiye France Andorra",
    "--sort cities:desc --limit 2, Türkiye France",
    "--filter ISTANBUL, Türkiye",
    "--filter country=turkiye, Türkiye",
    "--filter country=:fr, France",
    "--filter pop>2000 --filter pop<600, France",
    "--filter pop>=15000, Türkiye",
    "--filter founded<1900, France",
    "--filter founded>1923-01-01, Türkiye",
    "--filter cities>1, France Türkiye"
  })
  void picksTheSameRowsInEveryFormat(String options, String countries) {
    Object[] all = ("--order country " + options).split(" ", -1);
    assertThat(keys(all)).containsExactly(countries.split(" ", -1));
    List<String> written =
        world
            .run(
                "nest",
                QUERY,
                ObjectArrays.concat(
                    all, new Object[] {"-f", "jsonl", "--names", "label"}, Object.class))
            .out()
            .lines()
            .filter(line -> line.startsWith("{\"country"))
            .map(line -> line.split("\"", -1)[3])
            .toList();
    assertThat(options.contains("--sort") ? written : written.stream().sorted().toList())
        .containsExactly(countries.split(" ", -1));
  }

  @Test
  void listIsSortedBeforeItIsCutAndAFilteredRowStaysComplete() {
    Run run =
        world.run(
            "nest",
            QUERY,
            "--filter",
            "izmir",
            "--sort",
            "pop:desc",
            "--limit-each",
            2,
            "--order",
            "country");
    assertThat(Small.lines(run))
        .containsSubsequence("Türkiye|1923-10-29|• İstanbul 15000", "||• Ankara 5000");
    assertThat(run.out()).contains("1 of 3 rows matches \"izmir\"", "1 more not shown");
  }

  @Test
  void flatRowsAreFilteredAndSortedInEveryFormat() {
    assertThat(
            world
                .run(
                    "flat",
                    QUERY,
                    "--filter",
                    "pop<1000",
                    "--sort",
                    "pop:desc",
                    "--limit",
                    2,
                    "-f",
                    "csv")
                .out()
                .lines()
                .skip(1))
        .map(line -> line.replaceFirst(".*,", ""))
        .containsExactly("900", "520");
    assertThat(
            Small.lines(
                world.run(
                    "flat",
                    QUERY,
                    "--sort",
                    "city:desc",
                    "--hide",
                    "founded,country",
                    "--heading",
                    "pop=People",
                    "--filter",
                    "France")))
        .containsExactly("city|People", "Paris|2100", "Lyon|520");
  }

  @Test
  void hidingAndRenamingAreForPeopleOnly() {
    Object[] options = {
      "--hide", "founded", "--hide", "pop", "--heading", "cities=Towns", "--heading", "country=Land"
    };
    assertThat(world.nest(QUERY, options)).startsWith("Land|Towns", "Andorra|• Canillo");
    assertThat(world.run("nest", QUERY, ObjectArrays.concat(options, "--stats")).out())
        .contains("country founded cities[city pop]");
  }

  @Test
  void resourcesShowTheirLabelTheirIdentifierOrBoth() {
    assertThat(keys("--names", "id")).containsExactly(":ad", ":fr", ":tr");
    assertThat(keys("--names", "both"))
        .containsExactly("Andorra (:ad)", "France (:fr)", "Türkiye (:tr)");
  }

  @Test
  void ownLimitCanCountOuterRows() {
    Run run = world.run("nest", QUERY + " ORDER BY ?country LIMIT 1 OFFSET 1", "--limit-things");
    assertThat(Small.lines(run).stream().skip(2))
        .containsExactly("France|0843-08-10|• Lyon 520", "||• Paris 2100");
    assertThat(run.out())
        .contains("keeps 1 of 3 outer rows, from number 2 on", "LIMIT")
        .doesNotContain("incomplete");
  }

  @ParameterizedTest
  @CsvSource({
    "--sort, citys, 1, Did you mean",
    "--sort, pop:down, 2, :desc",
    "--filter, pops>1, 1, Did you mean",
    "--filter, pop>many, 2, a number or a date",
    "--heading, pop, 2, pop=Population",
    "--hide, 'country,founded,city,pop', 2, no column"
  })
  void mistakesAreNamed(String option, String value, int status, String advice) {
    assertThat(world.run("nest", QUERY, option, value).failure(status)).contains(advice);
  }

  @Test
  void starIsShapedWithoutItsProduct() {
    assertThat(
            Run.of(
                    "nest",
                    "-q",
                    Prerequisites.example("queries/mondial-star.rq"),
                    "-d",
                    Prerequisites.shared("data/mondial-europe.ttl"),
                    "--filter",
                    "German",
                    "--sort",
                    "cities:desc",
                    "--limit",
                    1,
                    "--limit-each",
                    1,
                    "--width",
                    200)
                .out())
        .contains("│ Russia", "of 46 rows match");
    assertThat(
            Run.of(
                    "flat",
                    "-q",
                    Prerequisites.example("queries/mondial-star.rq"),
                    "-d",
                    Prerequisites.shared("data/mondial-europe.ttl"),
                    "--filter",
                    "country=Albania",
                    "--sort",
                    "city:desc",
                    "--limit",
                    2)
                .out())
        .contains("│ Albania │ Vlorë", "of 101,599,993 rows match");
  }
}
