package io.github.unflat.workbench.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.primitives.Ints;
import io.github.unflat.UsageException;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The parameters of a request, from its address and from a form in its body. */
public record Form(ImmutableListMultimap<String, String> values) {
  /** Room for the longest query that is accepted, with some of it escaped. */
  public static final int LONGEST = 8 << 20;

  public static Form of(Context request) throws IOException {
    ImmutableListMultimap.Builder<String, String> values = ImmutableListMultimap.builder();
    decode(Strings.nullToEmpty(request.queryString()), values);
    if (mediaType(request).equals("application/x-www-form-urlencoded")) {
      decode(new String(bounded(request.bodyInputStream(), LONGEST), UTF_8), values);
    }
    return new Form(values.build());
  }

  /** The parameters of a form that was sent as one value of another. */
  public static Form parse(String encoded) {
    ImmutableListMultimap.Builder<String, String> values = ImmutableListMultimap.builder();
    decode(encoded, values);
    return new Form(values.build());
  }

  public static String mediaType(Context request) {
    return Strings.nullToEmpty(request.contentType())
        .replaceFirst(";.*", "")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** Reads a body, whatever length it claims to have. */
  public static byte[] bounded(InputStream in, int limit) throws IOException {
    byte[] bytes = in.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw new RefusedRequest(
          HttpStatus.CONTENT_TOO_LARGE,
          "The request is larger than the limit of " + (limit >> 20) + " MB.");
    }
    return bytes;
  }

  private static void decode(String encoded, ImmutableListMultimap.Builder<String, String> values) {
    for (String pair : Splitter.on('&').omitEmptyStrings().split(encoded)) {
      String[] parts = pair.split("=", 2);
      try {
        values.put(
            URLDecoder.decode(parts[0], UTF_8),
            parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
      } catch (IllegalArgumentException e) {
        throw new RefusedRequest(
            HttpStatus.BAD_REQUEST, "The parameters are not percent-encoded correctly.");
      }
    }
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public List<String> all(String name) {
    return values.get(name);
  }

  /** The first value, or the empty string. */
  public String get(String name) {
    return has(name) ? all(name).get(0) : "";
  }

  /** A whole number, zero or more; zero if it is absent or anything else. */
  public int count(String name) {
    return Math.max(0, Objects.requireNonNullElse(Ints.tryParse(get(name)), 0));
  }

  /** The options named {@code scope.option}, which must be among those declared. */
  public Options options(String scope, List<Option> declared) {
    Options options = Options.none();
    for (Map.Entry<String, String> entry : values.entries()) {
      if (entry.getKey().startsWith(scope + ".") && !entry.getValue().isEmpty()) {
        String name = entry.getKey().substring(scope.length() + 1);
        if (declared.stream()
            .anyMatch(option -> option.name().equals(name) && option.kind() == Option.Kind.FILE)) {
          throw new UsageException(
              "a request cannot name a file on the server. Leave out \"" + name + "\".");
        }
        options = options.with(name, entry.getValue());
      }
    }
    return options.check(declared);
  }
}
