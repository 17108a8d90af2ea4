package io.github.unflat.internal;

import java.nio.file.Path;

/** Tells what kind of place a user has named, and names it to readers who must not learn more. */
public final class SourceNames {
  private SourceNames() {}

  /** Whether it is the URL or the short name of an endpoint, and so no path. */
  public static boolean isEndpoint(String place) {
    return place.matches("(?is)https?://.*|wikidata|dbpedia");
  }

  /** An endpoint without its credentials and parameters, or a path without its folders. */
  public static String forReaders(String place) {
    if (isEndpoint(place)) {
      return place.replaceFirst("(?s)//[^/]*@", "//").replaceFirst("(?s)[?#;].*", "");
    }
    return String.valueOf(Path.of(place).toAbsolutePath().normalize().getFileName());
  }
}
