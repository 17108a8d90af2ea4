package io.github.unflat.benchmarks;

import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Difference;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Small, selective queries on Blazegraph, where nesting must cost little more than asking does. */
final class EndpointBenchmark implements Benchmark {
  private static final int RUNS = 9;

  @Override
  public String name() {
    return "endpoint";
  }

  @Override
  public void run(Bench bench) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path engines = Path.of(System.getProperty("unflat.root"), "config", "engines");
    Path ships = bench.generate("make-ships", "ships.ttl");
    bench.finish(Bench.command(List.of(engines.resolve("install").toString())));
    Process server =
        Bench.command(List.of(engines.resolve("start-blazegraph").toString()), port)
            .directory(Files.createDirectories(bench.scratch("blazegraph")).toFile())
            .redirectErrorStream(true)
            .redirectOutput(bench.scratch("blazegraph.log").toFile())
            .start();
    String address = "http://127.0.0.1:" + port + "/blazegraph/sparql";
    try (Source endpoint = Source.endpoint(address)) {
      load(ships, address, server);
      measure(bench, endpoint);
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static void load(Path turtle, String address, Process server)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Content-Type", "text/turtle")
            .POST(HttpRequest.BodyPublishers.ofFile(turtle))
            .build();
    while (true) {
      try {
        int status =
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
        Bench.check(status == 200, "Blazegraph refused the data with status " + status + ".");
        return;
      } catch (ConnectException notYet) {
        Bench.check(server.isAlive(), "Blazegraph did not start.");
        Thread.sleep(200);
      }
    }
  }

  /** Reports the query that comes nearest to its bound. */
  private static void measure(Bench bench, Source endpoint) throws Exception {
    List<double[]> times = new ArrayList<>();
    for (String line : Files.readAllLines(bench.example("queries/ship-shapes.txt"))) {
      if (!line.startsWith("#")) {
        SelectQuery query = SelectQuery.parse("PREFIX : <http://example.org/> " + line);
        Bench.check(
            Difference.between(endpoint.select(query), Nesting.automatic().apply(endpoint, query))
                .isNone(),
            "Nesting gives other rows for " + line);
        times.add(
            new double[] {
              Bench.median(RUNS, () -> Nesting.automatic().apply(endpoint, query)),
              Bench.median(RUNS, () -> endpoint.select(query))
            });
      }
    }
    double[] worst =
        Collections.max(times, Comparator.comparingDouble(pair -> pair[0] - 1.5 * pair[1]));
    bench.report(
        "The worst of " + times.size() + " selective queries on Blazegraph",
        String.format(Locale.ROOT, "%.0f ms; as typed %.0f ms", 1000 * worst[0], 1000 * worst[1]),
        "at most 1.5 times as long, plus 100 ms",
        worst[0] <= 1.5 * worst[1] + 0.1);
  }
}
