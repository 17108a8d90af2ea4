package io.github.unflat.cli;

import java.nio.file.Path;
import java.util.Arrays;
import org.apache.jena.sys.JenaSystem;

/**
 * Runs the common commands on the film example. The launcher records the classes that this loads in
 * a class data archive, so that later runs start sooner.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes an empty folder to write to. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    JenaSystem.init();
    Path folder = Path.of(arguments[0]);
    Path query = folder.resolve("films.rq");
    Path data = folder.resolve("films.ttl");
    Path tsv = folder.resolve("flat.tsv");
    Path json = folder.resolve("flat.json");
    run("demo", "-o", folder);
    run("flat", "-q", query, "-d", data, "-o", tsv, "-o", json);
    run("nest", "-q", query, "-d", data);
    run("nest", "-r", tsv, "-f", "json");
    run("nest", "-r", json, "--stats");
    run("lattice", "-r", tsv);
  }

  private static void run(Object... words) {
    Commands.run(
        Arrays.stream(words).map(String::valueOf).toArray(String[]::new), Terminal.ofProcess());
  }
}
