package io.github.unflat.source;

import static io.github.unflat.testing.Definitions.brief;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.testing.Inline;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalSourceTest {
  private static final String TURTLE = "@prefix : <http://example.org/> .\n:a :name \"Köln\" .\n";
  private static final String ALL = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";

  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String values(Source source) {
    return brief(Nesting.of(source.select(ALL)));
  }

  @ParameterizedTest
  @CsvSource({
    "a.ttl, UTF-8, true",
    "A.TTL, UTF-8, false",
    "a.ttl, UTF-16LE, true",
    "a.ttl, windows-1252, false",
    "a.txt, UTF-8, false"
  })
  void dataAndQueriesOpenAsEditorsSaveThem(String name, String encoding, boolean mark)
      throws IOException {
    String start = mark ? "\uFEFF" : "";
    Path data = Files.writeString(folder.resolve(name), start + TURTLE, Charset.forName(encoding));
    Path query =
        Files.writeString(
            folder.resolve("Q.RQ"),
            start + "SELECT ?s { ?s ?p 'Köln' }\r\n",
            Charset.forName(encoding));

    assertThat(brief(Nesting.of(Source.files(data).select(SelectQuery.read(query)))))
        .isEqualTo("a");
  }

  @Test
  void gzippedDataOpensUnlessItIsTruncated() throws IOException {
    Path zipped = folder.resolve("a.ttl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      out.write(TURTLE.getBytes(UTF_8));
    }
    assertThat(values(Source.files(zipped))).isEqualTo("Köln");

    Files.write(zipped, Arrays.copyOf(Files.readAllBytes(zipped), (int) Files.size(zipped) - 12));

    assertThatThrownBy(() -> Source.files(zipped)).hasMessageContainingAll("a.ttl.gz", "truncated");
  }

  @Test
  void emptyFileEarnsAWarning() throws IOException {
    List<Note> told = new ArrayList<>();

    Source.builder().onRemark(told::add).files(List.of(file("a.ttl", TURTLE), file("b.ttl", "")));

    assertThat(told).singleElement().asString().contains("b.ttl holds no statements");
  }

  @Test
  void mistakeInDataHasItsLineAndColumn() throws IOException {
    Path data = file("a.ttl", TURTLE + ":b nope:p 1 .");

    assertThatThrownBy(() -> Source.files(data)).hasMessageStartingWith(data + ":3:4: ");
  }

  @Test
  void outerJoinWithAnEmptySideIsAnswered() {
    assertThat(
            Inline.data(":a :p 1 .")
                .select(
                    Inline.query(
                        "SELECT * { ?a :none ?b OPTIONAL { ?s :p ?o MINUS { ?s :q ?b } VALUES ?o { 1 } } }"))
                .size())
        .isZero();
  }

  @Test
  void emptyResultOnQuadsSaysHowToReachThem() {
    Source quads = Inline.data(":g { :a :p 1 ; :q 2 }");

    for (String pattern : List.of("{ ?s :p ?o }", "{ ?s :p ?o ; :q ?r }")) {
      assertThat(
              Nesting.automatic()
                  .apply(quads, Inline.query("SELECT * " + pattern))
                  .origin()
                  .notes())
          .singleElement()
          .asString()
          .contains("FROM <urn:x-arq:UnionGraph>");
      assertThat(
              Nesting.automatic()
                  .apply(quads, Inline.query("SELECT * FROM <urn:x-arq:UnionGraph> " + pattern))
                  .rows())
          .hasSize(1);
    }
  }

  @Test
  void divisionByADecimalZeroGetsAMessageWhoseAdviceWorks() {
    String query = "SELECT (%s AS ?x) { VALUES (?a ?b) { (1 0.0) } }";

    assertThatThrownBy(() -> Inline.data("").select(query.formatted("?a / ?b")))
        .hasMessageContaining("IF(?b = 0, ?none, ?a / ?b)");
    assertThat(Inline.data("").select(query.formatted("IF(?b = 0, ?none, ?a / ?b)")).size())
        .isEqualTo(1);
  }

  @Test
  void nothingIsFetchedUnlessThatIsAllowed() throws IOException {
    try (Stub stub = new Stub()) {
      stub.then(200, Stub.ONE_ROW, "Content-Type", "application/sparql-results+json")
          .then(200, TURTLE, "Content-Type", "text/turtle")
          .then(
              200,
              "{\"@context\": {\"name\": \"urn:name\"}}",
              "Content-Type",
              "application/ld+json");
      Path linked =
          file("a.jsonld", "{\"@context\": \"" + stub.url() + "\", \"name\": \"linked\"}");
      List<Function<Source.Builder, String>> reaching =
          List.of(
              builder ->
                  brief(
                      Nesting.of(
                          builder
                              .files(List.of())
                              .select("SELECT ?s { SERVICE <" + stub.url() + "> { ?s ?p ?o } }"))),
              builder ->
                  brief(
                      Nesting.of(
                          builder
                              .files(List.of())
                              .select("SELECT ?o FROM <" + stub.url() + "> { ?s ?p ?o }"))),
              builder -> values(builder.files(List.of(linked))));

      reaching.forEach(
          reach ->
              assertThatThrownBy(() -> reach.apply(Source.builder()))
                  .hasMessageContaining("--allow-remote"));
      assertThat(stub.requests).isEmpty();
      assertThat(reaching)
          .map(reach -> reach.apply(Source.builder().allowRemote(true)))
          .containsExactly("a", "Köln", "linked");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { FILTER EXISTS { SERVICE SILENT <%s> { ?s ?p ?o } } }",
        "SELECT ({SELECT (EXISTS { SERVICE <%s> { ?s ?p ?o } } AS ?e)} AS ?t) { ?s ?p ?o }",
        "SELECT ?s ({SELECT DISTINCT ?o} AS ?t) { ?s ?p ?o ; ?q ?r { SELECT * { SERVICE <%s> { ?s ?p ?o } } } }",
        "SELECT ?s ?o ?r FROM NAMED <%s> { GRAPH ?g { ?s <urn:p> ?o ; <urn:q> ?r } }"
      })
  void hiddenServiceOrGraphIsNotReachedEither(String query) throws IOException {
    try (Stub stub = new Stub().then(200, Stub.ONE_ROW)) {
      assertThatThrownBy(
              () ->
                  Nesting.automatic()
                      .apply(
                          Inline.data(":a :p 1 ."), SelectQuery.parse(query.formatted(stub.url()))))
          .hasMessageContaining("--allow-remote");
      assertThat(stub.requests).isEmpty();
    }
  }

  @Test
  void xmlEntityIsNotReadEvenWhereRemoteIsAllowed() throws IOException {
    Path data =
        file(
            "a.rdf",
            """
        <?xml version="1.0"?><!DOCTYPE rdf:RDF [<!ENTITY e SYSTEM "%s">]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description rdf:about="urn:a"><rdf:value>&e;</rdf:value></rdf:Description></rdf:RDF>
        """
                .formatted(file("secret.txt", "swordfish").toUri()));

    assertThatThrownBy(() -> Source.builder().allowRemote(true).files(List.of(data)))
        .hasMessageContaining("external entity");
  }

  @Test
  void loadThatFailsLeavesTheStoreAsItWas() throws IOException {
    Path store = folder.resolve("store");
    assertThat(Source.builder().load(store, List.of(file("a.ttl", TURTLE)))).isEqualTo(1);
    List<Path> more =
        List.of(file("b.ttl", "<urn:b> <urn:p> 2 ."), file("c.ttl", "<urn:c> <urn:p> 3 . broken"));

    assertThatThrownBy(() -> Source.builder().load(store, more)).hasMessageContaining("c.ttl:1:");

    try (Source source = Source.store(store)) {
      assertThat(values(source)).isEqualTo("Köln");
    }
  }

  @Test
  void folderThatIsNoStoreIsNeitherOpenedNorFilled() throws IOException {
    Path data = file("a.ttl", TURTLE);

    assertThatThrownBy(() -> Source.store(folder)).hasMessageContaining("no TDB2 store");
    assertThatThrownBy(() -> Source.builder().load(folder, List.of(data)))
        .hasMessageContaining("something other than");
    assertThat(folder.toFile().list()).containsExactly("a.ttl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SPO.bpt", "SPO.idn", "SPO.dat", "nodes-data.obj"})
  void damagedStoreIsCalledDamaged(String part, @TempDir Path own) throws IOException {
    Path store = own.resolve("store");
    Source.builder()
        .load(store, List.of(Files.writeString(own.resolve("a.nt"), "<urn:a> <urn:b> <urn:c> .")));
    Files.writeString(store.resolve("Data-0001").resolve(part), "not what was written");
    assertThatThrownBy(
            () -> {
              try (Source source = Source.store(store)) {
                source.select("SELECT * { ?s ?p ?o }");
              }
            })
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining("the store is damaged");
  }
}
