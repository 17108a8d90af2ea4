package io.github.unflat.benchmarks;

import com.google.common.base.Splitter;
import io.github.unflat.UnflatException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The other programs that Unflat is timed against. */
final class Baselines {
  private static final String RELEASED = "91e8761";

  private Baselines() {}

  /**
   * A process of the released version, not yet started. It is taken from the git history once, and
   * builds itself on its first run. {@code UNFLAT_RELEASED} may name a checkout of it instead.
   */
  static ProcessBuilder released(Bench bench, String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    String given = System.getenv("UNFLAT_RELEASED");
    Path checkout = given == null ? bench.scratch("released") : Path.of(given);
    if (given == null && !Files.exists(checkout.resolve("unflat"))) {
      Path tar = bench.scratch("released.tar");
      String root = System.getProperty("unflat.root");
      bench.finish(Bench.command(List.of("git", "-C", root, "archive", "-o"), tar, RELEASED));
      bench.finish(
          Bench.command(List.of("tar", "-xf"), tar, "-C", Files.createDirectories(checkout)));
    }
    ProcessBuilder process =
        Bench.command(List.of(checkout.resolve("unflat").toString()), arguments);
    process.environment().put("JAVA_OPTS", javaOptions);
    return process;
  }

  /** A process of DuckDB's shell that runs one statement, not yet started. */
  static ProcessBuilder duckDb(String statement) {
    return Bench.command(List.of(program("duckdb", "conda-forge's duckdb-cli"), "-c"), statement);
  }

  /** The path of a program on the PATH. */
  static String program(String name, String source) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv().getOrDefault("PATH", ""))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> new UnflatException(name + " is not on the PATH. Install " + source + "."))
        .toString();
  }
}
