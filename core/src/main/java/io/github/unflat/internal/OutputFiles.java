package io.github.unflat.internal;

import com.google.common.collect.Streams;
import io.github.unflat.UnflatException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files that are written whole or not at all: none is replaced until all are complete. */
public final class OutputFiles {
  /** Writes the content of one file. */
  @FunctionalInterface
  public interface Contents {
    void write(Path file, OutputStream out) throws IOException;
  }

  private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/[^/]+)/fd/(\\d+)");
  private static final int MOST_LINKS = 40;

  private final List<Path> files;

  /** Checks, before any work is done, that each file can be written and is no input. */
  public OutputFiles(Collection<Path> files, Iterable<Path> inputs) {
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

  /** Writes each file, and then puts them all in place. */
  public void write(Contents contents) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Path file : files) {
        current = file;
        try (OutputStream out = new BufferedOutputStream(open(file, drafts), 1 << 16)) {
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

  private static OutputStream open(Path file, Map<Path, Path> drafts) throws IOException {
    if (descriptor(file).isPresent()) {
      // The shell has opened it, perhaps with >>, so what it holds is not ours to replace.
      return Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A device or a pipe cannot be replaced, and has no earlier content to keep.
      return Files.newOutputStream(file);
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft = draft(target);
    drafts.put(draft, target);
    return Files.newOutputStream(draft);
  }

  /** The number of the open stream that a path such as {@code /dev/stdout} leads to, if any. */
  public static Optional<String> descriptor(Path file) {
    Path path = file.toAbsolutePath().normalize();
    for (int links = 0; links < MOST_LINKS; links++) {
      Matcher stream = DESCRIPTOR.matcher(path.toString());
      if (stream.matches()) {
        return Optional.of(stream.group(1));
      }
      try {
        path = path.resolveSibling(Files.readSymbolicLink(path)).normalize();
      } catch (IOException | UnsupportedOperationException noLink) {
        break;
      }
    }
    return Optional.empty();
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
