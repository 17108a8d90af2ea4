package io.github.unflat.benchmarks;

/** The measurements of one part of the product. Each checks the answer that it times. */
interface Benchmark {
  /** The name by which it is chosen on the command line. */
  String name();

  void run(Bench bench) throws Exception;
}
