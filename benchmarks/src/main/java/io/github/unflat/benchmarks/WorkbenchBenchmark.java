package io.github.unflat.benchmarks;

/** The speed of the workbench. */
final class WorkbenchBenchmark implements Benchmark {
  @Override
  public String name() {
    return "workbench";
  }

  @Override
  public void run(Bench bench) throws Exception {}
}
