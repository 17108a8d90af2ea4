package io.github.unflat.source.internal;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.results.internal.ResultsReader;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonException;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.riot.RiotException;

/** A reply with a status of failure: the server's own cause, and what to do about it. */
final class ErrorReply {
  private static final String QLEVER_CAUSE = "exception";
  private static final Pattern VIRTUOSO_TIMEOUT = Pattern.compile("S1T00|estimated execution time");

  private final int status;
  private final HttpHeaders headers;
  private final String cause;
  private final boolean timedOut;

  ErrorReply(int status, HttpHeaders headers, String body) {
    JsonObject json = json(body);
    Optional<String> member =
        Stream.of(QLEVER_CAUSE, "detailedMessage", "message")
            .filter(name -> json.hasKey(name) && json.get(name).isString())
            .map(json::getString)
            .findFirst();
    this.status = status;
    this.headers = headers;
    this.cause = member.orElseGet(() -> words(body));
    this.timedOut =
        status == 504
            || status == 408
            // QLever repeats the query beside its cause, and has no other use for 429.
            || (json.hasKey(QLEVER_CAUSE)
                ? status == 429 || ResultsReader.tellsOfTimeout(cause)
                : status != 400
                    && (ResultsReader.tellsOfTimeout(body)
                        || VIRTUOSO_TIMEOUT.matcher(cause).find()));
  }

  private static JsonObject json(String body) {
    try {
      return body.stripLeading().startsWith("{") ? JSON.parse(body) : new JsonObject();
    } catch (JsonException | AtlasException | RiotException | StackOverflowError notJson) {
      return new JsonObject();
    }
  }

  /** The text without markup, stack trace, or the query that the server repeats. */
  private static String words(String body) {
    return (ResultsReader.isWebPage(body)
            ? body.replaceAll("(?is)<(script|style)\\b.*?</\\1>|<[^>]*>", " ")
            : body)
        .replaceFirst("(?s)^SPARQL-QUERY: queryStr=.*?\\R(?=(\\w+\\.)+\\w+Exception)", "")
        .replaceFirst("(?s)\\R\\s+at \\w+\\..*", "")
        .replaceFirst("(?s)(?<=\\S)\\s+SPARQL query:\\R.*", "")
        .replaceAll("(\\w+\\.)+(\\w+Exception: )", "");
  }

  /** Whether the same request may succeed after a wait. */
  boolean isBusy() {
    return (status == 429 || status == 503) && !timedOut;
  }

  UnflatException failure(String endpoint, UnaryOperator<String> redact, int retries) {
    String own = Wording.trim(redact.apply(cause), 400);
    String said =
        endpoint
            + ": the endpoint answered HTTP "
            + status
            + (own.isEmpty() ? "." : ": \"" + own + "\".");
    if (timedOut) {
      return new Refusal(said + " The query timed out: narrow it.", Refusal.Reason.TOO_MUCH);
    } else if (isBusy()) {
      return new UnflatException(
          said
              + " It is still busy after "
              + Wording.count(retries, "retry")
              + ": try again later.");
    }
    return switch (status / 100 == 3 ? 300 : status) {
      case 401, 403 -> new UnflatException(said + " " + aboutCredentials());
      case 407 ->
          new UnflatException(
              said + " The proxy wants credentials: write it as http://user:password@host:port.");
      case 404 -> new UnflatException(said + " Check the address.");
      case 300 ->
          new UnflatException(said + " It redirects too often, or nowhere. Check the address.");
      case 400 -> new Refusal(said + " Check the query.", Refusal.Reason.MALFORMED);
      default -> new Refusal(said + " Check the query.", Refusal.Reason.OTHER);
    };
  }

  private String aboutCredentials() {
    List<String> schemes =
        headers.allValues("WWW-Authenticate").stream()
            .map(challenge -> challenge.strip().replaceFirst("(?s)\\W.*", ""))
            .toList();
    if (DigestChallenge.in(headers).isPresent()) {
      return "It asks for Digest authentication: set UNFLAT_USER and UNFLAT_PASSWORD, or check them.";
    } else if (!schemes.isEmpty()
        && schemes.stream().noneMatch(it -> it.matches("(?i)Basic|Bearer"))) {
      return "It asks for a kind of "
          + Wording.trim(schemes.get(0), 20)
          + " authentication that Unflat lacks. Unflat has Basic, Bearer, and Digest with MD5 or SHA-256.";
    }
    return "Set UNFLAT_TOKEN, or UNFLAT_USER and UNFLAT_PASSWORD; public endpoints may want a --user-agent with your contact.";
  }
}
