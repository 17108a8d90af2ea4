package io.github.unflat.benchmarks;

import io.github.unflat.table.Rows;
import java.nio.file.Path;
import java.util.List;

/** Starting, and writing large tables, from the start of the process to its end. */
final class NestingBenchmark implements Benchmark {
  private static final String VERSION = Rows.class.getPackage().getImplementationVersion();
  private static final String SMALL_HEAP = "-Xmx512m";

  @Override
  public String name() {
    return "nesting";
  }

  @Override
  public void run(Bench bench) throws Exception {
    startUp(bench);

    formats(bench, generate(bench, 1_000_000), generate(bench, 100_000));
  }

  private static void startUp(Bench bench) throws Exception {
    Path query = bench.example("films.rq");
    Path data = bench.example("films.ttl");
    Path unpacked = bench.scratch("archive");
    Path zip =
        Path.of(System.getProperty("unflat.root"), "cli", "target", "unflat-" + VERSION + ".zip");
    bench.finish(Bench.command(List.of("unzip", "-q", "-o"), zip, "-d", unpacked));
    String launcher = unpacked.resolve("unflat-" + VERSION).resolve("unflat").toString();

    Race race = new Race(bench);
    Race.Runner own =
        race.toEnd(bench.unflat("", "nest", "-q", query, "-d", data), Race.holds("Rose Byrne"));
    Race.Runner archive =
        race.toEnd(
            Bench.command(List.of(launcher), "nest", "-q", query, "-d", data),
            Race.holds("Rose Byrne"));
    Race.Runner jena =
        race.toEnd(
            bench.jena("arq.sparql", "--query", query, "--data", data), Race.holds("Rose_Byrne"));
    race.run(9);
    bench.report(
        "The film example to text",
        own.median(),
        "Jena's `sparql`",
        jena.median(),
        "no slower",
        own.median() <= jena.median());
    bench.report(
        "The same from the unpacked archive",
        archive.median(),
        "the checkout",
        own.median(),
        "at most a tenth slower",
        archive.median() <= 1.1 * own.median());
  }

  private static void formats(Bench bench, Path million, Path tenth) throws Exception {
    for (String format : List.of("html", "xlsx", "md")) {
      Path output = bench.scratch("report." + format);
      double all =
          Bench.median(
              3, () -> bench.finish(bench.unflat(SMALL_HEAP, "nest", "-r", million, "-o", output)));
      double some =
          Bench.median(
              3, () -> bench.finish(bench.unflat(SMALL_HEAP, "nest", "-r", tenth, "-o", output)));
      bench.report(
          "A million rows of TSV to `" + format + "`, `-Xmx512m`",
          all,
          "a tenth of the rows",
          some,
          "at most 12 times as long",
          all <= 12 * some);
    }
  }

  private static Path generate(Bench bench, int rows) throws Exception {
    return bench.generate("make-results", "films-" + rows + ".tsv", rows);
  }
}
