package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlineCommandTest {
  private static final Path DATA = Prerequisites.example("developers.ttl");
  private static final String DAVID = "http://example.org/david";

  private static Graph triples(Object... arguments) {
    Run run =
        Run.of(Stream.concat(Stream.of("outline", "-f", "nt"), Stream.of(arguments)).toArray());
    return RDFParser.fromString(run.out(), Lang.NTRIPLES).toGraph();
  }

  @Test
  void everySourceGivesTheSameOutlineAndTheWholeGraph(@TempDir Path store) {
    Graph data = RDFParser.source(DATA).toGraph();
    String outline = Run.of("outline", "-d", DATA, "--root", DAVID, "--depth", "2").out();
    assertThat(outline).contains("Tim Berners-Lee", "is developer of");
    assertThat(triples("-d", DATA).isIsomorphicWith(data)).isTrue();
    Run.of("load", "--store", store, DATA).out();
    try (Fuseki server = new Fuseki(DATA)) {
      for (List<Object> source :
          List.<List<Object>>of(List.of("--store", store), List.of("--endpoint", server.url()))) {
        assertThat(
                Run.of("outline", source.get(0), source.get(1), "--root", DAVID, "--depth", "2")
                    .out())
            .isEqualTo(outline);
        assertThat(triples(source.get(0), source.get(1), "--root", DAVID).isIsomorphicWith(data))
            .isTrue();
      }
    }
  }

  @Test
  void savedResultsGiveTheTriplesOfTheirQuery(@TempDir Path folder) {
    Path films = Prerequisites.example("films.ttl");
    Path query = Prerequisites.example("films.rq");
    Path saved = folder.resolve("films.json");
    Run.of("nest", "-d", films, "-q", query, "-o", saved).out();
    Set<Triple> matched = triples("-d", films, "-q", query).find().toSet();
    assertThat(RDFParser.source(films).toGraph().find().toSet()).containsAll(matched);
    assertThat(triples("-r", saved, "-q", query).find().toSet()).hasSize(19).isEqualTo(matched);
  }

  @Test
  void anEndpointIsNeverReadWhole() {
    try (Fuseki server = new Fuseki(DATA)) {
      assertThat(Run.of("outline", "--endpoint", server.url()).failure(2)).contains("--root IRI");
      assertThat(server.queries()).isEmpty();
    }
  }
}
