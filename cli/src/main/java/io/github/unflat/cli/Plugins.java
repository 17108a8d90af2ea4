package io.github.unflat.cli;

import io.github.unflat.UnflatException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The jars of {@code --plugins}. They add commands and flags, so they load before any parsing. */
final class Plugins {
  static final String FLAG = "--plugins";

  private Plugins() {}

  static ClassLoader load(String[] arguments, ClassLoader parent) {
    List<URL> jars = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].startsWith(FLAG + "=")) {
        addJars(Path.of(arguments[i].substring(FLAG.length() + 1)), jars);
      } else if (arguments[i].equals(FLAG) && i + 1 < arguments.length) {
        addJars(Path.of(arguments[i + 1]), jars);
      }
    }
    return jars.isEmpty() ? parent : new URLClassLoader(jars.toArray(URL[]::new), parent);
  }

  private static void addJars(Path folder, List<URL> jars) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .toList()) {
        jars.add(file.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UnflatException(
          folder + ": no such folder of plug-ins. Name the folder that holds the jars.", e);
    }
  }
}
