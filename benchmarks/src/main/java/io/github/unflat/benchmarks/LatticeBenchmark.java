package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ObjectArrays;
import com.google.common.math.Quantiles;
import io.github.unflat.fca.Burmeister;
import io.github.unflat.fca.FormalContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;

/** Lattices and bases, each in a new process with a small heap. */
final class LatticeBenchmark implements Benchmark {
  private static final String SMALL_HEAP = "-Xmx512m";
  private static final int RUNS = 5;

  @Override
  public String name() {
    return "lattice";
  }

  @Override
  public void run(Bench bench) throws Exception {
    mushrooms(bench);
    sparseAnswers(bench);
    tooManyConcepts(bench);
  }

  /** The times are those that --stats gives, which leave out starting and reading the file. */
  private static void mushrooms(Bench bench) throws Exception {
    List<Double> lattices = new ArrayList<>();
    List<Double> bases = new ArrayList<>();
    double whole =
        Bench.median(
            RUNS,
            () -> {
              JsonObject stats = mushroomStats(bench);
              Bench.check(count(stats, "implications") == 2_323, "The basis is wrong: " + stats);
              lattices.add(seconds(stats, "lattice"));
              bases.add(seconds(stats, "basis"));
            });
    double lattice = Quantiles.median().compute(lattices);
    double basis = Quantiles.median().compute(bases);
    double reference =
        seconds(mushroomStats(bench, "--algorithm", "addintent", "--no-implications"), "lattice");
    bench.report(
        "Mushrooms: 238,710 concepts with 1,370,991 edges, `-Xmx512m`",
        lattice,
        "our AddIntent",
        reference,
        "1.5 s, and 10 times faster",
        lattice <= 1.5 && reference >= 10 * lattice);
    bench.report("Mushrooms: the basis of 2,323 implications", text(basis), "1.5 s", basis <= 1.5);
    bench.report(
        "Mushrooms: both, from the start of the process to its end", text(whole), "none", true);
  }

  private static JsonObject mushroomStats(Bench bench, String... more) throws Exception {
    String[] flags =
        ObjectArrays.concat(new String[] {"--view-by", "id", "--stats"}, more, String.class);
    JsonObject stats =
        JSON.parse(Files.readString(lattice(bench, bench.shared("data/mushroom.csv"), flags)));
    Bench.check(
        count(stats, "concepts") == 238_710 && count(stats, "edges") == 1_370_991,
        "The lattice is wrong: " + stats);
    return stats;
  }

  private static void sparseAnswers(Bench bench) throws Exception {
    Path answers = writeFilms(bench.scratch("sparse.tsv"));
    JsonObject stats =
        JSON.parse(Files.readString(lattice(bench, answers, "--min-support", "0.2%", "--stats")));
    Bench.check(
        count(stats, "objects") == 10_000 && count(stats, "attributes") > 2_000,
        "The context is wrong: " + stats);
    for (String format : List.of("json", "html")) {
      double seconds =
          Bench.median(RUNS, () -> lattice(bench, answers, "--min-support", "0.2%", "-f", format));
      bench.report(
          String.format(
              Locale.ROOT,
              "100,000 answers, 10,000 objects and %,d attributes at 0.2%% support (%,d concepts) to `%s`",
              count(stats, "attributes"),
              count(stats, "concepts"),
              format),
          text(seconds),
          "5 s",
          seconds < 5);
    }
  }

  /** Ten rows for each film. A few categories are common and most are rare, as in real data. */
  private static Path writeFilms(Path file) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("?film\t?category\t?country"));
    for (int film = 0; film < 10_000; film++) {
      int country = skewed(random, 150);
      Set<Integer> categories = new LinkedHashSet<>();
      while (categories.size() < 10) {
        categories.add(skewed(random, 5_000));
      }
      for (int category : categories) {
        lines.add(
            "<http://example.org/film%s>\t<http://example.org/category%s>\t<http://example.org/country%s>"
                .formatted(film, category, country));
      }
    }
    return Files.write(file, lines);
  }

  /** Zipf's law: the nth value is about n times rarer than the first. */
  private static int skewed(Random random, int values) {
    return (int) Math.pow(values, random.nextDouble());
  }

  private static void tooManyConcepts(Bench bench) throws Exception {
    List<Integer> all = IntStream.range(0, 21).boxed().toList();
    List<String> names = all.stream().map(at -> "n" + at).toList();
    Path file = bench.scratch("all-but-one.cxt");
    try (OutputStream out = Files.newOutputStream(file)) {
      Burmeister.write(
          FormalContext.of(
              names,
              names,
              all.stream()
                  .map(own -> all.stream().filter(at -> !at.equals(own)).toList())
                  .toList()),
          out);
    }
    double seconds =
        Bench.median(
            RUNS,
            () -> {
              Process refused =
                  bench
                      .unflat(SMALL_HEAP, "lattice", "--context", file)
                      .redirectErrorStream(true)
                      .start();
              String message = new String(refused.getInputStream().readAllBytes(), UTF_8);
              Bench.check(
                  refused.waitFor() == 1 && message.contains("--min-support"),
                  "No advice: " + message);
            });
    bench.report(
        "Giving up on 2,097,152 concepts, with a support to try", text(seconds), "none", true);
  }

  private static Path lattice(Bench bench, Path results, String... flags) throws Exception {
    return bench.finish(
        bench.unflat(
            SMALL_HEAP,
            Stream.concat(Stream.of("lattice", "-r", results), Stream.of(flags)).toArray()));
  }

  private static long count(JsonObject stats, String name) {
    return stats.getNumber(name).longValue();
  }

  private static double seconds(JsonObject stats, String part) {
    return count(stats.getObj("millis"), part) / 1e3;
  }

  private static String text(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }
}
