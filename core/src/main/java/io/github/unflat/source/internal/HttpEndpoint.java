package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends queries over the SPARQL protocol: redirects, retries, compression and time-outs. */
public final class HttpEndpoint {
  private static final String ACCEPT =
      "application/sparql-results+json, application/sparql-results+xml;q=0.9, text/tab-separated-values;q=0.5, text/csv;q=0.1";
  private static final int LONGEST_GET = 2000;
  private static final int RETRIES = 3;
  private static final int REDIRECTS = 5;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  private final EndpointAddress address;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String userAgent;
  private final Duration timeout;
  private final Consumer<Note> remarks;
  private final Secrets secrets;
  private final Proxies proxies;
  private final HttpClient client;
  private volatile @Nullable DigestChallenge challenge;

  /** A reply with a status of success. */
  record Reply(int status, HttpHeaders headers, InputStream body) {}

  /** Where a request carries its query and the parameters of the address. */
  private enum Carriage {
    GET,
    /** All in the form, since QLever refuses a form whose address has parameters. */
    FORM,
    /** Only the query in the form, for a gateway that looks for its key in the address. */
    FORM_AND_ADDRESS,
    /** Nothing, as after a redirect to where the result waits. */
    NOTHING
  }

  public HttpEndpoint(
      String name, Map<String, String> given, Duration timeout, Consumer<Note> remarks) {
    this.address = EndpointAddress.parse(name);
    this.proxies = new Proxies(System.getenv());
    this.client =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(proxies).build();
    if (address.heldQuery()) {
      remarks.accept(
          Note.info("The endpoint's address holds a query of its own, which is not sent."));
    }
    headers.putAll(given);
    address.credentials().ifPresent(pair -> headers.putIfAbsent("Authorization", basic(pair)));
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
    this.secrets = new Secrets(headers, address.parameters());
  }

  /** The value of an Authorization header for {@code user:password}. */
  public static String basic(String credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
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
    return address.base().toString();
  }

  String redact(String text) {
    return secrets.redact(text);
  }

  /** Sends a query, and reads the reply within the time-out. */
  <T> T query(String query, Function<Reply, T> reader) {
    String form = "query=" + URLEncoder.encode(query, UTF_8).replace("+", "%20");
    URI target = address.base();
    boolean fits = (target + String.join("&", address.parameters()) + form).length() <= LONGEST_GET;
    Carriage carriage = fits ? Carriage.GET : Carriage.FORM;
    boolean challenged = false;
    int retries = 0;
    int redirects = 0;
    while (true) {
      long deadline = System.nanoTime() + timeout.toNanos();
      HttpResponse<InputStream> response = send(request(target, form, carriage));
      int status = response.statusCode();
      try (TimedBody body = new TimedBody(response, deadline)) {
        if (status / 100 == 2) {
          return body.read(
              in -> reader.apply(new Reply(status, response.headers(), in)), this::timedOut);
        }
        Optional<String> location = response.headers().firstValue("Location");
        Optional<DigestChallenge> digest = DigestChallenge.in(response.headers());
        ErrorReply error = new ErrorReply(status, response.headers(), body.text());
        if (status / 100 == 3 && location.isPresent() && redirects++ < REDIRECTS) {
          target = redirect(target, location.get());
          carriage = status == 303 ? Carriage.NOTHING : carriage;
        } else if (status == 401
            && digest.isPresent()
            && !challenged
            && credentials(target).isPresent()) {
          challenge = digest.get();
          challenged = true;
        } else if (carriage == Carriage.GET && (status == 414 || status == 431 || status == 405)) {
          carriage = Carriage.FORM;
        } else if (carriage == Carriage.FORM
            && (status == 401 || status == 403 || status == 404)
            && !address.parameters().isEmpty()) {
          carriage = Carriage.FORM_AND_ADDRESS;
        } else if (error.isBusy() && retries < RETRIES) {
          pause(response, retries++);
        } else {
          throw error.failure(name(), this::redact, retries);
        }
      }
    }
  }

  private HttpRequest request(URI target, String query, Carriage carriage) {
    // After a redirect, the address may have some of the parameters already, and the query too.
    List<String> inAddress = new ArrayList<>(EndpointAddress.split(target.getRawQuery()));
    List<String> inForm = new ArrayList<>();
    if (carriage != Carriage.NOTHING) {
      inAddress.removeIf(EndpointAddress::isQuery);
      List<String> missing = new ArrayList<>(address.parametersFor(target));
      missing.removeAll(inAddress);
      (carriage == Carriage.FORM ? inForm : inAddress).addAll(missing);
      (carriage == Carriage.GET ? inAddress : inForm).add(query);
    }
    URI uri =
        URI.create(
            target.toString().replaceFirst("\\?.*", "")
                + (inAddress.isEmpty() ? "" : "?" + String.join("&", inAddress)));
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .timeout(timeout)
            .header("Accept", ACCEPT)
            .header("Accept-Encoding", "gzip, deflate")
            .header("User-Agent", userAgent);
    if (!inForm.isEmpty()) {
      request
          .header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8")
          .POST(HttpRequest.BodyPublishers.ofString(String.join("&", inForm)));
    }
    authorise(request, uri, inForm.isEmpty() ? "GET" : "POST");
    return request.build();
  }

  private void authorise(HttpRequest.Builder request, URI target, String method) {
    if (address.trusts(target)) {
      headers.forEach(request::setHeader);
    }
    DigestChallenge digest = challenge;
    if (digest != null) {
      credentials(target)
          .ifPresent(
              pair -> request.setHeader("Authorization", digest.answer(pair, method, target)));
    }
    proxies
        .of(target)
        .map(URI::getUserInfo)
        .ifPresent(pair -> request.setHeader("Proxy-Authorization", basic(pair)));
  }

  private Optional<String> credentials(URI target) {
    return Secrets.credentials(headers.getOrDefault("Authorization", ""))
        .filter(pair -> address.trusts(target));
  }

  private HttpResponse<InputStream> send(HttpRequest request) {
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (HttpConnectTimeoutException e) {
      throw unreachable(request.uri(), e);
    } catch (HttpTimeoutException e) {
      throw timedOut();
    } catch (IOException e) {
      throw unreachable(request.uri(), e);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private UnflatException unreachable(URI target, IOException failure) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    String cause = Wording.trim(redact(String.valueOf(failure.getMessage())), 200);
    if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
      return new UnflatException(
          name()
              + ": Java does not trust the endpoint's certificate: "
              + Wording.trim(String.valueOf(Throwables.getRootCause(failure).getMessage()), 200)
              + ". For a private authority, name a trust store that holds it: JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE.");
    } else if (causes.stream().anyMatch(UnresolvedAddressException.class::isInstance)) {
      cause = "its host is unknown";
    } else if (failure instanceof ConnectException) {
      cause = "the connection was refused";
    }
    return new UnflatException(
        name()
            + proxies
                .of(target)
                .map(proxy -> ": cannot reach the endpoint through the proxy " + proxy.getHost())
                .orElse(": cannot reach the endpoint")
            + ": "
            + cause
            + ". Check the address, and that the server is running.");
  }

  private URI redirect(URI from, String location) {
    try {
      URI to = from.resolve(new URI(location.replaceFirst("#.*", "")));
      if (EndpointAddress.isHttp(to)) {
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

  private UnflatException timedOut() {
    return new Refusal(
        name()
            + ": timed out after "
            + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()
            + " s without a complete reply. Narrow the query, or raise --timeout.",
        Refusal.Reason.TOO_MUCH);
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("Cancelled.");
  }

  /** Whether two addresses, as users give them, have the same scheme, host and port. */
  public static boolean sameOrigin(String one, String other) {
    return EndpointAddress.parse(one).origin().equals(EndpointAddress.parse(other).origin());
  }
}
