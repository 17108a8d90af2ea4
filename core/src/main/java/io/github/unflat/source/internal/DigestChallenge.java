package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpHeaders;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** A server's call for HTTP Digest authentication (RFC 7616), as Virtuoso makes it. */
final class DigestChallenge {
  private static final Pattern FIELD = Pattern.compile("(\\w+)=(?:\"([^\"]*)\"|([^,\\s]*))");

  private final Map<String, String> fields = new HashMap<>();
  private final AtomicInteger uses = new AtomicInteger();

  private DigestChallenge(String header) {
    FIELD
        .matcher(header)
        .results()
        .forEach(
            field ->
                fields.putIfAbsent(
                    field.group(1).toLowerCase(Locale.ROOT),
                    Objects.requireNonNullElse(field.group(2), field.group(3))));
  }

  /** The first challenge in a reply that can be answered. */
  static Optional<DigestChallenge> in(HttpHeaders headers) {
    return headers.allValues("WWW-Authenticate").stream()
        .filter(header -> header.matches("(?is)Digest\\s.*"))
        .map(DigestChallenge::new)
        .filter(challenge -> challenge.algorithm().matches("MD5|SHA-256"))
        .filter(challenge -> challenge.fields.getOrDefault("qop", "auth").matches(".*auth(?!-).*"))
        .findFirst();
  }

  /** The value of the Authorization header for one request. */
  String answer(String credentials, String method, URI target) {
    int colon = credentials.indexOf(':');
    String user = colon < 0 ? credentials : credentials.substring(0, colon);
    String password = colon < 0 ? "" : credentials.substring(colon + 1);
    String realm = fields.getOrDefault("realm", "");
    String nonce = fields.getOrDefault("nonce", "");
    String path =
        (target.getRawPath().isEmpty() ? "/" : target.getRawPath())
            + (target.getRawQuery() == null ? "" : "?" + target.getRawQuery());
    String count = "%08x".formatted(uses.incrementAndGet());
    String ownNonce = UUID.randomUUID().toString();
    boolean counted = fields.containsKey("qop");
    String response =
        hash(
            hash(user, realm, password),
            counted ? String.join(":", nonce, count, ownNonce, "auth") : nonce,
            hash(method, path));
    return "Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", algorithm=%s, response=\"%s\""
            .formatted(
                user.replaceAll("[\"\\\\]", "\\\\$0"), realm, nonce, path, algorithm(), response)
        + (counted ? ", qop=auth, nc=%s, cnonce=\"%s\"".formatted(count, ownNonce) : "")
        + (fields.containsKey("opaque") ? ", opaque=\"" + fields.get("opaque") + "\"" : "");
  }

  private String algorithm() {
    return fields.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
  }

  private String hash(String... parts) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance(algorithm())
                  .digest(String.join(":", parts).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has MD5 and SHA-256.", e);
    }
  }
}
