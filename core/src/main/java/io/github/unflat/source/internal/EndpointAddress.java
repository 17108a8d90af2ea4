package io.github.unflat.source.internal;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import io.github.unflat.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The address of an endpoint, taken apart.
 *
 * @param base without credentials or parameters, and so fit for messages
 * @param parameters each as {@code name=value}, still encoded
 * @param credentials {@code user:password}, if the address had them
 * @param heldQuery whether a query was taken out of it
 */
record EndpointAddress(
    URI base, List<String> parameters, Optional<String> credentials, boolean heldQuery) {
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "wikidata", "https://query.wikidata.org/sparql", "dbpedia", "https://dbpedia.org/sparql");

  /** An address copied from a browser holds a query, and may ask for its result as a page. */
  private static final Pattern OF_THE_BROWSER =
      Pattern.compile("(?is)query=.*|(format|output)=.*html.*");

  static EndpointAddress parse(String given) {
    List<String> parts =
        Splitter.on('?')
            .limit(2)
            .splitToList(
                SHORT_NAMES
                    .getOrDefault(given.toLowerCase(Locale.ROOT), given)
                    .replaceFirst("(?s)#.*", ""));
    List<String> all = split(parts.size() > 1 ? parts.get(1) : null);
    List<String> kept = all.stream().filter(OF_THE_BROWSER.asMatchPredicate().negate()).toList();
    URI full = checked(parts.get(0) + "?" + String.join("&", kept));
    return new EndpointAddress(
        URI.create(parts.get(0).replaceFirst("//[^/]*@", "//")),
        kept,
        Optional.ofNullable(full.getUserInfo()),
        all.stream().anyMatch(EndpointAddress::isQuery));
  }

  private static URI checked(String text) {
    try {
      URI uri = new URI(text);
      if (isHttp(uri)) {
        return uri;
      } else if (String.valueOf(uri.getRawAuthority()).matches("(.*@)?[^@]*_[^@]*")) {
        throw new UsageException(
            "the endpoint's host name has an underscore (_), and Java connects to no such name. Use its IP address, or give it another name.");
      }
    } catch (URISyntaxException e) {
      // The address is not repeated, as it may hold a password.
    }
    throw new UsageException(
        "the endpoint is not a valid http or https URL. Give one, or the name wikidata or dbpedia.");
  }

  static boolean isHttp(URI uri) {
    return uri.getHost() != null
        && uri.getPort() <= 0xffff
        && ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()));
  }

  static List<String> split(@Nullable String parameters) {
    return Splitter.on('&').omitEmptyStrings().splitToList(Strings.nullToEmpty(parameters));
  }

  static boolean isQuery(String parameter) {
    return parameter.startsWith("query=");
  }

  String origin() {
    int usual = base.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    return (base.getScheme()
            + "://"
            + base.getHost()
            + ":"
            + (base.getPort() < 0 ? usual : base.getPort()))
        .toLowerCase(Locale.ROOT);
  }

  /** Secrets go only where the user sent them, or to the same host over TLS. */
  boolean trusts(URI target) {
    boolean sameScheme = target.getScheme().equalsIgnoreCase(base.getScheme());
    return target.getHost().equalsIgnoreCase(base.getHost())
        && target.getPort() == base.getPort()
        && (sameScheme || target.getScheme().equalsIgnoreCase("https"));
  }

  /** The parameters for a server. Any may be a key, but for those that choose the data. */
  List<String> parametersFor(URI target) {
    return parameters.stream()
        .filter(parameter -> trusts(target) || parameter.matches("(default|named)-graph-uri=.*"))
        .toList();
  }
}
