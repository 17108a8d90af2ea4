package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.io.BaseEncoding;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Keeps credentials out of messages, even where an endpoint repeats them. */
final class Secrets {
  private static final int SHORTEST = 3;

  private final List<String> secrets = new ArrayList<>();

  Secrets(Map<String, String> headers, URI address) {
    for (String value : headers.values()) {
      String token = value.replaceFirst("(?i)^(Basic|Bearer) +", "");
      secrets.add(token);
      if (value.startsWith("Basic ") && BaseEncoding.base64().canDecode(token)) {
        String pair = new String(BaseEncoding.base64().decode(token), UTF_8);
        secrets.add(pair);
        secrets.add(pair.substring(pair.indexOf(':') + 1));
      }
    }
    for (String query : new String[] {address.getRawQuery(), address.getQuery()}) {
      Splitter.on('&')
          .split(Strings.nullToEmpty(query))
          .forEach(parameter -> secrets.add(parameter.substring(parameter.indexOf('=') + 1)));
    }
    secrets.removeIf(secret -> secret.length() < SHORTEST);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
  }

  String redact(String text) {
    String safe = text;
    for (String secret : secrets) {
      safe = safe.replace(secret, "***");
    }
    return safe;
  }
}
