package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.Quantiles;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Times whole processes against each other. They take turns, so that a slow minute of the machine
 * falls on all of them, and a first round that is not timed warms the caches and checks each
 * answer.
 */
final class Race {
  /** Looks at the file that holds a process's standard output, and throws if it is wrong. */
  @FunctionalInterface
  interface Check {
    void of(Path output) throws Exception;
  }

  /** One process, and its times once the race has run. */
  static final class Runner {
    private final Timed work;
    private final List<Double> seconds = new ArrayList<>();

    private Runner(Timed work) {
      this.work = work;
    }

    double median() {
      return Quantiles.median().compute(seconds);
    }
  }

  @FunctionalInterface
  private interface Timed {
    double seconds(boolean checked) throws Exception;
  }

  private final Bench bench;
  private final List<Runner> runners = new ArrayList<>();

  Race(Bench bench) {
    this.bench = bench;
  }

  /** Enters a process that is timed to its end. */
  Runner toEnd(ProcessBuilder process, Check check) {
    return enter(
        checked -> {
          long start = System.nanoTime();
          Path output = bench.finish(process);
          double seconds = since(start);
          if (checked) {
            check.of(output);
          }
          return seconds;
        });
  }

  /** Enters a process that is timed until it has written this many bytes, and is then ended. */
  Runner toFirstBytes(ProcessBuilder process, int count, Check check) {
    return enter(
        checked -> {
          long start = System.nanoTime();
          Process running = process.redirectError(bench.scratch("err").toFile()).start();
          try {
            byte[] first = running.getInputStream().readNBytes(count);
            double seconds = since(start);
            Bench.check(first.length == count, process.command() + " ended too early.");
            if (checked) {
              check.of(Files.write(bench.scratch("out"), first));
            }
            return seconds;
          } finally {
            running.destroyForcibly().waitFor();
          }
        });
  }

  /** Enters a process that says itself how many seconds the work took. */
  Runner byOwnClock(ProcessBuilder process, ToDoubleFunction<String> seconds) {
    return enter(checked -> seconds.applyAsDouble(Files.readString(bench.finish(process))));
  }

  /** A check that the first 64 KiB of the output hold a text. */
  static Check holds(String text) {
    return output -> {
      try (InputStream in = Files.newInputStream(output)) {
        Bench.check(
            new String(in.readNBytes(1 << 16), UTF_8).contains(text), "The output lacks: " + text);
      }
    };
  }

  void run(int rounds) throws Exception {
    for (Runner runner : runners) {
      runner.work.seconds(true);
    }
    for (int round = 0; round < rounds; round++) {
      for (Runner runner : runners) {
        runner.seconds.add(runner.work.seconds(false));
      }
    }
  }

  private Runner enter(Timed work) {
    Runner runner = new Runner(work);
    runners.add(runner);
    return runner;
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
