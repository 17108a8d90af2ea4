package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.ObjectArrays;
import io.github.unflat.nest.Factorising;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Engine;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The commands on five real engines, each held to what it gives for the query as typed. */
class EveryEngineTest {
  private static final String PREFIX = "PREFIX : <http://www.semwebtech.org/mondial/10/meta#> ";

  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource(Engine.Kind.class)
  void commandsGiveTheEnginesOwnAnswers(Engine.Kind kind) throws IOException, InterruptedException {
    Path mondial = Prerequisites.shared("data/mondial-europe.ttl");
    try (Engine engine = Engine.start(kind, folder)) {
      String address = engine.serve(RDFDataMgr.loadGraph(mondial.toString()));
      nestsAsTyped(address);
      nestsTheStar(address);
      assertThat(stats("lattice", "-q", query("mondial-cultures.rq"), "--endpoint", address))
          .contains("\"objects\":53,\"attributes\":111,\"concepts\":344,\"edges\":925");
      Object[] outline = {
        "outline",
        "--sparql",
        PREFIX + "SELECT ?c ?city ?o { ?c :carCode \"AL\" ; :hasCity ?city ; :isMember ?o }",
        "-f",
        "nt"
      };
      assertThat(lines(outline, "--endpoint", address))
          .hasSizeGreaterThan(30)
          .isEqualTo(lines(outline, "-d", mondial));
      assertThat(
              lines(
                  new Object[] {
                    "build", "--steps", Prerequisites.example("steps/count.steps"), "-f", "csv"
                  },
                  "--endpoint",
                  address))
          .contains("54");
      assertThat(
              Run.of(
                      "build",
                      "--steps",
                      Prerequisites.example("steps/archipelago-sizes.steps"),
                      "-f",
                      "csv",
                      "--endpoint",
                      address)
                  .out()
                  .lines())
          .contains("1,5", "5,3", "9,1")
          .hasSize(7);
      for (String steps : List.of("longest-rivers", "independence-decades")) {
        Object[] build = {
          "build", "--steps", Prerequisites.example("steps/" + steps + ".steps"), "-f", "csv"
        };
        // Stores rewrite the text of decimals.
        UnaryOperator<String> byValue = line -> line.replaceFirst("\\.0+$", "");
        assertThat(Lists.transform(lines(build, "--endpoint", address), byValue::apply))
            .as(steps)
            .containsExactlyInAnyOrderElementsOf(
                Lists.transform(lines(build, "-d", mondial), byValue::apply));
      }
      outlinesBlankNodesAndHubs(engine);
    }
  }

  private void nestsAsTyped(String address) throws IOException {
    for (String text :
        List.of(
            Files.readString(query("mondial-profile.rq")),
            Files.readString(query("mondial-bigger-than.rq")),
            Files.readString(query("mondial-top-cities.rq")),
            PREFIX
                + "SELECT ?c ?city { ?c a :Country ; :hasCity ?city FILTER NOT EXISTS { ?c :neighbor ?n } }",
            PREFIX + "SELECT ?c ?city ?o { ?c :carCode \"AL\" ; :hasCity ?city ; :isMember ?o }")) {
      SelectQuery query = SelectQuery.parse(text);
      Source endpoint = Source.endpoint(address);
      Rows typed = Nesting.automatic().factorise(false).apply(endpoint, query).flatten();
      assertThat(typed.size()).isPositive();
      for (Factorising mode : List.of(Factorising.WHERE_IT_PAYS, Factorising.ALWAYS)) {
        Nesting nesting = Nesting.automatic().factorising(mode);
        assertThat(Set.copyOf(Definitions.solutions(nesting.apply(endpoint, query).flatten())))
            .as("%s %s", mode, text)
            .isEqualTo(Set.copyOf(Definitions.solutions(typed)));
        NestedTable first = nesting.limit(1).apply(endpoint, query);
        assertThat(first.rows()).hasSize(1);
        assertThat(Definitions.solutions(first.flatten())).isSubsetOf(Definitions.solutions(typed));
      }
    }
  }

  private void nestsTheStar(String address) throws IOException {
    String star = Files.readString(query("mondial-star.rq"));
    for (String order : List.of("", "\nORDER BY DESC(?country) ?city")) {
      assertThat(stats("nest", "--sparql", star + order, "--endpoint", address))
          .contains("\"rows\":46,\"flatRows\":101599993", "\"nestedCells\":4476");
    }
  }

  private void outlinesBlankNodesAndHubs(Engine engine) throws IOException, InterruptedException {
    String members = IntStream.range(0, 10_050).mapToObj(":m%d"::formatted).collect(joining(", "));
    String address =
        engine.serve(
            Inline.dataset(
                    ":hub :has "
                        + members
                        + " . :ann :lives [ :street 'Elm' ] . [ :about :ann ; :by 'Bo' ] .")
                .getDefaultGraph());
    assertThat(Run.of("outline", "--root", "http://example.org/ann", "--endpoint", address).out())
        .contains("Elm", "Bo");
    assertThat(
            Run.of(
                    "outline",
                    "--root",
                    "http://example.org/hub",
                    "--depth",
                    "1",
                    "--limit-each",
                    "20000",
                    "--max-lines",
                    "30000",
                    "--no-labels",
                    "--endpoint",
                    address)
                .out()
                .lines()
                .filter(line -> line.matches(".*\\bm\\d+\\b.*"))
                .distinct())
        .hasSize(10_050);
  }

  private static Path query(String name) {
    return Prerequisites.example("queries/" + name);
  }

  private static String stats(Object... command) {
    return Run.of(ObjectArrays.concat(command, "--stats")).out().replaceAll("\\s", "");
  }

  private static List<String> lines(Object[] command, Object... source) {
    return Run.of(ObjectArrays.concat(command, source, Object.class))
        .out()
        .lines()
        .map(line -> line.replaceAll("_:\\S+", "_:"))
        .sorted()
        .toList();
  }
}
