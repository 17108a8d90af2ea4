package io.github.unflat.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.system.Txn;

/**
 * A real SPARQL engine on loopback, whose data a test can replace. Blazegraph, RDF4J and Oxigraph
 * are put in place by {@code config/engines/install}.
 */
public final class Engine implements AutoCloseable {
  /** The engines that Unflat is tested on. */
  public enum Kind {
    FUSEKI,
    VIRTUOSO,
    BLAZEGRAPH,
    RDF4J,
    OXIGRAPH
  }

  /** Replaces the data, and gives the address at which it is served. */
  private interface Loader {
    String load(Graph data) throws IOException, InterruptedException;
  }

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Loader loader;
  private final Runnable stop;

  private Engine(Loader loader, Runnable stop) {
    this.loader = loader;
    this.stop = stop;
  }

  /** Starts an engine, which keeps its files in a folder. */
  public static Engine start(Kind kind, Path folder) throws IOException, InterruptedException {
    return switch (kind) {
      case FUSEKI -> fuseki();
      case VIRTUOSO -> virtuoso(folder);
      case BLAZEGRAPH -> blazegraph(folder);
      case RDF4J ->
          process(
              folder,
              "/sparql",
              java(),
              "-cp",
              installed("rdf4j") + "/*",
              script("Rdf4jServer.java"),
              "%d");
      case OXIGRAPH ->
          process(
              folder,
              "/sparql",
              Prerequisites.program("node").toString(),
              script("oxigraph-server.cjs"),
              "%d",
              installed("oxigraph/node_modules/oxigraph"));
    };
  }

  /** Makes a graph the only data, and returns the endpoint's address. */
  public String serve(Graph data) throws IOException, InterruptedException {
    return loader.load(data);
  }

  @Override
  public void close() {
    stop.run();
  }

  private static Engine fuseki() {
    DatasetGraph served = DatasetGraphFactory.createTxnMem();
    Fuseki server = new Fuseki(served);
    return new Engine(
        data -> {
          Txn.executeWrite(
              served,
              () -> {
                served.clear();
                data.find().forEach(served.getDefaultGraph()::add);
              });
          return server.url();
        },
        server::close);
  }

  private static Engine virtuoso(Path folder) throws IOException {
    Virtuoso server = new Virtuoso(Files.createDirectory(folder.resolve("server")));
    return new Engine(
        data ->
            server.load(Files.writeString(Files.createTempFile(folder, "", ".nt"), triples(data))),
        server::close);
  }

  private static Engine blazegraph(Path folder) throws IOException, InterruptedException {
    installed("blazegraph/war");
    return process(folder, "/blazegraph/sparql", script("start-blazegraph"), "%d");
  }

  /** A server whose data goes with DELETE and comes with POST. {@code %d} stands for its port. */
  private static Engine process(Path folder, String path, String... command)
      throws IOException, InterruptedException {
    String port = Integer.toString(Virtuoso.freePort());
    String url = "http://127.0.0.1:" + port + path;
    Path log = folder.resolve("server.log");
    Process server =
        new ProcessBuilder(Stream.of(command).map(word -> word.equals("%d") ? port : word).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
    for (int tries = 0; !answers(url); tries++) {
      assertThat(server.isAlive() && tries < 1200).as(() -> read(log)).isTrue();
      Thread.sleep(100);
    }
    return new Engine(
        data -> {
          assertThat(send(HttpRequest.newBuilder(URI.create(url)).DELETE())).isEqualTo(200);
          assertThat(
                  send(
                      HttpRequest.newBuilder(URI.create(url))
                          .header("Content-Type", "text/turtle;charset=UTF-8")
                          .POST(HttpRequest.BodyPublishers.ofString(triples(data)))))
              .isEqualTo(200);
          return url;
        },
        () -> server.destroyForcibly().onExit().join());
  }

  private static boolean answers(String url) throws InterruptedException {
    try {
      return send(HttpRequest.newBuilder(URI.create(url + "?query=SELECT%20*%20%7B%7D"))) == 200;
    } catch (IOException notYet) {
      return false;
    }
  }

  private static int send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.discarding()).statusCode();
  }

  private static String triples(Graph data) {
    return RDFWriter.source(data).lang(Lang.NT).asString();
  }

  private static String read(Path log) {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private static String script(String name) {
    return Prerequisites.root().resolve("config/engines").resolve(name).toString();
  }

  private static String installed(String name) {
    return Prerequisites.engine(name).toString();
  }
}
