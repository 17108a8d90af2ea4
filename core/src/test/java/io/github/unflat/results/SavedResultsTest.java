package io.github.unflat.results;

import static io.github.unflat.testing.Prerequisites.example;
import static io.github.unflat.testing.Prerequisites.shared;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.document.Value;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.Views;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedResultsTest {
  private static final String CLEAN = "city,postal_code,size\nKöln,00123,12\nZürich,8001,7\n";

  private static Rows read(byte[] bytes) {
    return SavedResults.reader().read(new ByteArrayInputStream(bytes), "saved");
  }

  private static byte[] write(String view, Rows rows, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Format.of(Views.named(view), format)
        .write(Views.named(view).present(Input.of(rows), Options.none()), Options.none(), out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"films-download.json", "films-download.tsv"})
  void downloadsOfWikidataNestWithLinksAndNumbers(String file) {
    Rows rows = SavedResults.reader().read(example(file));

    assertThat(Nesting.of(rows).schema().withoutNames())
        .hasToString("film filmLabel [composerLabel] [actor actorLabel born]");
    assertThat(Value.of(rows.get(0, rows.column("film"))).link()).isPresent();
    assertThat(Value.of(rows.get(0, rows.column("born"))).kind()).isEqualTo(Value.Kind.NUMBER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dbpedia-bands.json",
        "dbpedia-cities.json",
        "dbpedia-illformed-date.json",
        "dbpedia-virtuoso-wire.tsv",
        "wikidata-country-aliases.csv",
        "wikidata-wire.srx"
      })
  void recordedRepliesOpen(String file) throws IOException {
    Rows rows = SavedResults.reader().read(shared("data/results/" + file));

    assertThat(rows.cellCount()).isPositive();
    Definitions.assertLaw(rows, Nesting.of(read(write("nested", rows, "json"))), file);
  }

  static Stream<byte[]> asSpreadsheetsSaveIt() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    return Stream.concat(
        Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\n,,\n\n"),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Cities of Europe,,\n,,\n" + CLEAN,
                "Cities of Europe\n" + CLEAN,
                CLEAN.replace(",", ", "),
                CLEAN.replace("postal_code", " postal code "))
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(
            CLEAN.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
            CLEAN.getBytes(Charset.forName("windows-1252")),
            zipped.toByteArray()));
  }

  @ParameterizedTest
  @MethodSource("asSpreadsheetsSaveIt")
  void spreadsheetFormGivesTheSameRowsAsACleanFile(byte[] saved) {
    assertThat(Definitions.solutions(read(saved)))
        .isEqualTo(Definitions.solutions(Inline.results(CLEAN)));
    assertThat(Definitions.brief(Nesting.of(read(saved))))
        .isEqualTo("Köln 00123 12; Zürich 8001 7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "tsv"})
  void awkwardValuesComeBackAsTheSameTerms(String format) throws IOException {
    Rows rows = SavedResults.reader().read(example("awkward-values.srj"));

    assertThat(Definitions.solutions(read(write("flat", rows, format))))
        .isEqualTo(Definitions.solutions(rows));
  }

  @Test
  void decimalCommasAreReadOnlyWhereNothingElseCanBeMeant() {
    String saved = "id;area;visitors;codes\n1;405,02;1,200;1,2\n2;87;3,400;1,2,3\n";

    assertThat(Definitions.brief(Nesting.of(Inline.results(saved))))
        .isEqualTo("1 405.02 1,200 1,2; 2 87 3,400 1,2,3");
    assertThat(
            Definitions.brief(
                Nesting.of(
                    SavedResults.reader()
                        .delimiter(';')
                        .read(new ByteArrayInputStream(saved.getBytes(UTF_8)), "saved"))))
        .contains("405,02");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name\nAnn\nBob, Jr\n",
        "name\nAnn\nBob, Jr\nCid, Sr\n",
        "a,b\n1,2,3\n4\n",
        "a\nhttp://example.org/a,x\nhttp://example.org/b,y\n"
      })
  void rowIsNeverTakenForTheHeader(String text) {
    assertThatThrownBy(() -> Inline.results(text))
        .hasMessageContainingAll("the header names", "--skip-lines");
  }

  @Test
  void datatypeInTsvMayHaveAWellKnownPrefix() {
    assertThat(Inline.results("?n\n\"7\"^^xsd:int\n").get(0, 0).getLiteralDatatypeURI())
        .endsWith("XMLSchema#int");
  }

  @Test
  void mixedEncodingsAndCommentedJsonAreRefusedInsteadOfMisread() {
    assertThatThrownBy(() -> read("a\nZoë KÃ¶ln\n".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContainingAll("saved:2", "--encoding");
    assertThatThrownBy(() -> Inline.results("// Saved today\n[{\"a\": \"1\", \"b\": \"2\"}]"))
        .hasMessageContaining("a comment");
  }

  @Test
  void flatJsonIsReadByJena() throws IOException {
    Rows rows = Source.files(example("films.ttl")).select(SelectQuery.read(example("films.rq")));

    Rows again =
        Rows.of(
            org.apache.jena.riot.ResultSetMgr.read(
                new ByteArrayInputStream(write("flat", rows, "json")),
                org.apache.jena.riot.resultset.ResultSetLang.RS_JSON));

    assertThat(Definitions.solutions(again)).isEqualTo(Definitions.solutions(rows));
  }

  @Test
  void nestedJsonHasTheShapeOfTheContract() throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(
                write(
                    "nested",
                    Inline.results("?f\t?tag\n<urn:a>\t\"x\"\n<urn:a>\t\"y\"@en\n<urn:b>\t\n"),
                    "json"));

    assertThat(json.get("head"))
        .hasToString("{\"vars\":[\"f\",\"tags\"],\"schema\":\"f tags[tag]\"}");
    assertThat(json.at("/results/bindings"))
        .isEqualTo(
            new ObjectMapper()
                .readTree(
                    """
        [{"f": {"type": "uri", "value": "urn:a"}, "tags": {"type": "table", "value": [
           {"tag": {"type": "literal", "value": "x"}},
           {"tag": {"type": "literal", "value": "y", "xml:lang": "en"}}]}},
         {"f": {"type": "uri", "value": "urn:b"}, "tags": {"type": "table", "value": []}}]
        """));
  }

  @Test
  void nestedJsonBringsBackItsLabelsHeadingsAndCuts() throws IOException {
    NestedTable table =
        Nesting.automatic()
            .limit(1)
            .limitEach(1)
            .apply(Source.files(example("films.ttl")), SelectQuery.read(example("films.rq")));
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    ResultsJson.write(table, json);

    assertThat(Document.of(Nesting.of(read(json.toByteArray())))).isEqualTo(Document.of(table));
  }

  @Test
  void timedOutReplyIsRefusedOrMarkedEvenWhenSavedAgain() throws IOException {
    assertThatThrownBy(() -> SavedResults.reader().read(example("timed-out.srj")))
        .hasMessageContainingAll("timed-out.srj", "timed out", "--allow-partial");

    Rows rows = SavedResults.reader().allowPartial(true).read(example("timed-out.srj"));

    for (String format : List.of("json", "csv", "tsv")) {
      Rows again =
          SavedResults.reader()
              .allowPartial(true)
              .read(new ByteArrayInputStream(write("flat", rows, format)), "saved");
      assertThat(again.size()).as(format).isEqualTo(rows.size()).isPositive();
      assertThat(again.origin().notes())
          .as(format)
          .extracting(Note::kind)
          .contains(Note.Kind.PARTIAL);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"head": {"vars": ["x"]}, "results": {"bindings": [{"x": {"type": "uri", "val | truncated
      <sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="x"/></head><results><result> | truncated
      {"head": {}, "boolean": true} | ASK
      <!DOCTYPE html><html><body>Moved</body></html> | web page
      `` | empty
          ```````json` | Markdown fence
      """)
  void fileThatHoldsNoWholeResultSaysWhy(String text, String cause) {
    assertThatThrownBy(() -> Inline.results(text))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void xmlEntityNeverReadsAnotherFile(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "swordfish");

    assertThatThrownBy(
            () ->
                Inline.results(
                    """
        <?xml version="1.0"?><!DOCTYPE sparql [<!ENTITY e SYSTEM "%s">]>
        <sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="x"/></head>
        <results><result><binding name="x"><literal>&e;</literal></binding></result></results></sparql>
        """
                        .formatted(secret.toUri())))
        .isInstanceOf(UnflatException.class)
        .hasMessageNotContaining("swordfish");
  }
}
