package io.github.unflat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.unflat.workbench.internal.limits.MemoryGuard;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** A workbench on a free loopback port, and plain HTTP requests to it. */
final class Client implements AutoCloseable {
  static final String PREFIX = "PREFIX : <http://example.org/> ";
  static final String FILMS = PREFIX + "SELECT ?f ?mc ?a { ?f :musicComposer ?mc ; :starring ?a }";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Workbench workbench;

  Client(Workbench.Builder builder) {
    this(builder, MemoryGuard.ofThisProcess());
  }

  Client(Workbench.Builder builder, MemoryGuard memory) {
    workbench = builder.port(0).start(memory);
  }

  /** Names and values in turn, as a form. */
  static String form(String... pairs) {
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(i -> pairs[2 * i] + "=" + URLEncoder.encode(pairs[2 * i + 1], UTF_8))
        .collect(joining("&"));
  }

  HttpRequest.Builder get(String path, String... parameters) {
    return HttpRequest.newBuilder(
        workbench.address().resolve(parameters.length == 0 ? path : path + "?" + form(parameters)));
  }

  HttpRequest.Builder post(String path, String... parameters) {
    return get(path)
        .header("Content-Type", "application/x-www-form-urlencoded")
        .POST(HttpRequest.BodyPublishers.ofString(form(parameters)));
  }

  static CompletableFuture<HttpResponse<String>> start(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  static HttpResponse<String> send(HttpRequest.Builder request) {
    return start(request).join();
  }

  /** The body of a request that must be answered with this status. */
  static String body(int status, HttpRequest.Builder request) {
    HttpResponse<String> response = send(request);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return response.body();
  }

  static JsonObject json(HttpRequest.Builder request) {
    return JsonParser.parseString(body(200, request)).getAsJsonObject();
  }

  /** One member of the answer to a page's request. */
  String ask(String member, String api, String... parameters) {
    JsonObject answer = json(post("api/" + api, parameters));
    assertThat(answer.keySet()).as(answer.toString()).contains(member);
    return answer.get(member).getAsString();
  }

  /** The page that a tab shows. */
  Element show(String... parameters) {
    return Jsoup.parse(body(200, get(ask("frame", "show", parameters))));
  }

  @Override
  public void close() {
    workbench.close();
  }
}
