package io.github.unflat.nest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.source.Source;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.util.NodeFactoryExtra;

class LawTest {
  @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
  void nestingStandsForExactlyTheAnswersOfAQuery(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    Source data = Inline.data(generated.data(true));
    String pattern = generated.pattern();
    SelectQuery query = Inline.query(generated.select(generated.columns(), pattern));
    Rows rows = data.select(query);

    NestedTable table = Nesting.of(rows);

    Definitions.assertLaw(rows, table, query);
    assertThat(table.flatRowCount().intValue()).isEqualTo(rows.distinct().size());
    assertThat(table.flatCellCount().longValue()).isEqualTo(rows.distinct().cellCount());
    assertThat(Definitions.solutions(table.flatten())).isEqualTo(Definitions.flatten(table));
    Definitions.assertLaw(rows, Nesting.automatic().schema(table.schema()).apply(rows), query);
  }

  @Property(tries = 1500, seed = "2", shrinking = ShrinkingMode.OFF)
  void nestingStandsForExactlyTheRowsWithoutAQuery(@ForAll Random random) throws IOException {
    Rows rows = rows(random);

    NestedTable table = Nesting.of(rows);

    Definitions.assertLaw(rows, table, Definitions.solutions(rows));
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    ResultsJson.write(table, json);
    NestedTable saved = Nesting.of(Inline.results(json.toString(UTF_8)));
    assertThat(saved.schema()).isEqualTo(table.schema());
    assertThat(saved.rows()).isEqualTo(table.rows());
  }

  @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
  void automaticOrderIsLawfulAndHasNoMoreCellsThanAnyOther(@ForAll Random random) {
    Rows rows = rows(random);
    List<String> order = new ArrayList<>(Var.varNames(rows.variables()));
    Collections.shuffle(order, random);

    NestedTable best = Nesting.automatic().fewestCells().apply(rows);

    Definitions.assertLaw(rows, best, Definitions.solutions(rows));
    assertThat(best.cellCount())
        .as("%s", Definitions.solutions(rows))
        .isLessThanOrEqualTo(Nesting.automatic().order(order).apply(rows).cellCount());
  }

  @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
  void cutResultLosesNoRowAndShowsOnlyAnswers(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    Source data = Inline.data(generated.data(true));
    String pattern = generated.pattern();
    String whole = generated.select(generated.columns(), pattern);
    Rows cut =
        data.select(
            Inline.query(
                whole + " LIMIT " + (1 + random.nextInt(12)) + " OFFSET " + random.nextInt(3)));

    Set<Map<String, Node>> shown = new HashSet<>(Definitions.flatten(Nesting.of(cut)));

    assertThat(Sets.difference(new HashSet<>(Definitions.solutions(cut)), shown))
        .as(whole)
        .isEmpty();
    assertThat(
            Sets.difference(
                shown, new HashSet<>(Definitions.solutions(data.select(Inline.query(whole))))))
        .as(whole)
        .isEmpty();
  }

  @Property(tries = 500, seed = "5", shrinking = ShrinkingMode.OFF)
  void differenceCountsWhatThePublishedAlgorithmsInvent(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    Source data = Inline.data(generated.data(true));
    String pattern = generated.pattern();
    Rows rows = data.select(Inline.query(generated.select(generated.columns(), pattern)));
    NestedTable table = Nesting.automatic().published(true).apply(rows);
    Set<Map<String, Node>> shown = new HashSet<>(Definitions.flatten(table));
    Set<Map<String, Node>> answers = new HashSet<>(Definitions.solutions(rows));

    Difference expected =
        new Difference(
            BigInteger.valueOf(Sets.difference(shown, answers).size()),
            Sets.difference(answers, shown).size());

    assertThat(Difference.between(rows, table)).isEqualTo(expected);
    assertThat(Difference.between(rows, table.flatten())).isEqualTo(expected);
  }

  /** Products under a key, so that there is something to find, with a few rows dropped or added. */
  private static Rows rows(Random random) {
    int width = 1 + random.nextInt(5);
    Rows.Builder rows =
        Rows.builder(IntStream.range(0, width).mapToObj(i -> Var.alloc("v" + i)).toList());
    List<String> terms = List.of("", "1", "01", "2", "<urn:a>", "\"1\"");
    boolean sparse = random.nextInt(3) == 0;
    for (int key = random.nextInt(4); key > 0; key--) {
      List<List<String>> columns =
          IntStream.range(0, width)
              .mapToObj(
                  i ->
                      random
                          .ints(i == 0 ? 1 : 1 + random.nextInt(2), 0, terms.size())
                          .mapToObj(terms::get)
                          .toList())
              .toList();
      for (List<String> row : Lists.cartesianProduct(columns)) {
        if (random.nextInt(20) > 0) {
          rows.add(
              row.stream()
                  .map(
                      term ->
                          term.isEmpty() || (sparse && random.nextInt(3) > 0)
                              ? null
                              : NodeFactoryExtra.parseNode(term))
                  .toList());
        }
      }
    }
    return rows.build(Origin.unknown());
  }
}
