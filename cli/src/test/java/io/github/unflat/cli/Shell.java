package io.github.unflat.cli;

import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs commands in a folder that has the examples, and an {@code ./unflat} that starts the built
 * jar.
 */
final class Shell {
  static final Path JAR = Prerequisites.root().resolve("cli/target/unflat.jar");

  private final Path folder;

  Shell(Path folder) throws IOException {
    this.folder = folder;
    org.apache.commons.io.FileUtils.copyDirectory(
        Prerequisites.example("").toFile(), folder.resolve("examples").toFile());
    Files.writeString(
            folder.resolve("unflat"),
            "#!/bin/sh\nUNFLAT_JAR='%s' exec sh '%s' \"$@\"\n"
                .formatted(JAR, Prerequisites.root().resolve("cli/src/main/dist/unflat")))
        .toFile()
        .setExecutable(true);
  }

  ProcessBuilder command(String line) {
    ProcessBuilder process =
        new ProcessBuilder(Prerequisites.program("bash").toString(), "-o", "pipefail", "-c", line)
            .directory(folder.toFile());
    process.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return process;
  }

  Run run(String line) throws IOException, InterruptedException {
    Path err = folder.resolve("stderr.log");
    Process process = command(line).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    byte[] out = process.getInputStream().readAllBytes();
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
