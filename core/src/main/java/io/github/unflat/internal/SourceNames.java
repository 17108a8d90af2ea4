package io.github.unflat.internal;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;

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

  /** An endpoint's address without credentials, and with only the parameters that pick graphs. */
  public static String withoutKeys(String endpoint) {
    List<String> parts =
        Splitter.on(CharMatcher.anyOf("?&")).splitToList(endpoint.replaceFirst("(?s)#.*", ""));
    String graphs =
        parts.stream()
            .skip(1)
            .filter(part -> part.matches("(default|named)-graph-uri=.*"))
            .collect(joining("&"));
    return parts.get(0).replaceFirst("//[^/]*@", "//") + (graphs.isEmpty() ? "" : "?" + graphs);
  }
}
