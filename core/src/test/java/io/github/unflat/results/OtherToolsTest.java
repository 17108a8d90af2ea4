package io.github.unflat.results;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.out.NodeFmtLib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherToolsTest {
  private static final String INTEGER = "http://www.w3.org/2001/XMLSchema#integer";

  /** The variables and then each row, with terms as Turtle has them. */
  static String table(Rows rows) {
    return Stream.concat(
            Stream.of(rows.variables().stream().map(Node::getName).collect(joining(" "))),
            rows.asList().stream()
                .map(
                    row ->
                        IntStream.range(0, row.cells().size())
                            .mapToObj(
                                i -> row.term(i) == null ? "-" : NodeFmtLib.strTTL(row.term(i)))
                            .collect(joining(" "))))
        .collect(joining("; "));
  }

  /** JSON with backticks for its quotes. */
  private static String json(String text) {
    return text.replace('`', '"');
  }

  private static String bindings(String vars, String rows) {
    return json("{`head`: {`vars`: [" + vars + "]}, `results`: {`bindings`: [" + rows + "]}}");
  }

  private static String xml(String binding) {
    return "<sparql><head><variable name='n'/></head><results><result><binding name='n'>"
        + binding
        + "</binding></result></results></sparql>";
  }

  static Stream<Arguments> tablesAndTerms() {
    return Stream.of(
        arguments(
            "YASR's CSV",
            " \"boat\" , \"motto\" , \"lat\" , \n \"Gull\" , \"steady\" , \"59.9\" , \n \"Tern\" , \"fast, \"\"light\"\"\" , \"\" , \n",
            "boat motto lat; \"Gull\" \"steady\" 59.9; \"Tern\" \"fast, \\\"light\\\"\" -"),
        arguments(
            "CSV typed with spaces",
            "boat, motto, crew\nGull, \"fast, light\", 4\n",
            "boat motto crew; \"Gull\" \"fast, light\" 4"),
        arguments(
            "CSV in columns",
            "boat  , crew\nGull  , 4\nAuk   , 12\n",
            "boat crew; \"Gull\" 4; \"Auk\" 12"),
        arguments("two files joined", "a,b\nx,1\na,b\ny,2\n", "a b; \"x\" 1; \"y\" 2"),
        arguments(
            "Comunica's TSV",
            "boat\tname\tcrew\n<urn:Gull>\t\"Gull\"@en\t\"4\"^^<"
                + INTEGER
                + ">\n<urn:Auk>\t\"a,\\tb\"\t\n",
            "boat name crew; <urn:Gull> \"Gull\"@en 4; <urn:Auk> \"a,\\tb\" -"),
        arguments("the same with plain literals", "a\tb\n\"x\"\t\"y\"\n", "a b; \"x\" \"y\""),
        arguments("the same with one column", "a\n\"x, y\"@en\n", "a; \"x, y\"@en"),
        arguments("terms in CSV", "a,b\n<urn:a>,\"\"\"x\"\"@en\"\n", "a b; <urn:a> \"x\"@en"),
        arguments(
            "Wikidata's TSV, whose quotes are text",
            "a\tb\nhttp://example.org/a\t\"Heroes\"\nhttp://example.org/b\t<b>\n",
            "a b; <http://example.org/a> \"\\\"Heroes\\\"\"; <http://example.org/b> \"<b>\""),
        arguments(
            "Comunica's JSON",
            json(
                "[{`boat`: `tag:Gull`, `name`: `\\`a \\`b\\` \\\\n\\`@en`, `crew`: `\\`4\\`^^"
                    + INTEGER
                    + "`}]"),
            "boat name crew; <tag:Gull> \"a \\\"b\\\" \\\\n\"@en 4"),
        arguments(
            "JSON with Turtle's terms",
            json("[{`?boat`: `<urn:Gull>`, `?name`: `\\`a\\\\tb\\``}]"),
            "boat name; <urn:Gull> \"a\\tb\""),
        arguments(
            "Wikidata's JSON, whose quotes are text",
            json("[{`a`: `\\`Heroes\\``}, {`a`: `Low`}]"),
            "a; \"\\\"Heroes\\\"\"; \"Low\""),
        arguments(
            "QLever's quotes",
            "?boat\t?note\n<urn:Gull>\t\"the \"grey lady\" of C:\\docks\"@en\n<urn:Auk>\t\"first\rsecond\"\n",
            "boat note; <urn:Gull> \"the \\\"grey lady\\\" of C:\\\\docks\"@en; <urn:Auk> \"first\\rsecond\""),
        arguments(
            "QLever's JSON",
            json(
                "{`status`: `OK`, `selected`: [`?a`, `?b`], `res`: [[`<urn:a>`, `\\`x \\`y\\`\\`@en`], [`<urn:b>`, null]], `resultsize`: 2}"),
            "a b; <urn:a> \"x \\\"y\\\"\"@en; <urn:b> -"),
        arguments(
            "QLever's older JSON",
            json("{`query`: ``, `res`: [[`\\`4\\`^^<" + INTEGER + ">`]], `selected`: [`?n`]}"),
            "n; 4"),
        arguments(
            "Jena's text",
            """
            -------------------
            | boat    | crew  |
            ===================
            | :Gull   | 4     |
            | <urn:a> |       |
            | _:b0    | "a|b" |
            -------------------
            Time: 0.01 sec
            """,
            "boat crew; \":Gull\" 4; <urn:a> -; _:Bb0 \"a|b\""),
        arguments(
            "rdflib's text",
            " boat |crew\n-----------\n:Gull |4\n:Tern |-\n<urn:a>|\"\"\"a|\nb\"\"\"@en\n",
            "boat crew; \":Gull\" 4; \":Tern\" -; <urn:a> \"a|\\nb\"@en"),
        arguments(
            "the same with one column", "   a   \n--------\n<urn:a>\n-      \n", "a; <urn:a>; -"),
        arguments(
            "an underlined title", "Boats\n-----\nboat,crew\nGull,4\n", "boat crew; \"Gull\" 4"));
  }

  static Stream<Arguments> oddTermsAndLists() {
    String gull = "{`n`: {`type`: `literal`, `value`: `Gull`}}";
    return Stream.of(
        arguments(
            "RDF-star in TSV",
            "?t\n<< <urn:a> <urn:p> << <urn:b> <urn:q> 4 >> >>\n",
            "t; <<( <urn:a> <urn:p> <<( <urn:b> <urn:q> 4 )>> )>>"),
        arguments(
            "Stardog's statement",
            bindings(
                "`t`",
                "{`t`: {`type`: `statement`, `s`: {`type`: `uri`, `value`: `urn:a`}, `p`: {`type`: `uri`, `value`: `urn:p`}, `o`: {`type`: `literal`, `value`: `x`}}}"),
            "t; <<( <urn:a> <urn:p> \"x\" )>>"),
        arguments(
            "a null row", bindings("`n`", gull + ", null, " + gull), "n; \"Gull\"; -; \"Gull\""),
        arguments(
            "a null value",
            bindings("`n`", "{`n`: {`type`: `literal`, `value`: null}}, {`n`: null}"),
            "n; -; -"),
        arguments(
            "Virtuoso's escapes",
            bindings("`n`", gull.replace("Gull", "\\U0001F6A4 \\\\U0001F6A4")),
            "n; \"🚤 \\\\U0001F6A4\""),
        arguments("no vars", bindings("", gull), "n; \"Gull\""),
        arguments(
            "sparql-transformer's tagged text",
            json("[{`boat`: `urn:Gull`, `name`: {`language`: `en`, `value`: `Gull`}}]"),
            "boat name; <urn:Gull> \"Gull\"@en"),
        arguments(
            "ROBOT's lists",
            json("[{`ID`: `EX:1`, `LABEL`: [`Gull`, `Mew`]}, {`ID`: `EX:2`}]"),
            "ID LABEL; \"EX:1\" \"Gull\"; \"EX:1\" \"Mew\"; \"EX:2\" -"),
        arguments(
            "grlc's lists, of which some lack their brackets",
            json(
                "[{`id`: `urn:a`, `crew`: [{`id`: `urn:b`, `age`: 30}, `urn:c`]}, {`id`: `urn:d`, `crew`: {`id`: `urn:e`}}]"),
            "id crew_id age; <urn:a> <urn:b> 30; <urn:a> <urn:c> -; <urn:d> <urn:e> -"),
        arguments(
            "sparql-transformer's JSON-LD",
            json(
                "{\n`@context`: `http://schema.org/`,\n`@graph`: [{`@id`: `urn:a`, `name`: [{`@language`: `it`, `@value`: `Roma`}, `Rome`]}]}"),
            "id name; <urn:a> \"Roma\"@it; <urn:a> \"Rome\""),
        arguments(
            "JSON Lines with the names of other dialects' members",
            json("{`head`: `a`, `message`: true}\n\n{`head`: `b`, `message`: null}\n"),
            "head message; \"a\" true; \"b\" -"),
        arguments("one line of JSON Lines", json("{`a`: 1, `b`: [2, 3]}\n"), "a b; 1 2; 1 3"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"tablesAndTerms", "oddTermsAndLists"})
  void fileIsReadAsWhatItIs(String kind, String saved, String expected) {
    assertThat(table(Inline.results(saved))).isEqualTo(expected);
    assertThat(
            table(
                SavedResults.reader()
                    .read(new ByteArrayInputStream(saved.getBytes(UTF_16)), "saved")))
        .isEqualTo(expected);
    assertThat(table(Inline.results(saved.replace("\n", "\r\n")))).isEqualTo(expected);
  }

  @Test
  void textOfJenaItselfGivesItsTerms() {
    String query =
        "SELECT * { VALUES (?a ?b) { (<urn:a> 'x | \"y\"\\n'@en) (UNDEF 1.5) ('-' true) } }";
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (QueryExecution execution = QueryExecution.create(query, DatasetFactory.empty())) {
      ResultSetFormatter.out(text, execution.execSelect());
    }

    assertThat(table(Inline.results(text.toString(UTF_8))))
        .isEqualTo(table(Inline.data("").select(query)));
  }

  @Test
  void controlCharacterInXmlIsKept() {
    Rows rows =
        Inline.results(
            xml("<literal>a\1b&#27;&#xFDD0;\uFDD0ā&amp;#1;<![CDATA[&#1;\2]]>&#2;</literal>"));

    assertThat(rows.get(0, 0).getLiteralLexicalForm())
        .isEqualTo("a\1b\33\uFDD0\uFDD0ā&#1;&#1;\2\2");
  }

  @Test
  void plainJsonKeepsItsAlternativesAndCuts() {
    Rows rows =
        Inline.results(
            """
            {"f": "urn:a", "composers": ["urn:c"], "year": 2007, "actors": [{"a": "urn:x", "y": 1979}], "@alternatives": [["composers", "actors"]], "@omitted": {"actors": 3}}
            {"f": "urn:b", "composers": [], "year": null, "actors": []}
            {"@partial": "2 rows were left out"}
            """);
    NestedTable table = Nesting.of(rows);

    assertThat(table.schema()).hasToString("f composers[composers]|actors[a y] year");
    assertThat(table(rows))
        .isEqualTo(
            "f composers a y year; <urn:a> <urn:c> - - 2007; <urn:a> - <urn:x> 1979 2007; <urn:b> - - - -");
    assertThat(((Cell.Table) table.rows().get(0).cells().get(2)).omitted()).isEqualTo(3);
    assertThat(rows.origin().notes())
        .containsExactly(Note.partial("Partial result: 2 rows were left out"));
  }

  @Test
  void listThatWasCutEarnsAWarning() {
    assertThat(Inline.results(json("[{`a`: [1], `@omitted`: {`a`: 2}}]")).origin().notes())
        .singleElement()
        .matches(note -> note.kind() == Note.Kind.WARNING && note.text().contains("2 rows"));
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments("| a | b |\n|---|---|\n| 1 | 2 |\n", "Markdown"),
        arguments("Boats\n\n┌───┐\n│ a │\n╞═══╡\n│ 1 │\n└───┘\n", "boxes"),
        arguments("-----\n| a |\n=====\n| 1 |\n", "truncated"),
        arguments("(no results)\n", "rdflib"),
        arguments(json("{`selected`: [`?a`], `res`: [[`1`]], `resultSizeTotal`: 5}"), "1 row of 5"),
        arguments(json("{`status`: `ERROR`, `exception`: `No such index`}"), "No such index"),
        arguments(json("[{`a`: 1, `a`: 2}]"), "twice"),
        arguments(json("[{`a`: [[1, 2]]}]"), "lists that have no name"),
        arguments(json("{`a`: 1}\n{`a`: "), "truncated"),
        arguments(
            json("[{`a`: [1], `b`: [2]}, {`a`: [1], `b`: [2], `@alternatives`: [[`a`, `b`]]}]"),
            "only some rows"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void whatCannotBeReadRightIsNamed(String saved, String cause) {
    assertThatThrownBy(() -> Inline.results(saved))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://example.org/Gull,http://example.org/Oslo\nhttp://example.org/Tern,http://example.org/Kiel\n",
        "<urn:Gull>\t\"Oslo\"@en\n<urn:Tern>\t\"Kiel\"\n",
        "Gull;4\nTern;12\n",
        "Gull,Oslo\nTern,Oslo\n"
      })
  void firstRowThatLooksLikeDataEarnsAWarningAndCanBeKept(String saved) {
    assertThat(Inline.results(saved).origin().notes())
        .singleElement()
        .matches(note -> note.kind() == Note.Kind.WARNING && note.text().contains("--no-header"));

    Rows all =
        SavedResults.reader()
            .header(false)
            .read(new ByteArrayInputStream(saved.getBytes(UTF_8)), "saved");

    assertThat(table(all)).matches("column1 column2; [<\"][^<\" ]*Gull[>\"] .*; .*Tern.*");
    assertThat(all.origin().notes()).isEmpty();
  }

  @Test
  void headerOfNamesOrYearsEarnsNoWarning() {
    assertThat(List.of("boat,crew\nGull,4\n", "port,2019,2020\nOslo,4,5\n", "id,urn:p\n1,urn:a\n"))
        .allMatch(saved -> Inline.results(saved).origin().notes().isEmpty());
  }
}
