package io.github.unflat.benchmarks;

import static java.util.stream.Collectors.joining;

import io.github.unflat.UnflatException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What benchmarks work with: the data, a scratch folder, timers, and the table of results. */
final class Bench {
  /** Work that may fail. */
  @FunctionalInterface
  interface Work {
    void run() throws Exception;
  }

  // Jena's own commands get a class path as short as in Jena's distribution.
  private static final Pattern NOT_JENA =
      Pattern.compile(
          "(unflat|poi|xmlbeans|thymeleaf|org\\.eclipse|javalin|jetty|kotlin|picocli|snakeyaml|jackson|guava|ognl|javassist|attoparser|unbescape|codemirror|log4j-slf4j|log4j-core).*");

  private final Path root;
  private final Path scratch;

  Bench(Path root) throws IOException {
    this.root = root;
    this.scratch = Files.createDirectories(root.resolve("benchmarks/target/scratch"));
  }

  Path example(String name) {
    return root.resolve("examples").resolve(name);
  }

  /** Whether the public data is there. Without it, generated data stands in. */
  boolean hasPublicData() {
    return Files.isDirectory(root.resolveSibling("shared"));
  }

  /** A file under {@code ../shared}. */
  Path shared(String name) {
    Path path = root.resolveSibling("shared").resolve(name);
    if (!Files.exists(path)) {
      throw new UnflatException("../shared lacks " + name + ". See docs/data.md.");
    }
    return path;
  }

  /** MONDIAL, or made-up countries in its vocabulary. */
  Path countries() throws IOException, InterruptedException {
    return hasPublicData()
        ? shared("data/mondial-europe.ttl")
        : generate("make-countries", "countries.ttl");
  }

  /** What a row of the results calls {@link #countries}. */
  String countriesName() {
    return hasPublicData() ? "MONDIAL" : "generated countries";
  }

  /** Runs a script of {@code benchmarks/generators} into a scratch file. */
  Path generate(String generator, String file, Object... arguments)
      throws IOException, InterruptedException {
    String script = root.resolve("benchmarks/generators").resolve(generator).toString();
    Path made = finish(command(List.of("python3", script), arguments));
    return Files.move(made, scratch(file), StandardCopyOption.REPLACE_EXISTING);
  }

  Path scratch(String name) {
    return scratch.resolve(name);
  }

  /** The median of several runs, in seconds. */
  static double median(int runs, Work work) throws Exception {
    double[] seconds = new double[runs];
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      work.run();
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  /** A process of {@code ./unflat}, not yet started. Arguments may be paths. */
  ProcessBuilder unflat(String javaOptions, Object... arguments) {
    ProcessBuilder process = command(List.of(root.resolve("unflat").toString()), arguments);
    process.environment().put("JAVA_OPTS", javaOptions);
    return process;
  }

  /** A process of a main class that has only Jena beside it, not yet started. */
  ProcessBuilder jena(String mainClass, Object... arguments) throws IOException {
    try (Stream<Path> jars = Files.list(root.resolve("benchmarks/target/lib"))) {
      String path =
          jars.filter(jar -> !NOT_JENA.matcher(jar.getFileName().toString()).matches())
              .map(Path::toString)
              .sorted()
              .collect(joining(File.pathSeparator));
      return command(
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              path + File.pathSeparator + root.resolve("benchmarks/target/classes"),
              mainClass),
          arguments);
    }
  }

  static ProcessBuilder command(List<String> program, Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(program.stream(), Arrays.stream(arguments).map(String::valueOf)).toList());
  }

  /** Runs a process to its end, and returns the file that holds its standard output. */
  Path finish(ProcessBuilder process) throws IOException, InterruptedException {
    int status =
        process
            .redirectOutput(scratch("out").toFile())
            .redirectError(scratch("err").toFile())
            .start()
            .waitFor();
    check(status == 0, process.command() + " failed: " + Files.readString(scratch("err")));
    return scratch("out");
  }

  /** Stops the run if an answer is wrong, as its time would then mean nothing. */
  static void check(boolean right, String otherwise) {
    if (!right) {
      throw new IllegalStateException(otherwise);
    }
  }

  /** Prints a row that has a baseline. The ratio is the baseline's time over ours. */
  void report(
      String work,
      double seconds,
      String baseline,
      double baselineSeconds,
      String target,
      boolean met) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f s | %s: %.2f s | %.2f | %s | %s |%n",
        work,
        seconds,
        baseline,
        baselineSeconds,
        baselineSeconds / seconds,
        target,
        met ? "met" : "missed");
  }

  /** Prints a row that has only a target. */
  void report(String work, String measured, String target, boolean met) {
    System.out.printf(
        "| %s | %s | | | %s | %s |%n", work, measured, target, met ? "met" : "missed");
  }
}
