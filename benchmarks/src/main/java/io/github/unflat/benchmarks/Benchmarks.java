package io.github.unflat.benchmarks;

import com.google.common.collect.Lists;
import io.github.unflat.internal.Wording;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks that are named, or all, and prints a Markdown table. */
public final class Benchmarks {
  private static final List<Benchmark> ALL =
      List.of(
          new NestingBenchmark(),
          new StarBenchmark(),
          new EndpointBenchmark(),
          new SavedResultsBenchmark(),
          new LatticeBenchmark(),
          new PageBenchmark(),
          new OutlineBenchmark(),
          new BuilderBenchmark(),
          new WorkbenchBenchmark());

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    List<String> known = Lists.transform(ALL, Benchmark::name);
    for (String name : names) {
      if (!known.contains(name)) {
        System.err.println(Wording.unknown("benchmark", name, known));
        System.exit(2);
      }
    }
    Bench bench = new Bench(Path.of(System.getProperty("unflat.root")));
    System.out.println(
        "| Work | Unflat | Baseline | Baseline / Unflat | Target | |\n|---|---|---|---|---|---|");
    for (Benchmark benchmark : ALL) {
      if (names.length == 0 || List.of(names).contains(benchmark.name())) {
        benchmark.run(bench);
      }
    }
    System.exit(0);
  }
}
