package io.github.unflat.cli;

import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs commands on a few triples, and reads the tables that they print. */
final class Small {
  private static final String PREFIXES =
      """
      PREFIX : <http://example.org/>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      """;

  private final Path data;

  Small(Path folder, String turtle) throws IOException {
    data = Files.writeString(Files.createTempFile(folder, "data", ".ttl"), PREFIXES + turtle);
  }

  Run run(String command, String query, Object... options) {
    return Run.of(
        ObjectArrays.concat(
            new Object[] {command, "--sparql", PREFIXES + query, "-d", data},
            options,
            Object.class));
  }

  /** The lines of the nested table, headings first, with a bar between the cells. */
  List<String> nest(String query, Object... options) {
    return lines(run("nest", query, options));
  }

  static List<String> lines(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.startsWith("│ ") && !line.contains("─"))
        .map(
            line ->
                line.substring(1, line.length() - 1)
                    .strip()
                    .replaceAll(" *[│║] *", "|")
                    .replaceAll(" +", " "))
        .toList();
  }
}
