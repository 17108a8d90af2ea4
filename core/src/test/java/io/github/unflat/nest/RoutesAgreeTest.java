package io.github.unflat.nest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.LocalExecutor;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.system.Txn;

/** The factorised route against the flat one, on local data and through an endpoint. */
class RoutesAgreeTest {
  private static final DatasetGraph SERVED = DatasetGraphFactory.createTxnMem();
  private static final Nesting FACTORISED = Nesting.automatic().factorising(Factorising.ALWAYS);
  private static Fuseki fuseki;
  private static Source endpoint;

  @BeforeContainer
  static void start() {
    LocalExecutor.install(SERVED.getContext());
    fuseki = new Fuseki(SERVED);
    endpoint = Source.endpoint(fuseki.url());
  }

  @AfterContainer
  static void stop() {
    fuseki.close();
  }

  private static Source served(Generated generated) {
    Txn.executeWrite(
        SERVED,
        () -> {
          SERVED.clear();
          SERVED.addAll(Inline.dataset(generated.data(false)));
        });
    return endpoint;
  }

  @Property(tries = 800, seed = "1", shrinking = ShrinkingMode.OFF)
  void onLocalData(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    compare(Inline.data(generated.data(true)), generated);
  }

  @Property(tries = 250, seed = "2", shrinking = ShrinkingMode.OFF)
  void onAnEndpoint(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    compare(served(generated), generated);
  }

  @Property(tries = 500, seed = "3", shrinking = ShrinkingMode.OFF)
  void underALimitOnLocalData(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    compareLimited(Inline.data(generated.data(true)), generated);
  }

  @Property(tries = 250, seed = "4", shrinking = ShrinkingMode.OFF)
  void underALimitOnAnEndpoint(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    compareLimited(served(generated), generated);
  }

  @Property(tries = 500, seed = "5", shrinking = ShrinkingMode.OFF)
  void forTableAggregatesOnLocalData(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    Source data = Inline.data(generated.data(true));
    compareAggregates(data, data, generated);
  }

  @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
  void forTableAggregatesOnAnEndpoint(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    compareAggregates(served(generated), Source.of(SERVED), generated);
  }

  private static void compare(Source source, Generated generated) {
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    // ORDER BY names every column, so that the order is total and both routes must show the same.
    List<String> keys = new ArrayList<>(columns);
    Collections.swap(keys, 0, keys.indexOf(generated.pick(keys)));
    String order =
        generated.pick(
            List.of(
                "",
                "",
                keys.stream()
                    .map(key -> generated.pick(List.of(key, "DESC(" + key + ")")))
                    .collect(joining(" ", " ORDER BY ", ""))));
    SelectQuery query = Inline.query(generated.select(columns, pattern) + order);
    Rows rows = source.select(query);
    Answers answers = Answers.of(source, query);

    NestedTable table = answers.nest(FACTORISED);

    assertSame(table, Nesting.of(rows), !order.isEmpty(), query);
    Nesting other = FACTORISED.order(List.of(generated.pick(columns)));
    assertSame(answers.nest(other), other.apply(rows), !order.isEmpty(), query);
    assertThat(HashMultiset.create(Definitions.solutions(answers.rows())))
        .as("%s", query)
        .isEqualTo(HashMultiset.create(Definitions.solutions(rows)));
    expectMostlyFactorised(table);
  }

  private static void compareLimited(Source source, Generated generated) {
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    SelectQuery query =
        Inline.query(
            generated.select(columns, pattern)
                + " ORDER BY "
                + generated.pick(List.of("%s", "DESC(%s)")).formatted(columns.get(0)));
    Nesting nesting = FACTORISED.limit(generated.pick(List.of(1, 2, 3)));

    NestedTable table = nesting.apply(source, query);

    NestedTable flat = nesting.apply(source.select(query));
    assertSame(table, flat, false, query);
    assertThat(isMarkedAsCut(table)).as("%s", query).isEqualTo(isMarkedAsCut(flat));
    expectMostlyFactorised(table);
  }

  private static void compareAggregates(Source source, Source local, Generated generated) {
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    StringBuilder select = new StringBuilder("SELECT " + columns.get(0));
    for (int i = 0; i < 2; i++) {
      String one = generated.pick(columns);
      select.append(
          generated
              .pick(
                  List.of(
                      " ({SELECT DISTINCT %1$s} AS ?t%3$d)",
                      " ({SELECT DISTINCT %1$s (%2$s AS ?copy) ORDER BY DESC(%1$s) %2$s LIMIT 2} AS ?t%3$d)",
                      " ({SELECT %1$s (COUNT(DISTINCT %2$s) AS ?n) GROUP BY %1$s} AS ?t%3$d)",
                      " ({SELECT %1$s ({SELECT DISTINCT %2$s} AS ?inner)} AS ?t%3$d)",
                      " ({SELECT DISTINCT %1$s} AS ?t%3$d) (COUNT(DISTINCT %2$s) AS ?n%3$d)"))
              .formatted(one, generated.pick(columns), i));
    }
    SelectQuery query = Inline.query(select + " " + pattern);

    NestedTable table = FACTORISED.apply(source, query);

    assertSame(table, Nesting.of(local.select(query)), false, query);
    expectMostlyFactorised(table);
  }

  private static void assertSame(
      NestedTable table, NestedTable flat, boolean ordered, SelectQuery query) {
    assertThat(table.schema()).as("%s", query).isEqualTo(flat.schema());
    assertThat(Definitions.sets(table)).as("%s", query).isEqualTo(Definitions.sets(flat));
    if (ordered) {
      assertThat(Definitions.brief(table)).as("%s", query).isEqualTo(Definitions.brief(flat));
    }
  }

  private static boolean isMarkedAsCut(NestedTable table) {
    return table.origin().notes().stream().anyMatch(note -> note.text().contains("--limit"));
  }

  /** A comparison of the flat route with itself would prove nothing. */
  private static void expectMostlyFactorised(NestedTable table) {
    Statistics.collect(
        table.origin().explanation().stream()
            .anyMatch(sentence -> sentence.contains("factorised route")));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 30));
  }
}
