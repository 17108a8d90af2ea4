package io.github.unflat.document;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** Writes IRIs so that they are short, and still tell their resources apart. */
final class Identifiers {
  private static final Pattern OBO =
      Pattern.compile("https?://purl\\.obolibrary\\.org/obo/([A-Za-z][A-Za-z0-9]*)_(\\w*\\d)");
  private static final Pattern OPAQUE =
      Pattern.compile(
          "\\P{L}*|([A-Za-z]{1,2}|[A-Z]+[_:.-]?)\\d+([A-Z_.-]\\w{0,4})?|(?=.*\\d)[\\p{XDigit}-]{12,}");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(https?|ftp)://[^/?#]+(/?|[^#]*\\?[^#]+|/[^#]*\\.(html?|php|aspx?|pdf|csv|tsv|txt|zip|gz|json|xml|xlsx?|docx?|ttl|rdf|owl))");

  /** The prefix of each namespace. */
  private final Map<String, String> prefixes = new HashMap<>();

  Identifiers(Origin origin) {
    List<Map<String, String>> worstFirst =
        List.of(
            Prefixes.wellKnown(),
            origin.prefixes(),
            origin.query().map(SelectQuery::prefixes).orElse(Map.of()));
    Map<String, String> namespaces = new HashMap<>();
    worstFirst.forEach(namespaces::putAll);
    for (Map<String, String> declared : worstFirst) {
      // Of two prefixes for one namespace, one that has a name wins.
      new TreeMap<>(declared)
          .forEach(
              (prefix, namespace) -> {
                if (namespace.equals(namespaces.get(prefix))) {
                  prefixes.put(namespace, prefix);
                }
              });
    }
  }

  /** The prefixed name of an IRI, if a prefix is known. */
  Optional<String> prefixed(String iri) {
    for (int end = iri.length() - 1; end > 0; end--) {
      String prefix = prefixes.get(iri.substring(0, end));
      if (prefix != null && !OBO.matcher(iri).matches()) {
        return Optional.of(prefix + ":" + iri.substring(end));
      }
      if (iri.charAt(end - 1) == '/' || iri.charAt(end - 1) == '#') {
        break;
      }
    }
    Matcher obo = OBO.matcher(iri);
    return obo.matches() ? Optional.of(obo.group(1) + ":" + obo.group(2)) : Optional.empty();
  }

  /** The prefixed name, or else the IRI. */
  String exact(String iri) {
    return prefixed(iri).orElse(iri);
  }

  /** The prefixed name, or else the end of the IRI, from a part that is a word. */
  String brief(String iri) {
    return prefixed(iri).orElseGet(() -> ending(iri));
  }

  /** What a resource without a label shows: its local name, unless that says too little. */
  String name(Node resource) {
    String iri = resource.getURI();
    if (!isOpaque(iri)) {
      return isAddress(resource) && prefixed(iri).isEmpty() ? iri : TermText.of(resource);
    }
    String local = last(iri);
    return prefixed(iri)
        .filter(name -> !name.startsWith(":"))
        .orElseGet(
            () -> isAddress(resource) ? iri : local.matches("\\P{L}*") ? ending(iri) : local);
  }

  /** Whether the local name is a number or a code, from which nothing can be read. */
  static boolean isOpaque(String iri) {
    return OPAQUE.matcher(last(iri)).matches() || OBO.matcher(iri).matches();
  }

  /** Whether it leads to a site or a file. A picture keeps its file's name, as a caption. */
  private static boolean isAddress(Node resource) {
    return ADDRESS.matcher(resource.getURI()).matches() && !Value.of(resource).isImage();
  }

  /** The last two parts, and more while they count on from a number: {@code jar/77/copy/1}. */
  private static String ending(String iri) {
    List<String> parts = parts(iri);
    int first = parts.size() - 2;
    while (first > 1
        && (OPAQUE.matcher(parts.get(first)).matches()
            || OPAQUE.matcher(parts.get(first - 1)).matches())) {
      first--;
    }
    if (first < 1) {
      return iri;
    }
    int start = iri.length();
    for (String part : Lists.reverse(parts.subList(first, parts.size()))) {
      start = iri.lastIndexOf(part, start - part.length());
    }
    return iri.substring(start);
  }

  /** The scheme, the host, each part of the path, and the fragment. */
  private static List<String> parts(String iri) {
    return Splitter.on(CharMatcher.anyOf("/#")).omitEmptyStrings().splitToList(iri);
  }

  private static String last(String iri) {
    List<String> parts = parts(iri);
    return parts.isEmpty() ? iri : parts.get(parts.size() - 1);
  }
}
