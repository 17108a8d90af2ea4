package io.github.unflat.benchmarks;

/** The speed of the builder. */
final class BuilderBenchmark implements Benchmark {
  @Override
  public String name() {
    return "builder";
  }

  @Override
  public void run(Bench bench) throws Exception {}
}
