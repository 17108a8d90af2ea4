package io.github.unflat.benchmarks;

/** The speed of the outline. */
final class OutlineBenchmark implements Benchmark {
  @Override
  public String name() {
    return "outline";
  }

  @Override
  public void run(Bench bench) throws Exception {}
}
