package io.github.unflat.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainJsonTest {
  @TempDir private Path folder;

  private static Input example(String query) {
    return Input.of(
        Source.files(Prerequisites.example("films.ttl")),
        SelectQuery.read(Prerequisites.example(query)));
  }

  private static String write(String view, String format, Input input, Options options)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    View named = Views.named(view);
    Format.of(named, format).write(named.present(input, options), options, out);
    return out.toString(UTF_8);
  }

  private static Set<List<String>> texts(Rows rows) {
    return rows.asList().stream()
        .map(
            row ->
                IntStream.range(0, row.cells().size())
                    .mapToObj(row::term)
                    .map(
                        term ->
                            term == null
                                ? ""
                                : term.isLiteral() ? term.getLiteralLexicalForm() : term.toString())
                    .sorted()
                    .toList())
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1979                                  | 1979
      1.50                                  | 1.50
      -2.5e3                                | -2.5e3
      true                                  | true
      00123                                 | "00123"
      +5                                    | "+5"
      123456789012345                       | 123456789012345
      1234567890123456                      | "1234567890123456"
      1e999                                 | "1e999"
      "1979"                                | "1979"
      "INF"^^<http://www.w3.org/2001/XMLSchema#double> | "INF"
      "1979"^^<http://www.w3.org/2001/XMLSchema#gYear> | "1979"
      "true"@en                             | "true"
      <urn:a>                               | "urn:a"
      """)
  void valueIsJsonsOwnUnlessThatWouldChangeIt(String term, String written) throws IOException {
    Input input = Input.of(Inline.results("?v\t?none\n" + term + "\t\n"));

    assertThat(write("flat", "jsonl", input, Options.none()))
        .isEqualTo("{\"v\":" + written + ",\"none\":null}\n");
  }

  @ParameterizedTest
  @CsvSource({
    "nested,jsonl,films.rq",
    "nested,records,films.rq",
    "nested,jsonl,films-union.rq",
    "nested,records,films-filter.rq",
    "flat,jsonl,films-union.rq",
    "flat,records,films.rq"
  })
  void readsBackAsTheSameRows(String view, String format, String query) throws IOException {
    Input input = example(query);

    assertThat(texts(Inline.results(write(view, format, input, Options.none()))))
        .isEqualTo(texts(input.rows()));
  }

  @Test
  void emptyResultIsNoLinesOrAnEmptyArray() throws IOException {
    Input none = Input.of(Inline.results("?a\t?b\n"));

    assertThat(write("nested", "jsonl", none, Options.none())).isEmpty();
    assertThat(write("flat", "records", none, Options.none())).isEqualTo("[]\n");
  }

  @Test
  void everyCutIsMarkedAtTheEnd() throws IOException {
    Options first = Options.none().with("limit", "1");
    String lists =
        write("nested", "jsonl", example("films.rq"), Options.none().with("limit-each", "1"));

    assertThat(lists).containsPattern("\"@omitted\":\\{\"\\w+\":\\d");
    for (String cut :
        List.of(
            lists,
            write("nested", "jsonl", example("films.rq"), first),
            write("flat", "jsonl", example("films.rq"), first))) {
      assertThat(cut.lines().toList()).last().asString().startsWith("{\"@partial\":\"");
    }
    assertThat(write("nested", "jsonl", example("films.rq"), Options.none())).doesNotContain("@");
  }

  @Test
  void resourcesCanBeWrittenByName() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PlainJson.lines().names(true).write(Nesting.of(example("films.rq").rows()), out);

    assertThat(out.toString(UTF_8)).contains("\"Rose Byrne\"").doesNotContain("http:");
  }

  @ParameterizedTest
  @CsvSource({"jsonl,.", "records,.[]"})
  void jqReadsIt(String format, String each) throws Exception {
    Prerequisites.program("jq");
    Path file =
        Files.writeString(
            folder.resolve("films"),
            write(
                "nested",
                format,
                example("films.rq"),
                Options.none().with("schema", "f composers[mc] actors[a y]")));

    Process jq =
        new ProcessBuilder(
                "jq", "-r", each + " | .actors[] | select(.y + 1 == 1980) | .a", file.toString())
            .start();

    assertThat(new String(jq.getInputStream().readAllBytes(), UTF_8)).contains("/Rose_Byrne\n");
    assertThat(jq.waitFor()).isZero();
  }
}
