package io.github.unflat.results;

import static io.github.unflat.testing.Prerequisites.example;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.document.Document;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderers;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.testing.Mutations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedInputTest {
  private static final int MUTATIONS = 600;

  private static void render(NestedTable table) {
    try {
      Renderers.named("json").render(Document.of(table), OutputStream.nullOutputStream());
      ResultsJson.write(table, OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<byte[]> savedResults() throws IOException {
    ByteArrayOutputStream nested = new ByteArrayOutputStream();
    ResultsJson.write(
        Nesting.automatic()
            .limit(1)
            .limitEach(1)
            .apply(Source.files(example("films.ttl")), SelectQuery.read(example("films-union.rq"))),
        nested);
    Stream<String> written =
        Stream.of(
            "?a\t?b\n<urn:a>\t\"x\\n\"@en-GB\n_:b\t\"1\"^^<urn:type>\n\t1.5e3\n<<( <urn:a> <urn:b> 1 )>>\ttrue\n",
            "a;b\r\nhttp://example.org/a;\"x;\"\"y\"\r\n007;\r\n",
            """
        {"head":{"vars":["a","b"]},"results":{"bindings":[{"a":{"type":"bnode","value":"b"},
        "b":{"type":"literal","xml:lang":"en","value":"x"}},{"a":{"type":"typed-literal",
        "datatype":"http://www.w3.org/2001/XMLSchema#date","value":"2020-01-01"}}]}}
        """,
            """
        <sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="x"/></head><results>
        <result><binding name="x"><literal xml:lang="en">a</literal></binding></result>
        <result><binding name="x"><uri>urn:a</uri></binding></result></results></sparql>
        """);
    return Stream.concat(
        written.map(text -> text.getBytes(UTF_8)),
        Stream.of(nested.toByteArray(), Files.readAllBytes(example("films-download.json"))));
  }

  @ParameterizedTest
  @MethodSource("savedResults")
  void savedResultsGiveATableOrAMessage(byte[] sample) {
    Mutations.assertClean(
        sample,
        MUTATIONS,
        damaged ->
            render(
                Nesting.of(
                    SavedResults.reader().read(new ByteArrayInputStream(damaged), "saved"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"films-youngest.rq", "films-filter.rq", "museums.rq"})
  void queriesGiveATableOrAMessage(String file) throws IOException {
    Source films = Source.files(example("films.ttl"));

    Mutations.assertClean(
        Files.readAllBytes(example(file)),
        MUTATIONS,
        damaged ->
            render(
                Nesting.automatic().apply(films, SelectQuery.parse(new String(damaged, UTF_8)))));
  }

  @Test
  void schemasGiveATableOrAMessage() {
    Rows rows =
        Source.files(example("films.ttl")).select(SelectQuery.read(example("films-union.rq")));

    Mutations.assertClean(
        "f composers[mc]|actors[a]".getBytes(UTF_8),
        MUTATIONS,
        damaged ->
            render(
                Nesting.automatic().schema(Schema.parse(new String(damaged, UTF_8))).apply(rows)));
  }
}
