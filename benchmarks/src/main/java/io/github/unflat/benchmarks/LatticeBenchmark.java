package io.github.unflat.benchmarks;

/** The speed of the lattice. */
final class LatticeBenchmark implements Benchmark {
  @Override
  public String name() {
    return "lattice";
  }

  @Override
  public void run(Bench bench) throws Exception {}
}
