package io.github.unflat.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds what tests need. Without a program a test is skipped, or with CI=true it fails. */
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

  /**
   * A file or folder of public data, such as {@code data/music.ttl}, from {@code ../shared}. The
   * test is skipped if that folder is absent, and fails if it is there and lacks the file.
   */
  public static Path shared(String name) {
    Path folder = root().resolveSibling("shared");
    if (!Files.isDirectory(folder)) {
      return abort("../shared is absent; docs/data.md says what it holds");
    }
    Path path = folder.resolve(name);
    return Files.exists(path) ? path : fail("../shared lacks " + name + "; see docs/data.md");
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

  /** A part of a SPARQL engine that {@code config/engines/install} has put in place. */
  public static Path engine(String name) {
    String folder =
        System.getenv()
            .getOrDefault(
                "UNFLAT_ENGINES", System.getProperty("user.home") + "/.cache/unflat/engines");
    Path path = Path.of(folder, name);
    return Files.exists(path)
        ? path
        : missing(name + " is not installed; run config/engines/install");
  }

  private static Path missing(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
