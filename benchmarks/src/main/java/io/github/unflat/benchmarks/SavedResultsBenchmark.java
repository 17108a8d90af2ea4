package io.github.unflat.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Large saved results to nested JSON, beside DuckDB and the released version. */
final class SavedResultsBenchmark implements Benchmark {
  private static final int ROUNDS = 5;
  private static final String SCHEMA =
      "film title composers[composer] genres[genre] actors[actor born]";

  // DuckDB is told the schema, and checks nothing.
  private static final String NESTING =
      """
      COPY (SELECT "?film" AS film, any_value("?title") AS title, list(DISTINCT "?composer") AS composers,
        list(DISTINCT "?genre") AS genres, list(DISTINCT {'actor': "?actor", 'born': "?born"}) AS actors
        FROM read_csv('%s', delim='\\t', quote='', header=true) GROUP BY 1) TO '%s' (FORMAT json, ARRAY true)
      """;

  @Override
  public String name() {
    return "saved";
  }

  @Override
  public void run(Bench bench) throws Exception {
    Path million = bench.generate("make-results", "million.tsv", 1_000_000);
    besideDuckDb(bench, million, "A million rows of TSV to nested JSON", "", 3);
    sparqlJson(bench, million);
    Files.delete(million);
    Path more = bench.generate("make-results", "five-million.tsv", 5_000_000);
    besideDuckDb(bench, more, "5,000,000 rows, `-Xmx1g`", "-Xmx1g", 2);
    Files.delete(more);
  }

  private static void besideDuckDb(Bench bench, Path tsv, String work, String heap, int most)
      throws Exception {
    Path theirs = bench.scratch("duckdb.json");
    Race race = new Race(bench);
    Race.Runner duckDb = race.toEnd(Baselines.duckDb(NESTING.formatted(tsv, theirs)), output -> {});
    Race.Runner own =
        race.toEnd(
            bench.unflat(heap, "nest", "-r", tsv, "-f", "json"),
            output -> {
              Race.holds(SCHEMA).of(output);
              Bench.check(films(output) == films(theirs), "DuckDB finds another number of films.");
            });
    race.run(ROUNDS);
    bench.report(
        work,
        own.median(),
        "DuckDB",
        duckDb.median(),
        "at most " + most + " times as long",
        own.median() <= most * duckDb.median());
  }

  private static void sparqlJson(Bench bench, Path tsv) throws Exception {
    Path json = bench.scratch("million.srj");
    Path theirs = bench.scratch("released.json");
    Files.move(
        bench.finish(bench.jena("arq.rset", "--results", "json", tsv)),
        json,
        StandardCopyOption.REPLACE_EXISTING);
    Object[] nest = {"nest", "-r", json, "-f", "json"};
    Race race = new Race(bench);
    Race.Runner released =
        race.toEnd(
            Baselines.released(bench, "", nest),
            output -> Files.move(output, theirs, StandardCopyOption.REPLACE_EXISTING));
    Race.Runner own =
        race.toEnd(
            bench.unflat("", nest),
            output ->
                Bench.check(
                    filmLines(output).equals(filmLines(theirs)), "The release gives other rows."));
    race.run(ROUNDS);
    bench.report(
        "A million rows of SPARQL JSON to nested JSON",
        own.median(),
        "the release",
        released.median(),
        "2.5 times faster",
        released.median() >= 2.5 * own.median());
    Files.delete(json);
  }

  private static int films(Path json) throws IOException {
    return filmLines(json).size();
  }

  /** Both programs write each film on a line of its own. These are the hashes of those lines. */
  private static List<Integer> filmLines(Path json) throws IOException {
    try (Stream<String> lines = Files.lines(json)) {
      return lines
          .filter(line -> line.contains("{\"film\":"))
          .map(line -> line.substring(line.indexOf("{\"film\":")).hashCode())
          .toList();
    }
  }
}
