package io.github.unflat.nest;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.UnflatException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Virtuoso;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Virtuoso misjudges some queries. Where it answers the user's rightly, the rewritten one must not
 * spoil that.
 */
class RoutesOnVirtuosoTest {
  private static final int GRAPHS = 4;
  private static final int QUERIES = 80;

  @Test
  void rewritingChangesNoAnswer(@TempDir Path folder) throws IOException, InterruptedException {
    int factorised = 0;
    try (Virtuoso virtuoso = new Virtuoso(Files.createDirectory(folder.resolve("server")))) {
      for (int seed = 0; seed < GRAPHS; seed++) {
        Generated generated = new Generated(seed);
        Graph graph = Inline.dataset(generated.data(false)).getDefaultGraph();
        Path file =
            Files.writeString(
                folder.resolve(seed + ".nt"),
                org.apache.jena.riot.RDFWriter.source(graph).lang(Lang.NT).asString());
        Source endpoint = Source.endpoint(virtuoso.load(file));
        for (int i = 0; i < QUERIES; i++) {
          String pattern = generated.pattern();
          SelectQuery query = Inline.query(generated.select(generated.columns(), pattern));
          Set<List<Object>> expected = Definitions.sets(Nesting.of(Source.of(graph).select(query)));
          if (!pattern.contains("GRAPH") && answersAsTyped(endpoint, query, expected)) {
            NestedTable table = Nesting.automatic().apply(endpoint, query);
            assertThat(Definitions.sets(table)).as("%s", query).isEqualTo(expected);
            factorised +=
                String.join("", table.origin().explanation()).contains("factorised route") ? 1 : 0;
          }
        }
      }
    }
    assertThat(factorised).isGreaterThan(GRAPHS * QUERIES / 4);
  }

  private static boolean answersAsTyped(
      Source endpoint, SelectQuery query, Set<List<Object>> expected) {
    try {
      return Definitions.sets(Nesting.of(endpoint.select(query))).equals(expected);
    } catch (UnflatException refused) {
      return false;
    }
  }
}
