package io.github.unflat.query;

import static io.github.unflat.testing.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;

/** The W3C's SPARQL 1.1 tests: a query without the extensions means what it means in plain Jena. */
class W3cSuiteTest {
  private static List<Path> files(String ending) throws IOException {
    try (Stream<Path> all = Files.walk(shared("data/w3c-sparql11"))) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static Optional<Query> inJena(Path file) {
    try {
      return Optional.of(QueryFactory.read(file.toUri().toString()));
    } catch (QueryException refused) {
      return Optional.empty();
    }
  }

  @Test
  void selectQueriesAreAcceptedOrRefusedAsByJena() throws IOException {
    List<Path> queries = files(".rq");
    assertThat(queries).hasSizeGreaterThan(200);
    for (Path file : queries) {
      if (inJena(file).filter(Query::isSelectType).isPresent()) {
        assertThat(SelectQuery.read(file).requireSyntax().getProjectVars())
            .as("%s", file)
            .isEqualTo(inJena(file).orElseThrow().getProjectVars());
      } else {
        assertThatThrownBy(() -> SelectQuery.read(file).requireSyntax(), "%s", file)
            .isInstanceOf(UnflatException.class);
      }
    }
  }

  @Test
  void evaluationTestsAreAnsweredAsByJenaAndNestLawfully() throws IOException {
    int checked = 0;
    for (Path manifest : files("manifest.ttl")) {
      Graph tests = RDFParser.source(manifest).toGraph();
      for (Triple action : tests.find(Node.ANY, term("query"), Node.ANY).toList()) {
        Path file = Path.of(URI.create(action.getObject().getURI()));
        Optional<Query> query = inJena(file).filter(Query::isSelectType);
        if (query.isPresent()) {
          check(file, query.get(), dataset(tests, action.getSubject()));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(120);
  }

  private static void check(Path file, Query query, DatasetGraph data) {
    // Jena's optimiser gives a row for values_and_path.rq, where the suite expects none.
    Rows expected =
        Rows.of(QueryExec.dataset(data).query(query).set(ARQ.optimization, false).select());
    SelectQuery own = SelectQuery.read(file);

    assertThat(Definitions.solutions(Source.of(data).select(own)))
        .as("%s", file)
        .isEqualTo(Definitions.solutions(expected));
    Definitions.assertLaw(expected, Nesting.automatic().apply(Source.of(data), own), file);
    Definitions.assertLaw(expected, Nesting.of(expected), file);
  }

  private static DatasetGraph dataset(Graph tests, Node action) {
    DatasetGraph data = DatasetGraphFactory.create();
    tests
        .find(action, term("data"), Node.ANY)
        .forEach(file -> RDFDataMgr.read(data, file.getObject().getURI()));
    tests
        .find(action, term("graphData"), Node.ANY)
        .forEach(
            file ->
                data.addGraph(file.getObject(), RDFDataMgr.loadGraph(file.getObject().getURI())));
    return data;
  }

  private static Node term(String name) {
    return NodeFactory.createURI("http://www.w3.org/2001/sw/DataAccess/tests/test-query#" + name);
  }
}
