package io.github.unflat.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonParser;
import io.github.unflat.builder.Question;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.Views;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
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
    Path data = bench.countries();
    Process server =
        bench
            .unflat("-Xmx512m", "serve", "--port", 0, "-d", data)
            .redirectError(bench.scratch("err").toFile())
            .start();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (BufferedReader out = server.inputReader(UTF_8)) {
      String line = out.readLine();
      Bench.check(
          line != null, "The server did not start: " + Files.readString(bench.scratch("err")));
      List<Task> tasks =
          tasks(
              bench,
              Source.files(data),
              URI.create(String.valueOf(line).replaceFirst(".*(http\\S+).*", "$1")));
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
        "workbench on %s: %d clients for %d s in 512 MB"
            .formatted(bench.countriesName(), CLIENTS, LENGTH.toSeconds()),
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

  /** The right answers are worked out here, in another process and without any load. */
  private List<Task> tasks(Bench bench, Source data, URI server) throws IOException {
    String profile = Files.readString(bench.example("queries/mondial-profile.rq"));
    String star = Files.readString(bench.example("queries/mondial-star.rq"));
    String cultures = Files.readString(bench.example("queries/mondial-cultures.rq"));
    String gdp = Files.readString(bench.example("steps/gdp.steps"));
    Rows profiles = data.select(profile);
    String country = requireNonNull(profiles.get(0, 0)).getURI();
    String capital = requireNonNull(profiles.get(0, 1)).getURI();
    String secondPage = String.format(Locale.ROOT, "2,001–4,000 of %,d", profiles.size());
    String countries = ">" + Nesting.of(profiles).rows().size() + " rows<";
    String stars =
        ">" + Nesting.automatic().apply(data, SelectQuery.parse(star)).rows().size() + " rows<";
    String rich = ">" + Question.on(data).replay(gdp, "gdp.steps").rows().size() + " rows<";
    Object concepts =
        Views.named("lattice")
            .present(Input.of(data, SelectQuery.parse(cultures)), Options.none())
            .stats()
            .get("concepts");
    int conceptCount = ((Number) requireNonNull(concepts)).intValue();
    URI sparql = server.resolve("sparql");
    return List.of(
        new Task(
            "standard results",
            () ->
                post(sparql, "query", profile, "format", "csv").lines().count()
                    == 1 + profiles.size()),
        new Task("nested tab", () -> tab(server, "query", unseen(profile)).contains(countries)),
        new Task(
            "shared flat tab",
            () -> tab(server, "query", profile, "view", "flat", "page", "2").contains(secondPage)),
        new Task("star", () -> tab(server, "query", unseen(star)).contains(stars)),
        new Task(
            "lattice",
            () ->
                JsonParser.parseString(post(sparql, "query", cultures, "view", "lattice"))
                        .getAsJsonObject()
                        .getAsJsonArray("concepts")
                        .size()
                    == conceptCount),
        new Task(
            "built question",
            () -> tab(server, "steps", unseen(gdp), "view", "flat").contains(rich)),
        new Task(
            "suggestions",
            () ->
                post(server.resolve("api/suggestions"), "steps", "class :Country")
                    .contains("property :capital")),
        new Task(
            "browse",
            () -> post(server.resolve("api/resource"), "term", country).contains(capital)),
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
