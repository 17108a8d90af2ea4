package io.github.unflat.xlsx;

import io.github.unflat.UnflatException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.poi.util.TempFile;
import org.apache.poi.util.TempFileCreationStrategy;

/**
 * Makes the files through which POI streams one workbook on this thread, and deletes them when it
 * is closed or the process is stopped.
 */
final class TemporarySheets implements TempFileCreationStrategy, AutoCloseable {
  private final List<Path> made = new ArrayList<>();
  private final Thread atShutdown = new Thread(this::delete, "unflat-temporary-sheets");
  private boolean deleted;

  TemporarySheets() {
    try {
      Runtime.getRuntime().addShutdownHook(atShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The caller is itself a shutdown hook, and closes this before the process ends.
    }
    TempFile.setThreadLocalTempFileCreationStrategy(this);
  }

  @Override
  public synchronized File createTempFile(String prefix, String suffix) throws IOException {
    if (deleted) {
      throw new CancellationException("Cancelled.");
    }
    return kept(Files.createTempFile(folder(), "unflat-" + prefix, suffix));
  }

  @Override
  public synchronized File createTempDirectory(String prefix) throws IOException {
    return kept(Files.createTempDirectory(folder(), "unflat-" + prefix));
  }

  private File kept(Path path) {
    made.add(path);
    return path.toFile();
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** The message for a failure of these files. */
  static UnflatException failure(Throwable cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "it does not exist"
            : cause instanceof FileSystemException system
                ? Objects.requireNonNullElse(system.getReason(), "permission denied")
                : cause instanceof IOException ? cause.getMessage() : "a write failed";
    return new UnflatException(
        "the workbook's sheets cannot be kept in the temporary folder "
            + folder()
            + ": "
            + reason
            + ". Make room, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
        cause);
  }

  private synchronized void delete() {
    deleted = true;
    made.forEach(path -> path.toFile().delete());
  }

  @Override
  public void close() {
    TempFile.setThreadLocalTempFileCreationStrategy(null);
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(atShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing left to delete.
    }
  }
}
