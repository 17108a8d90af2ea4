package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Fuseki;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PastedFilesTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void noHeaderKeepsTheFirstRow() throws IOException {
    Path pairs = file("pairs.csv", "Gull,Oslo\nTern,Kiel\nAuk,Oslo\n");

    assertThat(Run.of("flat", "-r", pairs, "-f", "csv").err()).contains("--no-header");
    assertThat(Run.of("flat", "-r", pairs, "-f", "csv", "--no-header").out().lines())
        .containsExactly("column1,column2", "Gull,Oslo", "Tern,Kiel", "Auk,Oslo");
  }

  @Test
  void invisibleCharacterInAReportIsNamed() throws IOException {
    assertThat(Run.of("report", file("r.yaml", "version:\u00A01\ntitle: Casts\n")).failure(1))
        .contains("1:9", "U+00A0");
  }

  @Test
  void objectsWithEverNewKeysAreRefusedAtTheLimit() throws IOException {
    // The file ends in a mistake, which only a reader that went on would find.
    String objects =
        IntStream.range(0, 30_000).mapToObj("{\"k%d\": 1},"::formatted).collect(joining());

    assertThat(Run.of("nest", "-r", file("keys.json", "[" + objects + "oops")).failure(1))
        .contains("limit of 2,000");
  }

  @Test
  void fromPicksOneOfTheGivenFiles() throws IOException {
    Path kettles = file("kettles.ttl", "<urn:kettle> <urn:watts> 2000 .");
    Path lamps = file("lamps.ttl", "<urn:lamp> <urn:watts> 9 .");
    Path query = file("q.rq", "SELECT ?watts FROM <lamps.ttl> { ?thing <urn:watts> ?watts }");

    assertThat(Run.of("flat", "-q", query, "-d", lamps, "-f", "csv").out().lines())
        .containsExactly("watts", "9");
    assertThat(Run.of("flat", "-q", query, "-d", kettles, "-d", lamps, "-f", "csv").out().lines())
        .containsExactly("watts", "9");
  }

  @Test
  void fromOpensNoOtherFileAndNamesItHoweverDeepItLies() throws IOException {
    Files.createDirectories(folder.resolve("deep/".repeat(30)));
    file("deep/".repeat(30) + "lamps.ttl", "<urn:lamp> <urn:watts> 9 .");
    Path query = file("deep/".repeat(30) + "q.rq", "SELECT * FROM <lamps.ttl> { ?s ?p ?o }");

    assertThat(Run.of("flat", "-q", query, "-d", file("other.ttl", "<urn:a> a 1 .")).failure(1))
        .contains("…/lamps.ttl\"", "-d");
  }

  @Test
  void autoLanguageIsTheChosenOneOnEveryRoute() throws IOException {
    Path data = file("d.ttl", "<urn:a> <urn:name> 'Vienna'@en, 'Wien'@de; <urn:tag> 1, 2 .");
    String query =
        "SELECT ?a ?name ?tag { ?a <urn:name> ?name; <urn:tag> ?tag FILTER (LANG(?name) = '[AUTO_LANGUAGE]') }";

    assertThat(Run.of("nest", "--sparql", query, "-d", data).out()).contains("Vienna");
    try (Fuseki server = new Fuseki(data)) {
      for (String route : List.of("--factorise", "--no-factorise")) {
        assertThat(
                Run.of("nest", "--sparql", query, "--endpoint", server.url(), "--lang", "de", route)
                    .out())
            .contains("Wien")
            .doesNotContain("Vienna");
      }
    }
  }
}
