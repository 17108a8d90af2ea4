package io.github.unflat.nest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;

/** Both routes on local data, held to Jena's unoptimised engine over all the syntax it parses. */
class AllSyntaxTest {
  @Property(tries = 1500, seed = "11", shrinking = ShrinkingMode.OFF)
  void bothRoutesGiveTheRowsThatSparqlDefines(@ForAll Random random) {
    Generated generated = Generated.wide(random.nextLong());
    String trig = generated.data(true);
    DatasetGraph data = Inline.dataset(trig);
    String pattern = generated.pattern();
    SelectQuery query =
        Inline.query(generated.select(generated.columns(), pattern) + generated.trailingValues());
    Assume.that(query.isStandard());
    // Even unoptimised, Jena feeds a function's results to a path of no steps, as if they were
    // nodes.
    Assume.that(!pattern.matches(".*splitIRI.*:p\\d[*?].*"));
    Rows expected = PlainJena.select(data, query);

    for (Factorising mode : Factorising.values()) {
      Answers answers = Answers.of(Source.of(data), query).factorising(mode);
      assertThat(bag(answers.rows())).as("%s: %s%n%s", mode, query, trig).isEqualTo(bag(expected));
    }
    NestedTable table = Nesting.automatic().apply(Source.of(data), query);
    assertThat(bag(table.flatten()).elementSet())
        .as("%s", query)
        .isEqualTo(bag(expected).elementSet());
    expectFactorised(table.origin(), 15);
  }

  @Property(tries = 600, seed = "12", shrinking = ShrinkingMode.OFF)
  void factorisedAggregatesAreJenas(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    String numbers =
        IntStream.range(0, 9)
            .mapToObj(
                i ->
                    ":n%d :size %s ."
                        .formatted(i % 5, generated.pick(List.of("1", "02", "2.50", "-7", "0.1"))))
            .collect(joining(" "));
    DatasetGraph data = Inline.dataset(generated.data(true) + numbers);
    String pattern = generated.pattern().replaceFirst("\\{", "{ ?v0 :size ?size . ");
    List<String> columns = generated.columns();
    String key = generated.pick(List.of("", generated.pick(columns), columns.get(0)));
    String aggregates =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    generated
                        .pick(
                            List.of(
                                "(COUNT(*) AS ?a%2$d)",
                                "(COUNT(%s) AS ?a%d)",
                                "(COUNT(DISTINCT %s) AS ?a%d)",
                                "(SUM(%s) AS ?a%d)",
                                "(SUM(?size) AS ?a%2$d)",
                                "(AVG(?size) AS ?a%2$d)",
                                "(SUM(IF(isIRI(%s), ?size, 1)) AS ?a%d)",
                                "(SUM(DISTINCT ?size) / COUNT(*) AS ?a%2$d)",
                                "(MIN(%s) AS ?a%d)",
                                "(MAX(STR(%s)) AS ?a%d)"))
                        .formatted(generated.pick(columns), i))
            .collect(joining(" "));
    SelectQuery query =
        Inline.query(
            "SELECT %s %s %s %s %s"
                .formatted(
                    key,
                    aggregates,
                    pattern,
                    key.isEmpty() ? "" : "GROUP BY " + key,
                    generated.pick(List.of("", "", "HAVING (COUNT(*) > 4)"))));
    Rows expected = PlainJena.select(data, query);

    Rows rows = Answers.of(Source.of(data), query).factorising(Factorising.ALWAYS).rows();

    assertThat(bag(rows)).as("%s", query).isEqualTo(bag(expected));
    assertThat(bag(Answers.of(Source.of(data), query).rows()))
        .as("%s", query)
        .isEqualTo(bag(expected));
    expectFactorised(rows.origin(), 40);
  }

  @Property(tries = 500, seed = "13", shrinking = ShrinkingMode.OFF)
  void factorisedRowsComeInJenasOrder(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    DatasetGraph data = Inline.dataset(generated.data(true));
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    String order =
        Stream.concat(Stream.of(generated.pick(columns), generated.pick(columns)), columns.stream())
            .map(
                column ->
                    generated.pick(List.of("%s", "DESC(%s)", "(isIRI(%s)) %1$s")).formatted(column))
            .collect(
                joining(
                    " ",
                    " ORDER BY ",
                    generated.pick(List.of("", " LIMIT 7", " OFFSET 3 LIMIT 5"))));
    SelectQuery query = Inline.query(generated.select(columns, pattern) + order);
    Rows expected = PlainJena.select(data, query);
    Answers answers = Answers.of(Source.of(data), query).factorising(Factorising.ALWAYS);
    List<Var> some = List.of(Var.alloc(generated.pick(columns).substring(1)));

    assertThat(Streams.stream(answers.batches()).flatMap(batch -> batch.asList().stream()))
        .as("%s", query)
        .containsExactlyElementsOf(expected.asList());
    assertThat(counts(answers.tally(some), some))
        .as("%s", query)
        .isEqualTo(counts(Answers.of(expected).tally(some), some));
    expectFactorised(answers.rows().origin(), 30);
  }

  private static List<String> counts(Tally tally, List<Var> columns) {
    int column = tally.rows().variables().indexOf(columns.get(0));
    return IntStream.range(0, tally.rows().size())
        .mapToObj(row -> tally.rows().get(row, column) + " " + tally.count(row))
        .toList();
  }

  private static Multiset<?> bag(Rows rows) {
    return HashMultiset.create(Definitions.solutions(rows));
  }

  /** A comparison of the flat route with itself would prove little. */
  private static void expectFactorised(Origin origin, int percent) {
    Statistics.collect(String.join("", origin.explanation()).contains("factorised route"));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > percent));
  }
}
