package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Nesting, from the start of the process to its end. */
final class NestingBenchmark implements Benchmark {
  private static final String SMALL_HEAP = "-Xmx512m";

  @Override
  public String name() {
    return "nesting";
  }

  @Override
  public void run(Bench bench) throws Exception {
    startUp(bench);

    Path million = generate(bench, 1_000_000);
    savedResults(bench, million);
    formats(bench, million, generate(bench, 100_000));
  }

  private static void startUp(Bench bench) throws Exception {
    Path query = bench.example("films.rq");
    Path data = bench.example("films.ttl");
    double own =
        Bench.median(
            9,
            () ->
                expect(
                    bench.finish(bench.unflat("", "nest", "-q", query, "-d", data)), "Rose Byrne"));
    double jena =
        Bench.median(
            9,
            () ->
                expect(
                    bench.finish(bench.jena("arq.sparql", "--query", query, "--data", data)),
                    "Rose_Byrne"));
    bench.report(
        "The film example to text", own, "Jena's `sparql`", jena, "no slower", own <= jena);
  }

  private static void savedResults(Bench bench, Path tsv) throws Exception {
    double own = Bench.median(3, () -> nest(bench, tsv));
    double rset =
        Bench.median(1, () -> bench.finish(bench.jena("arq.rset", "--results", "json", tsv)));
    bench.report(
        "A million rows of TSV to nested JSON, `-Xmx512m`",
        own,
        "Jena's `rset` to flat JSON",
        rset,
        "5 times faster",
        rset >= 5 * own);
    Path json =
        Files.move(
            bench.scratch("out"),
            bench.scratch("million.srj"),
            StandardCopyOption.REPLACE_EXISTING);
    double fromJson = Bench.median(3, () -> nest(bench, json));
    double reading =
        Bench.median(
            3, () -> expect(bench.finish(bench.jena(JenaReading.class.getName(), json)), "1000"));
    bench.report(
        "The same rows from SPARQL JSON, `-Xmx512m`",
        fromJson,
        "Jena only reading them",
        reading,
        "at most 1.3 times as long",
        fromJson <= 1.3 * reading);
    Files.delete(json);
  }

  private static void nest(Bench bench, Path results) throws Exception {
    expect(
        bench.finish(bench.unflat(SMALL_HEAP, "nest", "-r", results, "-f", "json")),
        "film title composers[composer] genres[genre] actors[actor born]");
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
          "The same rows to `" + format + "`, `-Xmx512m`",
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

  private static void expect(Path output, String text) throws IOException {
    try (InputStream in = Files.newInputStream(output)) {
      Bench.check(
          new String(in.readNBytes(1 << 16), UTF_8).contains(text), "The output lacks: " + text);
    }
  }
}
