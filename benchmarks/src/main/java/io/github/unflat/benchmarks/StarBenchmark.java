package io.github.unflat.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.jena.atlas.json.JSON;

/** What else is quick on a query whose flat rows multiply, each beside nesting it. */
final class StarBenchmark implements Benchmark {
  private static final String HEAP = "-Xmx256m";

  @Override
  public String name() {
    return "star";
  }

  @Override
  public void run(Bench bench) throws Exception {
    Path data = bench.countries();
    String star = Files.readString(bench.example("queries/mondial-star.rq"));
    String count = star.replaceFirst("SELECT .*", "SELECT (COUNT(*) AS ?rows)");
    String grouped =
        star.replaceFirst(
                "SELECT .*",
                "SELECT ?country (COUNT(DISTINCT ?city) AS ?n) (GROUP_CONCAT(DISTINCT STR(?language)) AS ?l)")
            + " GROUP BY ?country";
    Path stats = bench.finish(bench.unflat(HEAP, "nest", "--sparql", star, "-d", data, "--stats"));
    String flatRows = JSON.parse(Files.readString(stats)).getNumber("flatRows").toString();

    Race race = new Race(bench);
    Race.Runner nest =
        race.toEnd(
            bench.unflat(HEAP, "nest", "--sparql", star, "-d", data, "-f", "json"),
            Race.holds("[city]"));
    Map<String, Race.Runner> others = new LinkedHashMap<>();
    others.put(
        "with GROUP BY, COUNT and GROUP_CONCAT",
        race.toEnd(
            bench.unflat(HEAP, "nest", "--sparql", grouped, "-d", data, "-f", "json"),
            Race.holds("country n l")));
    others.put(
        "with ORDER BY and LIMIT 100",
        race.toEnd(
            bench.unflat(
                HEAP,
                "nest",
                "--sparql",
                star + " ORDER BY ?country LIMIT 100",
                "-d",
                data,
                "--stats"),
            Race.holds("\"flatRows\": 100")));
    others.put(
        "as `COUNT(*)`",
        race.toEnd(
            bench.unflat(HEAP, "nest", "--sparql", count, "-d", data), Race.holds(flatRows)));
    others.put(
        "as a plot",
        race.toEnd(
            bench.unflat(HEAP, "plot", "--sparql", star, "-d", data),
            Race.holds("Number of cities by country")));
    Race.Runner csv =
        race.toFirstBytes(
            bench.unflat(HEAP, "flat", "--sparql", star, "-d", data, "-f", "csv"),
            1 << 16,
            Race.holds("country,city"));
    race.run(5);

    double own = nest.median();
    others.forEach(
        (work, runner) ->
            bench.report(
                "The star " + work + ", `" + HEAP + "`",
                runner.median(),
                "`nest`",
                own,
                "at most twice as long",
                runner.median() <= 2 * own));
    bench.report(
        "The first 64 KiB of its flat CSV",
        csv.median(),
        "`nest`",
        own,
        "no later",
        csv.median() <= own);
    Path counting = Files.writeString(bench.scratch("count.rq"), count);
    double jena =
        Bench.median(
            1,
            () ->
                Race.holds("| " + flatRows + " |")
                    .of(
                        bench.finish(
                            bench.jena("arq.sparql", "--query", counting, "--data", data))));
    bench.report(
        "`mondial-star.rq` on " + bench.countriesName() + " to JSON, `" + HEAP + "`",
        own,
        "Jena counting the flat rows",
        jena,
        "20 times faster",
        jena >= 20 * own);
  }
}
