package io.github.unflat.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSetStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers that scan bytes, beside the plain ones of Jena and Commons CSV. */
class ReadersAgreeTest {
  private static final List<Var> VARIABLES = Var.varList(List.of("a", "b", "c"));
  private static final List<String> PIECES =
      List.of(
          "a", "b", " ", "\"", "\\", "}", "{", ",", ";", "\t", "\n", "\r", "é", "🚤", "\\U", "|");

  private static String text(Random random) {
    return random
        .ints(random.nextInt(random.nextInt(300) == 0 ? 3000 : 6), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  private static Node term(Random random, Lang format) {
    Node iri = NodeFactory.createURI("http://example.org/" + random.nextInt(3000));
    return switch (random.nextInt(6)) {
      case 0 -> NodeFactory.createLiteralString(text(random));
      case 1 -> NodeFactory.createLiteralLang(text(random), "en-GB");
      case 2 -> NodeFactory.createLiteralDT("0" + random.nextInt(20), XSDDatatype.XSDinteger);
      // Jena cannot read the triple terms that it writes in TSV.
      case 3 ->
          format == ResultSetLang.RS_TSV
              ? iri
              : NodeFactory.createTripleTerm(
                  iri, iri, NodeFactory.createLiteralString(text(random)));
      default -> iri;
    };
  }

  /** Rows in which many cells repeat the one above, and some are unbound. */
  private static byte[] written(Random random, int size, Lang format) {
    List<Binding> rows = new ArrayList<>();
    Node[] row = new Node[VARIABLES.size()];
    for (int i = 0; i < size; i++) {
      BindingBuilder binding = Binding.builder();
      for (int column = 0; column < row.length; column++) {
        row[column] = i > 0 && random.nextBoolean() ? row[column] : term(random, format);
        if (column == 0 || random.nextInt(8) > 0) {
          binding.add(VARIABLES.get(column), row[column]);
        }
      }
      rows.add(binding.build());
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultSetMgr.write(
        out, ResultSet.adapt(RowSetStream.create(VARIABLES, rows.iterator())), format);
    return out.toByteArray();
  }

  private static Rows read(byte[] saved) {
    return SavedResults.reader().allowPartial(true).read(new ByteArrayInputStream(saved), "saved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "tsv"})
  void termsAreThoseThatJenaReadsAndACutKeepsAStartOfThem(String name) {
    Lang format = name.equals("json") ? ResultSetLang.RS_JSON : ResultSetLang.RS_TSV;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      // The first is long enough for the second thread.
      byte[] saved = written(random, seed == 0 ? 30_000 : 10 + random.nextInt(200), format);
      Rows plain = Rows.of(ResultSetMgr.read(new ByteArrayInputStream(saved), format));

      assertThat(read(saved).asList()).as("seed " + seed).isEqualTo(plain.asList());

      int cut = saved.length / 2;
      while (saved[cut] != '\n') {
        cut++;
      }
      Rows start = read(Arrays.copyOf(saved, cut + 1));
      assertThat(start.asList()).isEqualTo(plain.head(start.size()).asList());
    }
  }

  @Test
  void aValueThatLooksLikeAnotherPartOfItsCellIsStillTheValue() {
    List<String> values =
        List.of("literal", "x", "en", "y", "n", "", "a}b", "value", "z", "\\u0041", "w");
    String rows =
        values.stream()
            .map(
                "{\"n\": {\"type\": \"literal\", \"value\": \"%s\", \"xml:lang\": \"en\"}}"
                    ::formatted)
            .collect(Collectors.joining(","));
    byte[] saved =
        ("{\"head\": {\"vars\": [\"n\"]}, \"results\": {\"bindings\": [" + rows + "]}}")
            .getBytes(UTF_8);

    assertThat(read(saved).asList())
        .hasSameSizeAs(values)
        .isEqualTo(
            Rows.of(ResultSetMgr.read(new ByteArrayInputStream(saved), ResultSetLang.RS_JSON))
                .asList());
  }

  @ParameterizedTest
  @ValueSource(chars = {',', ';', '¦'})
  void fieldsAreThoseThatCommonsCsvReads(char delimiter) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(delimiter).get();
    Random random = new Random(delimiter);
    StringBuilder saved = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(saved, format)) {
      printer.printRecord("a", "b", "c");
      for (int i = 0; i < 20_000; i++) {
        printer.printRecord("x" + text(random), text(random), text(random) + "§");
      }
    }
    Rows.Builder plain = Rows.builder(VARIABLES);
    for (CSVRecord record :
        format.parse(new StringReader(saved.toString())).stream().skip(1).toList()) {
      plain.add(
          record.stream()
              .map(field -> field.isEmpty() ? null : NodeFactory.createLiteralString(field))
              .toList());
    }

    Rows rows =
        SavedResults.reader()
            .delimiter(delimiter)
            .read(new ByteArrayInputStream(saved.toString().getBytes(UTF_8)), "saved");

    assertThat(rows.asList()).isEqualTo(plain.build(Origin.unknown()).asList());
  }

  @Test
  void faultAfterManyRowsOfJsonHasItsTruePlace() {
    String row = "{\"a\": {\"type\": \"uri\", \"value\": \"urn:a\"}},";
    for (String between : List.of("\n", "")) {
      String before =
          "{\"head\": {\"vars\": [\"a\"]}, \"results\": {\"bindings\": ["
              + IntStream.range(0, 9000).mapToObj(i -> between + row).collect(Collectors.joining());
      List<String> lines = before.lines().toList();

      assertThatThrownBy(() -> Inline.results(before + "7]}}"))
          .isInstanceOfSatisfying(
              UnflatException.class,
              fault ->
                  assertThat(List.of(fault.line(), fault.column()))
                      .containsExactly(lines.size(), lines.get(lines.size() - 1).length() + 1));
    }
  }
}
