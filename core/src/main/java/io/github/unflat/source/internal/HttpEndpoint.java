package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.results.internal.ResultsReader;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Sends queries over the SPARQL protocol: redirects, retries, compression and time-outs. */
public final class HttpEndpoint {
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "wikidata", "https://query.wikidata.org/sparql", "dbpedia", "https://dbpedia.org/sparql");
  private static final String ACCEPT =
      "application/sparql-results+json, application/sparql-results+xml;q=0.9, text/tab-separated-values;q=0.5, text/csv;q=0.1";
  private static final int LONGEST_GET = 2000;
  private static final int RETRIES = 3;
  private static final int REDIRECTS = 5;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  private final URI address;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String userAgent;
  private final Duration timeout;
  private final Consumer<Note> remarks;
  private final Secrets secrets;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** A reply with a status of success. */
  record Reply(int status, HttpHeaders headers, InputStream body) {}

  public HttpEndpoint(
      String name, Map<String, String> given, Duration timeout, Consumer<Note> remarks) {
    URI full = parse(SHORT_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name));
    this.address =
        URI.create(full.toString().replaceFirst("//[^/@]*@", "//").replaceFirst("#.*", ""));
    headers.putAll(given);
    if (full.getUserInfo() != null) {
      headers.putIfAbsent("Authorization", basic(full.getUserInfo()));
    }
    headers.forEach(HttpEndpoint::checkHeader);
    this.userAgent =
        Objects.requireNonNullElse(
            headers.remove("User-Agent"),
            "Unflat/"
                + Objects.requireNonNullElse(
                    getClass().getPackage().getImplementationVersion(), "dev")
                + " (SPARQL results viewer; Java "
                + Runtime.version().feature()
                + ")");
    this.timeout = timeout;
    this.remarks = remarks;
    this.secrets = new Secrets(headers, address);
  }

  /** The value of an Authorization header for {@code user:password}. */
  public static String basic(String credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }

  private static URI parse(String text) {
    try {
      URI uri = new URI(text);
      if (isHttp(uri)) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // The address is not repeated, as it may hold a password.
    }
    throw new UsageException(
        "the endpoint is not a valid http or https URL. Give one, or the name wikidata or dbpedia.");
  }

  private static boolean isHttp(URI uri) {
    return uri.getHost() != null
        && uri.getPort() <= 0xffff
        && ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()));
  }

  private static void checkHeader(String name, String value) {
    try {
      HttpRequest.newBuilder().header(name, value);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "a header cannot be sent: its name is not allowed, or its value holds a line break or a character outside Latin-1. Write it as \"Name: value\".");
    }
  }

  /** The address without anything that may be a secret. */
  String name() {
    return address.toString().replaceFirst("\\?.*", "");
  }

  String redact(String text) {
    return secrets.redact(text);
  }

  /** Sends a query, and reads the reply within the time-out. */
  <T> T query(String query, Function<Reply, T> reader) {
    String form = "query=" + URLEncoder.encode(query, UTF_8).replace("+", "%20");
    URI target = address;
    boolean post = target.toString().length() + form.length() > LONGEST_GET;
    int retries = 0;
    int redirects = 0;
    while (true) {
      long deadline = System.nanoTime() + timeout.toNanos();
      HttpResponse<InputStream> response = send(target, form, post);
      int status = response.statusCode();
      try (TimedBody body = new TimedBody(response, deadline)) {
        if (status / 100 == 2) {
          return body.read(
              in -> reader.apply(new Reply(status, response.headers(), in)), this::timedOut);
        } else if (status / 100 == 3
            && response.headers().firstValue("Location").isPresent()
            && redirects++ < REDIRECTS) {
          target = redirect(target, response.headers().firstValue("Location").get());
          form = status == 303 ? "" : form;
          post &= status != 303;
        } else if (!post && !form.isEmpty() && (status == 414 || status == 431 || status == 405)) {
          post = true;
        } else if ((status == 429 || status == 503) && retries < RETRIES) {
          pause(response, retries++);
        } else {
          throw failure(status, body.text(), retries);
        }
      }
    }
  }

  private HttpResponse<InputStream> send(URI target, String form, boolean post) {
    boolean carriesQuery = String.valueOf(target.getRawQuery()).matches("(.*&)?query=.*");
    HttpRequest.Builder request =
        HttpRequest.newBuilder()
            .timeout(timeout)
            .header("Accept", ACCEPT)
            .header("Accept-Encoding", "gzip, deflate")
            .header("User-Agent", userAgent);
    if (post) {
      request
          .uri(URI.create(target.toString().replaceFirst("([?&])query=[^&]*&?", "$1")))
          .header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8")
          .POST(HttpRequest.BodyPublishers.ofString(form));
    } else {
      request.uri(
          carriesQuery || form.isEmpty()
              ? target
              : URI.create(target + (target.getRawQuery() == null ? "?" : "&") + form));
    }
    if (isTrusted(target)) {
      headers.forEach(request::setHeader);
    }
    try {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (HttpTimeoutException e) {
      throw timedOut();
    } catch (IOException e) {
      String cause =
          e.getCause() != null && e.getCause().getCause() instanceof UnresolvedAddressException
              ? "its host is unknown"
              : e instanceof ConnectException
                  ? "the connection was refused"
                  : Wording.trim(redact(String.valueOf(e.getMessage())), 200);
      throw new UnflatException(
          name()
              + ": cannot reach the endpoint: "
              + cause
              + ". Check the address, and that the server is running.");
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  /** Credentials go only where the user sent them, or to the same host over TLS. */
  private boolean isTrusted(URI target) {
    boolean sameScheme = target.getScheme().equalsIgnoreCase(address.getScheme());
    return target.getHost().equalsIgnoreCase(address.getHost())
        && target.getPort() == address.getPort()
        && (sameScheme || target.getScheme().equalsIgnoreCase("https"));
  }

  private URI redirect(URI from, String location) {
    try {
      URI to = from.resolve(new URI(location.replaceFirst("#.*", "")));
      if (isHttp(to)) {
        return to;
      }
    } catch (URISyntaxException e) {
      // Refused below, like any other address that cannot be followed.
    }
    throw new UnflatException(
        name()
            + ": the endpoint redirects to something that is not an http or https URL. Check the address.");
  }

  private void pause(HttpResponse<InputStream> response, int retries) {
    Duration wait =
        response
            .headers()
            .firstValue("Retry-After")
            .flatMap(HttpEndpoint::retryAfter)
            .orElse(Duration.ofSeconds(1L << retries));
    String busy = name() + ": the endpoint is busy (HTTP " + response.statusCode() + ")";
    if (wait.compareTo(LONGEST_WAIT) > 0 || wait.compareTo(timeout) > 0) {
      throw new UnflatException(
          busy
              + " and asks for a wait of "
              + Wording.count(wait.toSeconds(), "second")
              + ". Try again then.");
    }
    remarks.accept(
        Note.info(busy + "; trying again in " + Wording.count(wait.toSeconds(), "second") + "."));
    try {
      Thread.sleep(Math.max(0, wait.toMillis()));
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static Optional<Duration> retryAfter(String value) {
    if (value.strip().matches("\\d{1,15}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(value.strip())));
    }
    try {
      Duration wait =
          Duration.between(
              Instant.now(),
              ZonedDateTime.parse(value.strip(), DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return Optional.of(wait.isNegative() ? Duration.ZERO : wait);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private UnflatException failure(int status, String body, int retries) {
    String plain =
        ResultsReader.isWebPage(body)
            ? body.replaceAll("(?is)<(script|style)\\b.*?</\\1>|<[^>]*>", " ")
            : body;
    String own =
        Wording.trim(
            redact(
                plain
                    .replaceFirst(
                        "(?s)^SPARQL-QUERY: queryStr=.*?\\R(?=(\\w+\\.)+\\w+Exception)", "")
                    .replaceFirst("(?s)\\R\\s+at \\w+\\..*", "")
                    .replaceAll("(\\w+\\.)+(\\w+Exception: )", "")),
            400);
    String said =
        name()
            + ": the endpoint answered HTTP "
            + status
            + (own.isEmpty() ? "." : ": \"" + own + "\".");
    if (status == 401 || status == 403) {
      return new UnflatException(
          said
              + " Set UNFLAT_TOKEN, or UNFLAT_USER and UNFLAT_PASSWORD; public endpoints may want a --user-agent with your contact.");
    } else if (status == 429 || status == 503) {
      return new UnflatException(
          said
              + " It is still busy after "
              + Wording.count(retries, "retry")
              + ": try again later.");
    } else if (status == 404 || status / 100 == 3) {
      return new UnflatException(
          said
              + (status == 404 ? "" : " It redirects too often, or nowhere.")
              + " Check the address.");
    }
    boolean timedOut = ResultsReader.tellsOfTimeout(body) || status == 504 || status == 408;
    return new Refusal(
        said + (timedOut ? " The query timed out: narrow it." : " Check the query."), status);
  }

  private UnflatException timedOut() {
    return new UnflatException(
        name()
            + ": timed out after "
            + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()
            + " s without a complete reply. Narrow the query, or raise --timeout.");
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("Cancelled.");
  }
}
