package io.github.unflat.tabulator;

import static io.github.unflat.tabulator.Direction.OUTGOING;
import static io.github.unflat.tabulator.Terms.iri;
import static io.github.unflat.tabulator.Terms.turtle;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Outline;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.tabulator.internal.edges.LocalEdges;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.testing.ViewContract;
import io.github.unflat.testing.Virtuoso;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineViewTest extends ViewContract {
  private static final Source DEVELOPERS = Source.files(Prerequisites.example("developers.ttl"));

  @Override
  protected String name() {
    return "outline";
  }

  private static Presentation present(Input input, String... namesAndValues) {
    return new OutlineView().present(input, optionsOf(namesAndValues));
  }

  private static List<Outline.Line> lines(Presentation presentation) {
    return ((Outline) presentation.document().blocks().get(0)).lines();
  }

  private static String text(Presentation presentation) {
    return lines(presentation).stream()
        .map(
            line ->
                " ".repeat(line.depth())
                    + (line.depth() == 0 ? "" : line.relation() + ": ")
                    + line.value().text()
                    + (line.openedAt() < 0 ? "" : " ->" + line.openedAt())
                    + (line.omitted() == 0 ? "" : " +" + line.omitted())
                    + "\n")
        .collect(joining());
  }

  private static Graph rdf(Presentation presentation) throws IOException {
    return RDFParser.fromString(export(presentation, "nt"), Lang.NTRIPLES).toGraph();
  }

  private static void withEndpoint(Graph data, ThrowingConsumer<Source> test) throws Throwable {
    try (Fuseki server = new Fuseki(DatasetGraphFactory.wrap(data));
        Source source = Source.endpoint(server.url())) {
      test.accept(source);
    }
  }

  @Test
  void davidLiGoesFromOutlineToPatternToTable() {
    assertThat(text(present(Input.of(DEVELOPERS), "root", ":david", "depth", "2")))
        .startsWith(
            """
            David Li
             type: Person
              is type of: David Li ->0
            """)
        .contains(
            """
             knows: Tim Berners-Lee
              type: Person ->1
              name: Tim Berners-Lee
              is knows of: David Li ->0
            """);
    Function<String, Node> foaf =
        name -> NodeFactory.createURI("http://xmlns.com/foaf/0.1/" + name);
    NestedGraphPattern pattern =
        NestedGraphPattern.of(Var.alloc("developer"))
            .edge(iri("developer"), Direction.INCOMING, NestedGraphPattern.of(iri("tabulator")))
            .edge(
                foaf.apply("knows"),
                OUTGOING,
                NestedGraphPattern.of(Var.alloc("acquaintance"))
                    .edge(
                        foaf.apply("name"),
                        OUTGOING,
                        NestedGraphPattern.of(Terms.text("Tim Berners-Lee"))))
            .optional(foaf.apply("mbox"), OUTGOING, NestedGraphPattern.of(Var.alloc("mailbox")));
    Rows table = DEVELOPERS.select(SelectQuery.of(pattern.toQuery(Map.of())));
    assertThat(table.asList())
        .map(row -> Arrays.asList(row.term(0), row.term(1), row.term(2)))
        .containsExactlyInAnyOrder(
            Arrays.asList(
                iri("david"), iri("tim"), NodeFactory.createURI("mailto:david@example.org")),
            Arrays.asList(iri("sonia"), iri("tim"), null));
    assertThat(LocalEdges.whole(DEVELOPERS).expand().select(pattern).names())
        .containsExactlyInAnyOrder(iri("david"), iri("sonia"));
  }

  @Test
  void rowsKeepTheirOrderAndValuesWithoutATripleAreShownByColumn() {
    Source data = Source.of(turtle(":b :p :x . :a :p :x, :y ."));
    Presentation outline =
        present(
            Input.of(
                data,
                SelectQuery.parse(
                    "SELECT ?s ?o (1 AS ?one) { ?s <http://example.org/p> ?o } ORDER BY DESC(?s) ?o")));
    assertThat(text(outline))
        .isEqualTo(
            """
            b
             p: x
             one: 1
            a
             p: x
             p: y
             one: 1
            """);
    assertThat(outline.notes()).anyMatch(note -> note.text().contains("lead from ?s to ?one"));
  }

  @Test
  void aFirstColumnOfLiteralsStillGivesRoots() {
    Rows rows =
        DEVELOPERS
            .select("SELECT * { VALUES (?k ?v) { ('a' 1) (UNDEF 2) } }")
            .withOrigin(Origin.unknown());
    assertThat(text(present(Input.of(rows)))).isEqualTo("a\n k: a\n v: 1\n(no k)\n v: 2\n");
  }

  @Test
  void whatIsLeftClosedIsCounted() throws IOException {
    Input data = Input.of(Source.of(turtle(":a :p :b, 1, 2 . :b :q 3, 4 .")));
    Presentation shallow = present(data, "root", Terms.NS + "a", "depth", "1");
    assertThat(text(shallow)).isEqualTo("a\n p: 1\n p: 2\n p: b +2\n");
    assertThat(shallow.document().notes()).anyMatch(note -> note.kind() == Note.Kind.WARNING);
    assertThat(rdf(shallow).size()).isEqualTo(3);
    Presentation cut = present(data, "root", Terms.NS + "a", "max-lines", "1");
    assertThat(text(cut)).startsWith("a +2\n");
    assertThat(rdf(cut).size()).isEqualTo(5);
  }

  @Test
  void jsonHasTheDocumentedShape() throws IOException {
    assertThat(export(present(Input.of(Source.of(turtle(":a :p 'x' .")))), "json"))
        .isEqualToIgnoringWhitespace(
            """
            {"roots": [{"type": "uri", "value": "http://example.org/a"}],
             "graphs": [{"name": {"type": "uri", "value": "http://example.org/a"},
               "edges": [{"property": {"type": "uri", "value": "http://example.org/p"}, "direction": "+",
                          "value": {"type": "literal", "value": "x"}}]}]}
            """);
  }

  @Test
  void whatIsSaidOfAPropertyIsShownToo() {
    Presentation outline = present(Input.of(Source.of(turtle(":a :p 1, 2 . :p :note 3 ."))));
    assertThat(text(outline)).isEqualTo("a\n p: 1\n p: 2\np\n note: 3\n");
    assertThat(outline.stats()).containsEntry("roots", 1).containsEntry("triples", 3L);
  }

  @Test
  void outputFollowsTheGraphAndNotItsPaths() {
    Graph complete = GraphMemFactory.createDefaultGraph();
    for (int pair = 0; pair < 900; pair++) {
      complete.add(iri("n" + pair / 30), iri("p"), iri("n" + pair % 30));
    }
    assertThat(lines(present(Input.of(Source.of(complete))))).hasSize(1 + 2 * 900);
  }

  @Test
  void aLongChainContinuesUnderRootsOfItsOwn() throws IOException {
    Graph chain = GraphMemFactory.createDefaultGraph();
    for (int link = 0; link < 100_000; link++) {
      chain.add(iri("n" + link), iri("next"), iri("n" + (link + 1)));
    }
    Presentation outline =
        present(Input.of(Source.of(chain)), "root", Terms.NS + "n0", "max-lines", "300000");
    List<Outline.Line> lines = lines(outline);
    assertThat(lines.stream().map(line -> line.value().term()).distinct().count())
        .isEqualTo(100_001);
    assertThat(lines)
        .allMatch(line -> line.depth() <= Outline.MAX_DEPTH && line.omitted() == 0)
        .allMatch(
            line -> line.openedAt() < 0 || lines.get(line.openedAt()).value().equals(line.value()));
    assertThat(outline.stats()).containsEntry("triples", 100_000L);
  }

  @Test
  void anEndpointGivesWhatTheSameDataGivesLocally() throws Throwable {
    Graph data =
        turtle(
            ":a :p :b, 1 ; :count [ :year 2000 ] . :b :p :c ; :q 2 . :c :p :a . :far :p :away .");
    withEndpoint(
        data,
        endpoint -> {
          for (String[] options :
              new String[][] {
                {"root", Terms.NS + "a"},
                {"root", Terms.NS + "c", "depth", "1"},
                {"select", "?x <http://example.org/q> []", "depth", "1"},
                {"project", "?x <http://example.org/p> [ <http://example.org/q> ?n ]"},
                {"root", Terms.NS + "far", "project", "?x ?p ?o"}
              }) {
            Graph local = rdf(present(Input.of(Source.of(data)), options));
            assertThat(local.isEmpty()).isFalse();
            assertThat(rdf(present(Input.of(endpoint), options)).isIsomorphicWith(local))
                .as(Arrays.toString(options))
                .isTrue();
          }
          assertThatThrownBy(() -> present(Input.of(endpoint))).hasMessageContaining("Give --root");
        });
  }

  @Test
  void aResourceWithThousandsOfEdgesIsPaged() throws Throwable {
    Graph data = turtle(":hub :size [ :value 1 ] .");
    IntStream.range(0, 2_500).forEach(number -> data.add(iri("n" + number), iri("in"), iri("hub")));
    withEndpoint(
        data,
        endpoint -> {
          for (Source source : List.of(endpoint, Source.of(data))) {
            Outliner outliner = Outliner.of(source);
            Outliner.Page first = outliner.open(iri("hub"), 0, 100);
            Outliner.Page rest = outliner.open(iri("hub"), 100, 5_000);
            assertThat(first.remaining()).isEqualTo(2_401);
            assertThat(rest.remaining()).isZero();
            assertThat(
                    Set.copyOf(ImmutableList.copyOf(Iterables.concat(first.edges(), rest.edges()))))
                .hasSize(2_501);
            assertThat(outliner.open(first.edges().get(0).value(), 0, 10).total()).isEqualTo(2);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "root, :nobody, No triple has <http://example.org/nobody>",
    "root, david, --root takes an IRI",
    "select, ?x foaf:knows, --select:",
    "anywhere, true, needs --select or --project"
  })
  void aBadOptionSaysWhatToDo(String option, String value, String advice) {
    assertThatThrownBy(() -> present(Input.of(DEVELOPERS), option, value))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mondial-europe.ttl", "music.ttl"})
  void realDataComesBackIsomorphic(String file) throws IOException {
    Graph data = RDFParser.source(Prerequisites.shared("data/" + file)).toGraph();
    // Blank nodes keep their labels, so the same triples are the plainest proof.
    Graph back =
        RDFParser.fromString(export(present(Input.of(Source.of(data))), "nt"), Lang.NTRIPLES)
            .labelToNode(LabelToNode.createUseLabelEncoded())
            .toGraph();
    assertThat(back.find().toSet().equals(data.find().toSet())).isTrue();
  }

  @Test
  void rowsAreReadFromTheirFirstColumnOutwards() {
    Input works =
        Input.of(
            Inline.data(":a a :P . :b a :P . :w :by :a, :b ; :year 1 ."),
            Inline.query("SELECT ?p ?w ?y { ?p a :P . ?w :by ?p ; :year ?y } ORDER BY ?p"));
    assertThat(text(present(works)))
        .isEqualTo("a\n type: P\n is by of: w\n  year: 1\nb\n type: P\n is by of: w ->2\n");
    assertThat(text(present(works, "root", ":b")))
        .isEqualTo("b\n type: P\n is by of: w\n  year: 1\n");
    assertThat(text(present(works, "root", ":w"))).startsWith("w\n by: a\n");
  }

  @Test
  void tableAggregatesGiveWhatTheirInnerRowsMatched() throws IOException {
    Presentation outline =
        present(
            Input.of(
                Inline.data(":a :p :x, :y . :x :q 1 . :y :q 2 ."),
                Inline.query(
                    "SELECT ?s ({SELECT ?o ?n ORDER BY ?n LIMIT 1} AS ?first) ({SELECT ?n} AS ?all) { ?s :p ?o . ?o :q ?n }")));
    assertThat(rdf(outline).find().toSet())
        .isEqualTo(turtle(":a :p :x . :x :q 1 .").find().toSet());
    assertThat(outline.notes()).anyMatch(note -> note.text().contains("leaves out 1 row"));
  }

  @Test
  void aSavedNestedResultIsNotFlattened() {
    SelectQuery star = SelectQuery.read(Prerequisites.example("queries/mondial-star.rq"));
    NestedTable table =
        Nesting.automatic()
            .apply(Source.files(Prerequisites.shared("data/mondial-europe.ttl")), star);
    Presentation outline = present(Input.of(table.flatten()));
    assertThat(outline.stats()).containsEntry("roots", 46);
    assertThat(lines(outline)).hasSizeGreaterThanOrEqualTo((int) table.cellCount());
  }

  @Test
  void aLimitThatCutsTheRowsIsToldOf() {
    Source data = Inline.data(":a :p 1, 2 .");
    Function<Integer, List<Note>> notes =
        limit ->
            present(Input.of(data, Inline.query("SELECT * { ?s :p ?o } LIMIT " + limit))).notes();
    assertThat(notes.apply(1)).anyMatch(note -> note.text().contains("LIMIT or OFFSET cuts"));
    assertThat(notes.apply(3)).noneMatch(note -> note.kind() == Note.Kind.WARNING);
  }

  @Test
  void aChosenRootIsShownWholeButNotAllThatItLeadsTo() {
    Graph data = turtle(":hub :size [ :value 1 ] .");
    for (int number = 0; number < 3_000; number++) {
      data.add(iri("hub"), iri("holds"), iri("n" + number));
      data.add(iri("n" + number), iri("name"), Terms.text("N" + number));
    }
    List<Outline.Line> lines = lines(present(Input.of(Source.of(data)), "root", ":hub"));
    assertThat(lines.get(0).omitted()).isZero();
    assertThat(lines).filteredOn(line -> line.depth() == 1).hasSize(3_001);
    assertThat(lines)
        .filteredOn(line -> line.omitted() > 0)
        .hasSize(2_000)
        .noneMatch(line -> line.value().term().isBlank());
  }

  @Test
  void virtuosoGivesTheEdgesOfAResourceWithBlankNodes(@TempDir Path folder, @TempDir Path database)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sizes.ttl"), Inline.PREFIX + ":a :size [ :value 1 ] . :b :near :a .");
    try (Virtuoso server = new Virtuoso(database)) {
      Presentation remote =
          present(Input.of(Source.endpoint(server.load(file))), "root", Terms.NS + "a");
      assertThat(rdf(remote).isIsomorphicWith(RDFParser.source(file).toGraph())).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ?x ?y ?n { ?x :next+ ?y . ?y :size ?n FILTER (?n = 2) }             # a/ y: c/  size: 2/b/ y: c
          ?x ?y { ?x :size ?n . ?y :size ?n FILTER (?x = :a && ?y != :a) }    # a/ size: 1/ y: b/  size: 1
          ?x ?n { { ?x :size ?n ; :next :b } UNION { BIND (:z AS ?x) BIND (1 AS ?n) } } # a/ size: 1/ next: b/z/ n: 1
          """)
  void aValueStaysWithItsRowEvenIfSomeOtherTripleHoldsIt(String query, String outline) {
    Presentation shown = present(chain(query + " ORDER BY ?x"));
    assertThat(lines(shown))
        .map(
            line ->
                " ".repeat(line.depth())
                    + (line.depth() == 0 ? "" : line.relation() + ": ")
                    + line.value().text())
        .containsExactly(outline.split("/", -1));
    assertThat(shown.document().notes()).noneMatch(note -> note.kind() == Note.Kind.WARNING);
    assertThat(shown.notes()).anyMatch(note -> note.text().contains("lead from ?x to"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ?c ?t (?n * 2 AS ?d) { ?c :has ?t . ?t :size ?n } ORDER BY ?t # a/ has: x/  size: 1/  d: 2/ has: y/  size: 2/  d: 4/b/ has: z/  size: 2/  d: 4
          ?c ?k (COUNT(*) AS ?n) { ?c :has/:in ?k } GROUP BY ?c ?k ORDER BY ?c ?k # a/ k: p/  n: 2/ k: q/  n: 1/b/ k: p/  n: 1
          ?c ?s (SUM(?s + 1) AS ?n) { ?c :has/:size ?s } GROUP BY ?c ?s ORDER BY ?c ?s # a/ s: 1/  n: 2/ s: 2/  n: 3/b/ s: 2/  n: 3
          ?c ({SELECT ?t ({SELECT ?k (COUNT(*) AS ?n) GROUP BY ?k ORDER BY ?k} AS ?ks) ORDER BY ?t} AS ?ts) { ?c :has ?t . ?t :in+ ?k ; :size ?s VALUES ?c { :a } VALUES (?s ?k) { (1 :p) (2 :p) (2 :p) (2 :q) } } # a/ has: x/  k: p/   n: 1/ has: y/  k: p/   n: 2/  k: q/   n: 1
          """)
  void aValueWithoutATripleStandsUnderWhatItBelongsTo(String query, String outline) {
    Source data =
        Inline.data(
            ":a :has :x, :y . :b :has :z . :x :size 1 ; :in :p . :y :size 2 ; :in :p, :q . :z :size 2 ; :in :p .");

    assertThat(text(present(Input.of(data, Inline.query("SELECT " + query)))))
        .isEqualTo(outline.replace('/', '\n') + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?x ?n { ?x :next/:size ?n }",
        "?x ?n ?y { ?x :next ?y . ?y :size ?n }",
        "?n ?x ?y { ?x :size ?n . ?y :next ?x }",
        "?x ?n { :a :next ?x ; :size ?n }",
        "?y ?x { ?x :size [] OPTIONAL { ?x :next ?y } }"
      })
  void aValueToWhichTriplesLeadIsNotShownAgainByColumn(String query) {
    Presentation shown = present(chain(query));
    assertThat(lines(shown)).isNotEmpty();
    assertThat(shown.document().notes()).allMatch(note -> note.kind() == Note.Kind.QUERY);
  }

  private static Input chain(String select) {
    return Input.of(
        Source.of(Terms.turtle(":a :next :b ; :size 1 . :b :next :c ; :size 1 . :c :size 2 .")),
        SelectQuery.parse("PREFIX : <" + Terms.NS + "> SELECT " + select));
  }
}
