package io.github.unflat.query;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;

/** The prefixes that a query need not declare. */
public final class Prefixes {
  private static final ImmutableMap<String, String> WELL_KNOWN = load();

  private Prefixes() {}

  /** Those of Wikidata, DBpedia and the usual vocabularies. */
  public static Map<String, String> wellKnown() {
    return WELL_KNOWN;
  }

  /**
   * The IRI that a user means by {@code <iri>}, by a prefixed name or by the IRI itself.
   *
   * @param declared prefixes that win over the well-known ones
   */
  public static String expand(String name, Map<String, String> declared) {
    if (name.startsWith("<") && name.endsWith(">")) {
      return name.substring(1, name.length() - 1);
    }
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(colon, 0));
    String start = colon < 0 ? null : declared.getOrDefault(prefix, WELL_KNOWN.get(prefix));
    return start == null ? name : start + name.substring(colon + 1);
  }

  private static ImmutableMap<String, String> load() {
    Properties properties = new Properties();
    try (InputStream in = Prefixes.class.getResourceAsStream("prefixes.properties")) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ImmutableSortedMap.copyOf(Maps.fromProperties(properties));
  }
}
