package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.english;
import static io.github.unflat.builder.Questions.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Suppliers;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;

/** The six step files over MONDIAL, against the answers of the equivalent SPARQL. */
class MondialTest {
  private static final Supplier<Source> FILE =
      Suppliers.memoize(() -> Source.files(Prerequisites.shared("data/mondial-europe.ttl")));

  @Test
  void aFileGivesTheExpectedValues() {
    assertExpectedValues(Question.on(FILE.get()));
  }

  @Test
  void anEndpointGivesTheExpectedValues() {
    Graph data = FILE.get().read(DatasetGraph::getDefaultGraph);
    Questions.withEndpoint(data, endpoint -> assertExpectedValues(Question.on(endpoint)));
  }

  private static void assertExpectedValues(Question start) {
    assertThat(table(walk(start, "count"))).containsExactly("54");
    assertThat(table(walk(start, "averages"))).contains("Europe 15452041.37 491391.33");
    List<String> densities = table(walk(start, "density"));
    assertThat(densities.get(0)).startsWith("MC ").endsWith(" 19392.11");
    assertThat(densities.get(1)).startsWith("GBZ ").endsWith(" 5011.85");
    assertThat(table(walk(start, "gdp"))).hasSize(22).allMatch(row -> row.endsWith(" 35571.99"));
    assertThat(table(walk(start, "archipelago-area"))).containsExactly("15951.32");
    assertThat(table(walk(start, "archipelago-sizes")))
        .containsExactlyInAnyOrder("1 5", "2 5", "4 5", "5 3", "7 5", "9 1");
  }

  /** Takes the steps of a file, each of which must be on offer. */
  private static Question walk(Question start, String name) {
    Question question = start;
    for (String step : start.replay(Prerequisites.example("steps/" + name + ".steps")).steps()) {
      Suggestions offered = question.suggestions();
      String typed = step.substring(step.indexOf(' ') + 1);
      if (step.matches("(value|name) .*")) {
        assertThat(offered.all())
            .as(step)
            .anyMatch(one -> one.input().isPresent() && one.stepWith(typed).equals(step));
      } else if (!step.startsWith("prefix ")) {
        assertThat(offered.steps()).contains(step.replaceFirst(" as \\w+$", ""));
      }
      question = question.then(step);
    }
    return question;
  }

  @Test
  void gdpReadsLikeThePapersFourLines() {
    assertThat(english(Question.on(FILE.get()).replay(Prerequisites.example("steps/gdp.steps"))))
        .containsExactly(
            "give me a country that has a gdp total, and that has a population",
            "and give me per capita = the gdp total * 1e6 / the population",
            "and give me the average per capita",
            "and where the per capita > the average per capita");
  }
}
