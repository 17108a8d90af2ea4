package io.github.unflat.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds what tests need. Where it is absent the test is skipped, or with CI=true it fails. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The project's root folder. */
  public static Path root() {
    return Path.of(System.getProperty("unflat.root", "..")).toAbsolutePath().normalize();
  }

  /** A file of the project's own {@code examples} folder. */
  public static Path example(String name) {
    return root().resolve("examples").resolve(name);
  }

  /** A file or folder under {@code ../shared}, such as {@code data/music.ttl}. */
  public static Path shared(String name) {
    Path path = root().resolveSibling("shared").resolve(name);
    return Files.exists(path) ? path : missing("../shared/" + name + " is absent");
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)) {
      Path path = Path.of(folder, name);
      if (Files.isExecutable(path) && !Files.isDirectory(path)) {
        return path;
      }
    }
    return missing(name + " is not installed");
  }

  private static Path missing(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
