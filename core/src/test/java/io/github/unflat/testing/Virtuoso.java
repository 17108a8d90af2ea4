package io.github.unflat.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Virtuoso on loopback, in a folder of its own, which caps replies at 10,000 rows. */
public final class Virtuoso implements AutoCloseable {
  private final Path folder;
  private final int sqlPort = freePort();
  private final int httpPort = freePort();
  private final Process server;

  public Virtuoso(Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(
        folder.resolve("virtuoso.ini"),
        """
        [Database]
        DatabaseFile = virtuoso.db
        [Parameters]
        ServerPort = 127.0.0.1:%d
        DisableUnixSocket = 1
        DirsAllowed = .
        [HTTPServer]
        ServerPort = 127.0.0.1:%d
        ServerThreads = 4
        [SPARQL]
        ResultSetMaxRows = 10000
        """
            .formatted(sqlPort, httpPort));
    server =
        new ProcessBuilder(Prerequisites.program("virtuoso-t").toString(), "-f")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
    assertThat(
            server
                .inputReader()
                .lines()
                .anyMatch(
                    line ->
                        line.contains("Server online at 127.0.0.1:" + sqlPort)
                            || line.contains("Server online at " + sqlPort)))
        .as("Virtuoso has started")
        .isTrue();
  }

  /** Loads Turtle into a graph of its own, and returns the endpoint of that graph. */
  public String load(Path turtle) throws IOException, InterruptedException {
    String name = turtle.getFileName().toString();
    Files.copy(turtle, folder.resolve(name));
    Process client =
        new ProcessBuilder(
                Prerequisites.program("isql-vt").toString(),
                "127.0.0.1:" + sqlPort,
                "dba",
                "dba",
                "exec=DB.DBA.TTLP(file_to_string_output('%s'), '', 'urn:%1$s', 255);"
                    .formatted(name))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
        .contains("Done")
        .doesNotContain("Error");
    client.waitFor();
    return "http://127.0.0.1:" + httpPort + "/sparql?default-graph-uri=urn:" + name;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
