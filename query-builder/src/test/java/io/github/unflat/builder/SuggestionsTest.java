package io.github.unflat.builder;

import static io.github.unflat.builder.Questions.ask;
import static io.github.unflat.builder.Questions.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.unflat.Note;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionsTest {
  private static final Question TOWNS = Questions.on(Questions.TOWNS);

  private static List<String> after(String steps) {
    return ask(TOWNS, steps).suggestions().steps();
  }

  @Test
  void classesComeWithLabelsAndCountsTheCommonestFirst() {
    assertThat(TOWNS.suggestions().byGroup().get(Suggestion.Group.CLASS))
        .extracting(Suggestion::step, Suggestion::label, one -> one.count().getAsLong())
        .containsExactly(
            tuple("class :Town", "a town", 4L),
            tuple("class :Region", "a region", 3L),
            tuple("class :Island", "an island", 1L),
            tuple("class :Village", "a village", 1L));
  }

  @Test
  void onlyWhatTheRowsAtTheFocusHaveIsOffered() {
    assertThat(after("class :Town"))
        .contains(
            "property :census",
            "inverse :capital",
            "not property :port",
            "is :elm",
            "or class :Village")
        .doesNotContain("property :area", "class :Town", "not property :population", "is :fir");
    assertThat(after("class :Town; property :population; apply >; value 40; focus town"))
        .contains("property :updated")
        .doesNotContain("property :census", "is :ash");
  }

  @Test
  void onlyWellTypedFunctionsAndAggregatesAreOffered() {
    assertThat(after("property :population"))
        .contains("apply +", "apply + 2", "apply SUBSTR 2", "aggregate AVG", "share")
        .doesNotContain("apply SUBSTR", "apply YEAR", "apply !", "apply UCASE");
    assertThat(after("property :founded"))
        .contains("apply YEAR", "apply <", "aggregate MIN")
        .doesNotContain("apply HOURS", "apply +", "aggregate SUM");
    assertThat(after("class :Town"))
        .contains("aggregate COUNT", "apply STR")
        .doesNotContain("aggregate MAX", "apply <");
    assertThat(after("property :area"))
        .as("a column of mixed types")
        .contains("apply +", "apply UCASE");
  }

  @Test
  void aHoleIsOfferedOnlyWhatItsPlaceTakes() {
    Suggestions offered =
        ask(TOWNS, "class :Town; property :founded; focus town; property :population; apply *")
            .suggestions();
    assertThat(offered.byGroup().get(Suggestion.Group.INPUT))
        .extracting(one -> one.input().orElseThrow())
        .containsExactly(ValueType.NUMBER);
    assertThat(offered.steps())
        .contains("column population", "apply YEAR", "apply STRLEN")
        .doesNotContain("column founded", "column town", "apply UCASE", "apply >");
  }

  @Test
  void afterAnAggregateTheLikelyGroupingsComeFirst() {
    assertThat(
            after(
                "class :Town; property :population; focus town; property :region; focus town; property :budget; aggregate SUM"))
        .startsWith("group-by region", "group-by town", "group-by population");
  }

  @Test
  void aSearchLooksAtStepsAndLabels() {
    Question library =
        Question.on(Source.files(Prerequisites.example("library.ttl"))).then("class :Person");
    assertThat(library.suggestions("BERTRAND").steps())
        .containsExactly("is :Russell", "not is :Russell");
    assertThat(library.suggestions("birth optional").steps())
        .containsExactly("optional property :birthDate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\" } ; DROP ALL # \\",
        "two\nlines\r",
        "\u001b[31m\u2028",
        " as x ",
        "'''",
        "\\u0022"
      })
  void typedTextStaysText(String typed) {
    Graph data = Questions.graph(":b :name \"other\" .");
    data.add(
        NodeFactory.createURI("http://example.org/a"),
        NodeFactory.createURI("http://example.org/name"),
        NodeFactory.createLiteralString(typed));
    Question names = Question.on(Source.of(data)).then("property :name");
    Question comparing = names.then("apply =");
    Suggestion input = comparing.suggestions().byGroup().get(Suggestion.Group.INPUT).get(0);
    assertThat(table(comparing.then(input.stepWith(typed)))).containsExactly("a " + typed);
    List<Suggestion> values = names.suggestions().byGroup().get(Suggestion.Group.VALUE);
    assertThat(values).noneMatch(value -> value.step().matches("(?s).*[\\p{Cc}\\p{Zl}].*"));
    assertThat(values)
        .flatMap(value -> table(names.then(value.step())))
        .containsExactlyInAnyOrder("a " + typed, "b other");
  }

  @Test
  void aSampleIsCalledOneAndASearchLooksBeyondIt() {
    Graph data = Questions.graph("");
    for (int number = 0; number < 2 * DataProbe.ROWS; number++) {
      data.add(
          NodeFactory.createURI("http://example.org/item" + number + "x"),
          RDF.Nodes.type,
          NodeFactory.createURI("http://example.org/Item"));
    }
    Questions.withEndpoint(
        data,
        endpoint -> {
          Question items =
              Question.on(endpoint, Map.of("", "http://example.org/")).then("class :Item");
          assertThat(items.suggestions().notes())
              .extracting(Note::text)
              .anyMatch(text -> text.contains("sample"));
          for (String item : List.of("item0x", "item9000x", "item17999x")) {
            assertThat(items.suggestions(item).steps()).contains("is :" + item);
          }
        });
    assertThat(TOWNS.then("class :Town").suggestions().notes()).isEmpty();
  }

  @Test
  void aStoreAndAnEndpointSuggestWhatAFileDoes(@TempDir Path folder) throws IOException {
    Graph data = Questions.graph(Questions.TOWNS);
    Path file =
        Files.writeString(
            folder.resolve("towns.ttl"), RDFWriter.source(data).lang(Lang.TURTLE).asString());
    Source.builder().load(folder.resolve("store"), List.of(file));
    Consumer<Source> suggestsTheSame =
        source -> {
          for (String steps : List.of("", "class :Town", "class :Town; property :census")) {
            assertThat(ask(Question.on(source), steps).suggestions().steps())
                .isEqualTo(after(steps));
          }
        };
    try (Source store = Source.store(folder.resolve("store"))) {
      suggestsTheSame.accept(store);
    }
    Questions.withEndpoint(data, suggestsTheSame);
  }
}
