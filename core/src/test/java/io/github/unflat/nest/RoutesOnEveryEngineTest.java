package io.github.unflat.nest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.github.unflat.UnflatException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Engine;
import io.github.unflat.testing.Inline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random queries on five real engines, each held to its own answer to the typed query. */
class RoutesOnEveryEngineTest {
  private static final int GRAPHS = Integer.getInteger("unflat.graphs", 3);
  private static final int QUERIES = 40;

  @ParameterizedTest
  @EnumSource(Engine.Kind.class)
  void everyRouteGivesTheRowsOfTheTypedQuery(Engine.Kind kind, @TempDir Path folder)
      throws IOException, InterruptedException {
    List<String> faults = new ArrayList<>();
    int factorised = 0;
    try (Engine engine = Engine.start(kind, folder)) {
      for (int seed = 0; seed < GRAPHS; seed++) {
        Generated generated = new Generated(seed);
        DatasetGraph data = Inline.dataset(generated.data(seed % 3 == 2));
        Source endpoint = Source.endpoint(engine.serve(data.getDefaultGraph()));
        for (int i = 0; i < QUERIES; i++) {
          String pattern = generated.pattern();
          SelectQuery query = Inline.query(generated.select(generated.columns(), pattern));
          Optional<Rows> typed =
              pattern.contains("GRAPH") ? Optional.empty() : typed(endpoint, query);
          if (typed.isEmpty()) {
            continue;
          }
          if (!bag(Answers.of(endpoint, query).rows()).equals(bag(typed.get()))) {
            faults.add("by default, seed " + seed + ": " + query);
          }
          // Where an engine misjudges the typed query, the branches need not repeat its mistake.
          Rows rows = Answers.of(endpoint, query).factorising(Factorising.ALWAYS).rows();
          Set<?> right = bag(PlainJena.select(data, query)).elementSet();
          if (bag(typed.get()).elementSet().equals(right)
              && !bag(rows).elementSet().equals(right)) {
            faults.add("factorised, seed " + seed + ": " + query);
          }
          factorised +=
              String.join("", rows.origin().explanation()).contains("factorised route") ? 1 : 0;
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(factorised).isGreaterThan(GRAPHS * QUERIES / 6);
  }

  private static Optional<Rows> typed(Source endpoint, SelectQuery query) {
    try {
      return Optional.of(endpoint.select(query));
    } catch (UnflatException refused) {
      return Optional.empty();
    }
  }

  /** The rows as text, in which all blank nodes look the same. */
  private static Multiset<String> bag(Rows rows) {
    return HashMultiset.create(
        Lists.transform(
            rows.asList(),
            row ->
                IntStream.range(0, row.cells().size())
                    .filter(column -> row.term(column) != null)
                    .mapToObj(
                        column ->
                            rows.variables().get(column)
                                + "="
                                + (row.term(column).isBlank() ? "[]" : row.term(column)))
                    .sorted()
                    .collect(joining(" "))));
  }
}
