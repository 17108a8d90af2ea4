package io.github.unflat.cli;

import com.google.common.collect.Streams;
import io.github.unflat.UnflatException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Files that are written whole or not at all: none is replaced until all are complete. */
final class OutputFiles {
  /** Writes the content of one file. */
  @FunctionalInterface
  interface Contents {
    void write(Path file, OutputStream out) throws IOException;
  }

  private final List<Path> files;

  /** Checks, before any work is done, that each file can be written and is no input. */
  OutputFiles(Collection<Path> files, Iterable<Path> inputs) {
    this.files = List.copyOf(files);
    for (Path file : files) {
      Path folder = file.toAbsolutePath().getParent();
      if (Files.isDirectory(file)) {
        throw unwritable(file, "it is a folder. Name a file in it");
      } else if (folder == null || !Files.isDirectory(folder)) {
        throw unwritable(file, "its folder does not exist. Make it first");
      } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
        throw unwritable(file, "permission denied. Choose another place");
      } else if (Files.isRegularFile(file)
          && Streams.stream(inputs).anyMatch(input -> isSame(file, input))) {
        throw unwritable(file, "it is also an input, which would be lost. Choose another name");
      }
    }
  }

  void write(Contents contents) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Path file : files) {
        current = file;
        Path written = file;
        // A device or a pipe cannot be replaced, and has no earlier content to keep.
        if (!Files.exists(file)
            || (Files.isRegularFile(file) && !file.toAbsolutePath().startsWith("/dev/stdout"))) {
          Path target = Files.exists(file) ? file.toRealPath() : file;
          written = draft(target);
          drafts.put(written, target);
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(written), 1 << 16)) {
          contents.write(file, out);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getValue();
        Files.move(draft.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException system
              ? Objects.requireNonNullElse(system.getReason(), "the folder does not allow it")
              : e.getMessage();
      throw unwritable(current, reason + ". Choose another place, or make room");
    } finally {
      drafts.keySet().forEach(draft -> draft.toFile().delete());
    }
  }

  private static Path draft(Path target) throws IOException {
    Path draft =
        Files.createFile(
            target.resolveSibling(
                ".unflat-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part"));
    draft.toFile().deleteOnExit();
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return draft;
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  private static UnflatException unwritable(Path file, String reason) {
    return new UnflatException(file + ": cannot be written: " + reason + ".");
  }
}
