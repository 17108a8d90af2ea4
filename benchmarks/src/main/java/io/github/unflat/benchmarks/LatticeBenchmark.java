package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import io.github.unflat.fca.Burmeister;
import io.github.unflat.fca.FormalContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
    denseContext(bench);
    Path survey = bench.generate("make-context", "survey.cxt");
    besideTheRelease(bench, "The 716,496 concepts of `make-context`", 2, "--context", survey);
    if (bench.hasPublicData()) {
      besideTheRelease(
          bench, "The concepts of the mushrooms", 1, "-r", bench.shared("data/mushroom.csv"));
    }
    sparseAnswers(bench);
    tooManyConcepts(bench);
  }

  /** The times are those that --stats gives, which leave out starting and reading the file. */
  private static void denseContext(Bench bench) throws Exception {
    List<Object> input =
        bench.hasPublicData()
            ? List.of("-r", bench.shared("data/mushroom.csv"), "--view-by", "id")
            : List.of("--context", bench.generate("make-context", "survey.cxt"));
    String name = bench.hasPublicData() ? "Mushrooms" : "A generated survey";
    JsonObject plain = stats(bench, input, "--algorithm", "addintent", "--no-implications");
    List<JsonObject> runs = new ArrayList<>();
    double whole = Bench.median(RUNS, () -> runs.add(stats(bench, input)));
    for (JsonObject run : runs) {
      Bench.check(
          count(run, "concepts") == count(plain, "concepts")
              && count(run, "edges") == count(plain, "edges"),
          "The two algorithms disagree: " + run + plain);
      Bench.check(
          !bench.hasPublicData()
              || (count(run, "concepts") == 238_710
                  && count(run, "edges") == 1_370_991
                  && count(run, "implications") == 2_323),
          "The lattice or its basis is wrong: " + run);
    }
    double lattice =
        Quantiles.median().compute(Lists.transform(runs, run -> seconds(run, "lattice")));
    double basis = Quantiles.median().compute(Lists.transform(runs, run -> seconds(run, "basis")));
    double reference = seconds(plain, "lattice");
    bench.report(
        String.format(
            Locale.ROOT,
            "%s: %,d concepts with %,d edges, `-Xmx512m`",
            name,
            count(plain, "concepts"),
            count(plain, "edges")),
        lattice,
        "our AddIntent",
        reference,
        "1.5 s, and 10 times faster",
        lattice <= 1.5 && reference >= 10 * lattice);
    bench.report(
        String.format(
            Locale.ROOT,
            "%s: the basis of %,d implications",
            name,
            count(runs.get(0), "implications")),
        text(basis),
        "1.5 s",
        basis <= 1.5);
    bench.report(
        name + ": both, from the start of the process to its end", text(whole), "none", true);
  }

  private static void besideTheRelease(
      Bench bench, String work, int factor, String flag, Path input) throws Exception {
    Object[] command = {"lattice", flag, input, "--stats", "--no-implications"};
    Set<List<Long>> sizes = new HashSet<>();
    ToDoubleFunction<String> clock =
        output -> {
          JsonObject stats = JSON.parse(output);
          sizes.add(List.of(count(stats, "concepts"), count(stats, "edges")));
          return seconds(stats, "lattice");
        };
    Race race = new Race(bench);
    Race.Runner released = race.byOwnClock(Baselines.released(bench, "", command), clock);
    Race.Runner own = race.byOwnClock(bench.unflat("", command), clock);
    race.run(RUNS);
    Bench.check(sizes.size() == 1, "The release finds another lattice: " + sizes);
    bench.report(
        work,
        own.median(),
        "the release",
        released.median(),
        factor == 1 ? "no slower" : factor + " times faster",
        released.median() >= factor * own.median());
  }

  private static JsonObject stats(Bench bench, List<Object> input, String... more)
      throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("lattice", "--stats"));
    arguments.addAll(input);
    arguments.addAll(List.of(more));
    return JSON.parse(
        Files.readString(bench.finish(bench.unflat(SMALL_HEAP, arguments.toArray()))));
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
