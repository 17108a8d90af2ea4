package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Many clients at once against a workbench with a small heap. Every answer is checked. */
final class WorkbenchBenchmark implements Benchmark {
  private static final int CLIENTS = 20;
  private static final Duration LENGTH = Duration.ofSeconds(30);
  private static final String FRANCE = "http://www.semwebtech.org/mondial/10/countries/F/";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final AtomicInteger serial = new AtomicInteger();
  private final Queue<Long> millis = new ConcurrentLinkedQueue<>();
  private final Queue<String> wrong = new ConcurrentLinkedQueue<>();
  private final Queue<String> failed = new ConcurrentLinkedQueue<>();

  /** Something that a user does, and whether its answer is right. */
  private record Task(String name, Callable<Boolean> isRight) {}

  @Override
  public String name() {
    return "workbench";
  }

  @Override
  public void run(Bench bench) throws Exception {
    Process server =
        bench
            .unflat("-Xmx512m", "serve", "--port", 0, "-d", bench.shared("data/mondial-europe.ttl"))
            .redirectError(bench.scratch("err").toFile())
            .start();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (BufferedReader out = server.inputReader(UTF_8)) {
      String line = out.readLine();
      Bench.check(
          line != null, "The server did not start: " + Files.readString(bench.scratch("err")));
      List<Task> tasks =
          tasks(bench, URI.create(String.valueOf(line).replaceFirst(".*(http\\S+).*", "$1")));
      long end = System.nanoTime() + LENGTH.toNanos();
      clients.invokeAll(
          IntStream.range(0, CLIENTS)
              .mapToObj(first -> Executors.callable(() -> work(tasks, first, end)))
              .toList());
    } finally {
      clients.shutdownNow();
      server.destroy();
    }
    List<Long> sorted = millis.stream().sorted().toList();
    String faults =
        Stream.concat(wrong.stream(), failed.stream())
            .findFirst()
            .map(first -> "; first: " + first)
            .orElse("");
    bench.report(
        "workbench: %d clients for %d s in 512 MB".formatted(CLIENTS, LENGTH.toSeconds()),
        "%d tasks, %d wrong, %d failed; median %d ms, 95th percentile %d ms%s"
            .formatted(
                sorted.size(),
                wrong.size(),
                failed.size(),
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() * 95 / 100),
                faults),
        "none wrong, none failed",
        faults.isEmpty());
  }

  private void work(List<Task> tasks, int first, long end) {
    for (int turn = first; System.nanoTime() < end; turn++) {
      Task task = tasks.get(turn % tasks.size());
      long start = System.nanoTime();
      try {
        if (!task.isRight().call()) {
          wrong.add(task.name());
        }
      } catch (Exception e) {
        failed.add(task.name() + ": " + e.getMessage());
      }
      millis.add((System.nanoTime() - start) / 1_000_000);
    }
  }

  private List<Task> tasks(Bench bench, URI server) throws IOException {
    String profile = Files.readString(bench.example("queries/mondial-profile.rq"));
    String star = Files.readString(bench.example("queries/mondial-star.rq"));
    String cultures = Files.readString(bench.example("queries/mondial-cultures.rq"));
    String gdp = Files.readString(bench.example("steps/gdp.steps"));
    URI sparql = server.resolve("sparql");
    return List.of(
        new Task(
            "standard results",
            () -> post(sparql, "query", profile, "format", "csv").lines().count() == 1 + 6695),
        new Task("nested tab", () -> tab(server, "query", unseen(profile)).contains(">54 rows<")),
        new Task(
            "shared flat tab",
            () ->
                tab(server, "query", profile, "view", "flat", "page", "4")
                    .contains("6,001–6,695 of 6,695")),
        new Task("star", () -> tab(server, "query", unseen(star)).contains(">46 rows<")),
        new Task(
            "lattice",
            () ->
                JsonParser.parseString(post(sparql, "query", cultures, "view", "lattice"))
                        .getAsJsonObject()
                        .getAsJsonArray("concepts")
                        .size()
                    == 344),
        new Task(
            "built question",
            () -> tab(server, "steps", unseen(gdp), "view", "flat").contains(">22 rows<")),
        new Task(
            "suggestions",
            () ->
                post(server.resolve("api/suggestions"), "steps", "class :Country")
                    .contains("property :capital")),
        new Task(
            "browse", () -> post(server.resolve("api/resource"), "term", FRANCE).contains("Paris")),
        new Task(
            "own number",
            () -> {
              String number = Integer.toString(serial.incrementAndGet());
              return tab(server, "query", "SELECT ('n" + number + "' AS ?mine) {}")
                  .contains(">n" + number + "<");
            }));
  }

  /** The same request under a text that no cache has seen. */
  private String unseen(String text) {
    return "# " + serial.incrementAndGet() + "\n" + text;
  }

  private String tab(URI server, String... parameters) throws IOException, InterruptedException {
    String answer = post(server.resolve("api/show"), parameters);
    Bench.check(answer.contains("\"frame\""), answer);
    return send(
        HttpRequest.newBuilder(
            server.resolve(
                JsonParser.parseString(answer).getAsJsonObject().get("frame").getAsString())));
  }

  private String post(URI address, String... parameters) throws IOException, InterruptedException {
    StringJoiner form = new StringJoiner("&");
    for (int i = 0; i < parameters.length; i += 2) {
      form.add(parameters[i] + "=" + URLEncoder.encode(parameters[i + 1], UTF_8));
    }
    return send(
        HttpRequest.newBuilder(address)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form.toString())));
  }

  private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    Bench.check(response.statusCode() == 200, response.body());
    return response.body();
  }
}
