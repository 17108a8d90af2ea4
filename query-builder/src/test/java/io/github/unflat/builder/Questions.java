package io.github.unflat.builder;

import static java.util.stream.Collectors.joining;

import io.github.unflat.document.Value;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** Data to ask about, and tables as text. */
final class Questions {
  /** Gaps, blank nodes, cycles, mixed types, and numbers under other datatypes. */
  static final String TOWNS =
      """
      :north a :Region ; :area 100 ; :borders :south ; :capital :ash ; :name "North"@en, "Nord"@fr .
      :south a :Region ; :area 300 ; :borders :north, :isle ; :capital :cedar ; :name "South"@en .
      :isle a :Region, :Island ; :borders :south ; :area "unknown" .
      :ash a :Town ; :region :north ; :population 10 ; :founded "1200-05-01"^^xsd:date ;
        :budget "1500" ; :twin :cedar ; :name "Ash" ; :port true .
      :birch a :Town ; :region :north ; :population 30 ; :budget "2.5e3"^^:dollar ;
        :census [ :year "2001"^^xsd:gYear ; :count 28 ], [ :year "2011"^^xsd:gYear ; :count 30 ] .
      :cedar a :Town ; :region :south ; :population 60 ; :twin :ash, :elm ; :budget "900" ;
        :founded "1850-01-02"^^xsd:date ; :name "Cedar \\"Falls\\"\\n#1" ; :port false ;
        :updated "2020-03-04T05:06:07Z"^^xsd:dateTime .
      :elm a :Town ; :population 0 ; :twin :elm, "none" ; :near :isle .
      :fir a :Village ; :region :south ; :near :north .
      """;

  private Questions() {}

  static Graph graph(String turtle) {
    return Inline.dataset("PREFIX xsd: <" + XSD.NS + "> " + turtle).getDefaultGraph();
  }

  static Question on(String turtle) {
    return Question.on(Source.of(graph(turtle)), Map.of("", "http://example.org/"));
  }

  /** The question after steps that are written on one line, with semicolons between them. */
  static Question ask(Question start, String steps) {
    return start.replay(steps.replaceAll(";\\s+", "\n"), "steps");
  }

  /** Each row as its cells with spaces between them, and "-" for an unbound one. */
  static List<String> table(Question question) {
    return table(question.rows());
  }

  static List<String> table(Rows rows) {
    return rows.asList().stream()
        .map(
            row ->
                IntStream.range(0, row.cells().size())
                    .mapToObj(column -> text(row.term(column)))
                    .collect(joining(" ")))
        .toList();
  }

  /** Numbers are rounded to two decimals. */
  private static String text(@Nullable Node term) {
    if (term == null) {
      return "-";
    }
    Value value = Value.of(term);
    return value.kind() == Value.Kind.NUMBER
        ? new BigDecimal(value.text())
            .setScale(2, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        : value.text();
  }

  static List<String> english(Question question) {
    return question.english().stream().map(Span::toString).toList();
  }

  static void withEndpoint(Graph data, Consumer<Source> test) {
    try (Fuseki server = new Fuseki(DatasetGraphFactory.wrap(data));
        Source source = Source.endpoint(server.url())) {
      test.accept(source);
    }
  }
}
