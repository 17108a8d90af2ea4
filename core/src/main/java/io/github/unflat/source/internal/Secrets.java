package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.BaseEncoding;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keeps credentials out of messages, even where an endpoint repeats them. */
final class Secrets {
  private static final int SHORTEST = 3;

  private final List<String> secrets = new ArrayList<>();

  Secrets(Map<String, String> headers, List<String> parameters) {
    for (String value : headers.values()) {
      String token = value.replaceFirst("(?i)^(Basic|Bearer) +", "");
      secrets.add(token);
      credentials(value)
          .ifPresent(pair -> secrets.addAll(List.of(pair, pair.substring(pair.indexOf(':') + 1))));
    }
    for (String parameter : parameters) {
      String value = parameter.substring(parameter.indexOf('=') + 1);
      secrets.add(value);
      secrets.add(URLDecoder.decode(value.replace("+", "%2B"), UTF_8));
    }
    secrets.removeIf(secret -> secret.length() < SHORTEST);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
  }

  /** The {@code user:password} in the value of a header for Basic authentication. */
  static Optional<String> credentials(String header) {
    return Optional.of(header)
        .filter(value -> value.startsWith("Basic "))
        .map(value -> value.substring("Basic ".length()).strip())
        .filter(BaseEncoding.base64()::canDecode)
        .map(token -> new String(BaseEncoding.base64().decode(token), UTF_8));
  }

  String redact(String text) {
    String safe = text;
    for (String secret : secrets) {
      safe = safe.replace(secret, "***");
    }
    return safe;
  }
}
