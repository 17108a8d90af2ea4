package io.github.unflat.fca;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.testing.ViewContract;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeViewTest extends ViewContract {
  private static final Input MUSEUMS =
      Input.of(
          Source.files(Prerequisites.example("museums.ttl")),
          SelectQuery.read(Prerequisites.example("museums.rq")));

  @Override
  protected String name() {
    return "lattice";
  }

  private static Presentation present(Input input, String... namesAndValues) {
    return new LatticeView().present(input, optionsOf(namesAndValues));
  }

  private static Input values(String variables, String rows) {
    return Input.of(
        Source.of(GraphMemFactory.createDefaultGraph())
            .select("SELECT %s { VALUES (%s) { %s } }".formatted(variables, variables, rows)));
  }

  private static JsonNode json(Presentation presentation) throws IOException {
    return new ObjectMapper().readTree(export(presentation, "json"));
  }

  private static List<Object> counts(Presentation presentation) {
    return Stream.of("objects", "attributes", "concepts", "edges", "implications")
        .<Object>map(name -> ((Number) presentation.stats().get(name)).intValue())
        .toList();
  }

  private static Table table(Presentation presentation, String title) {
    return presentation
        .document()
        .walk()
        .map(block -> block instanceof Diagram diagram ? diagram.table() : block)
        .flatMap(block -> block instanceof Table table ? Stream.of(table) : Stream.empty())
        .filter(table -> table.title().equals(title))
        .findFirst()
        .orElseThrow();
  }

  private static String text(Content content) {
    return content instanceof Content.Nested list
        ? list.rows().stream().map(row -> text(row.get(0))).sorted().collect(joining(", "))
        : content instanceof Value value ? value.text() : "";
  }

  @Test
  void theMuseumsHaveThePapersLattice() {
    assertThat(counts(present(MUSEUMS))).containsExactly(4, 8, 11, 17, 12);
    assertThat(counts(present(MUSEUMS, "algorithm", "addintent")))
        .containsExactly(4, 8, 11, 17, 12);
    assertThat(counts(present(MUSEUMS, "view-by", "artist")).subList(0, 2)).containsExactly(5, 7);
  }

  @Test
  void peopleSeeSupportedImplicationsWithShortPremises() {
    List<List<Content>> rows = table(present(MUSEUMS), "Implications").body().rows();
    assertThat(rows)
        .map(row -> text(row.get(2)))
        .containsExactly("2", "2", "2", "1", "1", "1", "1", "1", "1", "1");
    assertThat(rows)
        .map(row -> text(row.get(0)) + " => " + text(row.get(1)))
        .contains("artist=Goya, artist=Raphael => country=Spain");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"artist=Goya", "goya", "?artist = Goya", "artist=<http://example.org/Goya>"})
  void havingStartsFromTheConceptOfTheAttributes(String goya) throws IOException {
    JsonNode json = json(present(MUSEUMS, "having", goya, "having", "country=UK"));
    assertThat(json.get("objects")).map(JsonNode::asText).containsExactly("National Gallery");
    assertThat(json.at("/concepts/0/intent")).hasSize(4);
  }

  @Test
  void jsonHasTheDocumentedShape() throws IOException {
    assertThat(export(present(values("?m ?artist", "('Louvre' 'Raphael')")), "json"))
        .isEqualToIgnoringWhitespace(
            """
            {"objects": ["Louvre"], "attributes": ["artist=Raphael"],
             "concepts": [{"extent": [0], "intent": [0], "stability": 1.0, "parents": []}],
             "implications": [{"premise": [], "conclusion": [0], "support": 1}]}
            """);
  }

  @Test
  void everyCutIsTold() throws IOException {
    for (String option : List.of("min-support", "top", "limit")) {
      assertThat(present(MUSEUMS, option, "2").document().notes())
          .as(option)
          .anyMatch(note -> note.kind() == Note.Kind.WARNING);
    }
    assertThat(present(MUSEUMS).document().notes())
        .noneMatch(note -> note.kind() == Note.Kind.WARNING);
    assertThat(table(present(MUSEUMS, "limit", "3"), "Concepts").body().omitted()).isEqualTo(8);
    assertThat(json(present(MUSEUMS, "limit", "3")).get("concepts")).hasSize(11);
    assertThat(json(present(MUSEUMS, "min-stability", "0.5")).get("warnings")).hasSize(1);
    assertThat(present(values("?x ?y", "(UNDEF 1)")).notes())
        .anyMatch(note -> note.text().contains("?x is unbound"));
  }

  @Test
  void aShareOfTheObjectsIsRoundedUp() {
    assertThat(counts(present(MUSEUMS, "min-support", "26%")))
        .isEqualTo(counts(present(MUSEUMS, "min-support", "2")));
    assertThat(counts(present(MUSEUMS, "min-support", "25%")).get(2)).isEqualTo(10);
    assertThat(counts(present(MUSEUMS, "min-support", "5")).get(2)).isEqualTo(0);
    assertThat(table(present(MUSEUMS, "min-support", "5"), "Concepts").body().rows()).isEmpty();
  }

  @Test
  void emptyOneColumnAndAllEqualResultsHaveOneConcept() {
    assertThat(counts(present(values("?x ?y", "")))).containsExactly(0, 0, 1, 0, 0);
    assertThat(counts(present(values("?x", "(1) (2)")))).containsExactly(2, 0, 1, 0, 0);
    assertThat(counts(present(values("?x ?y", "(1 1) (1 1) (2 1)"))))
        .containsExactly(2, 1, 1, 0, 1);
    assertThat(table(present(values("?x", "(1) (2)")), "Context").body().rows()).hasSize(2);
  }

  @Test
  void anExportedContextGivesTheSameLattice(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("museums.cxt"), export(present(MUSEUMS), "cxt"));
    assertThat(json(present(Input.none(), "context", file.toString())))
        .isEqualTo(json(present(MUSEUMS)));
  }

  @Test
  void dotHasEveryCoverAndKeepsTextAsText() throws IOException {
    assertThat(export(present(MUSEUMS), "dot").lines().filter(line -> line.contains(" -> ")))
        .hasSize(17);
    assertThat(export(present(values("?x", "('a\"];\\\\N&lt;')")), "dot"))
        .contains("[label=\"(1)\\na\\\"];\\\\N&amp;lt;\"];");
  }

  @ParameterizedTest
  @CsvSource({
    "min-support, 0.1, such as 10%",
    "min-support, 101%, such as 10%",
    "min-stability, 2, from 0 to 1",
    "scale, artist, year=ordinal",
    "scale, artist=bins:0, from 1 to",
    "scale, museum=ordinal, takes no scale",
    "view-by, artst, Did you mean \"artist\"",
    "having, artist=Goja, Did you mean \"artist=Goya\"",
    "context, a.cxt, takes no data",
    "max-concepts, 5, Try --min-support 3"
  })
  void aBadOptionSaysWhatToDo(String option, String value, String advice) {
    assertThatThrownBy(() -> present(MUSEUMS, option, value).document())
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void mondialCulturesHaveTheCountsOfFca4j() {
    Input cultures =
        Input.of(
            Source.files(Prerequisites.shared("data/mondial-europe.ttl")),
            SelectQuery.read(Prerequisites.example("queries/mondial-cultures.rq")));
    assertThat(counts(present(cultures))).containsExactly(53, 111, 344, 925, 445);
    assertThat(table(present(cultures), "Implications").body().rows()).hasSize(361);
  }

  @Test
  void mushroomsHaveTheCountsOfFca4j() {
    Input mushrooms =
        Input.of(SavedResults.reader().read(Prerequisites.shared("data/mushroom.csv")));
    assertThat(counts(present(mushrooms))).containsExactly(8_124, 119, 238_710, 1_370_991, 2_323);
    assertThat(counts(present(mushrooms, "min-support", "1")).get(4)).isEqualTo(2_188);
    assertThat(counts(present(mushrooms, "min-support", "10%")).get(2)).isEqualTo(4_885);
    assertThat(counts(present(mushrooms, "min-support", "407")).get(2)).isEqualTo(12_843);
  }

  @Test
  void aLimitThatCutsTheRowsIsToldOf() {
    Source data = Inline.data(":a :p 1, 2 .");
    Function<Integer, List<Note>> notes =
        limit ->
            present(Input.of(data, Inline.query("SELECT * { ?s :p ?o } LIMIT " + limit))).notes();
    assertThat(notes.apply(1))
        .anyMatch(note -> note.text().contains("objects may lack attributes"));
    assertThat(notes.apply(3)).noneMatch(note -> note.kind() == Note.Kind.WARNING);
  }

  @Test
  void aScaleOnAnUnknownColumnIsRefusedBeforeAnyQueryRuns() {
    List<Var> columns = Var.varList(List.of("film", "year"));
    assertThatThrownBy(
            () -> new LatticeView().check(columns, Options.none().with("scale", "yaer=ordinal")))
        .hasMessageContaining("year");
  }
}
