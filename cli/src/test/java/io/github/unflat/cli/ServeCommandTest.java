package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import io.github.unflat.testing.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest {
  private static String get(String address) throws IOException {
    return Resources.toString(URI.create(address).toURL(), UTF_8);
  }

  @Test
  void servesTheSourceAndItsQueriesUntilItIsStopped() throws Exception {
    PipedInputStream printed = new PipedInputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PipedOutputStream(printed),
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            Map.of(),
            0,
            false);
    String[] arguments = {
      "serve",
      "--port",
      "0",
      "--prefix",
      "ex=http://example.org/",
      "-d",
      Prerequisites.example("films.ttl").toString(),
      "-q",
      Prerequisites.example("films-union.rq").toString()
    };
    FutureTask<Integer> status = new FutureTask<>(() -> Commands.run(arguments, terminal));
    Thread server = new Thread(status);
    server.start();
    String address;
    try {
      address =
          new BufferedReader(new InputStreamReader(printed, UTF_8))
              .readLine()
              .replaceFirst(".*(http\\S+).*", "$1");
      assertThat(address).startsWith("http://127.0.0.1:");
      assertThat(get(address)).contains("films.ttl", "films-union.rq");
      assertThat(
              get(
                  address
                      + "sparql?view=nested&format=text&query="
                      + URLEncoder.encode("SELECT * { ?f ex:starring ?a }", UTF_8)))
          .contains("• Dev Patel");
    } finally {
      server.interrupt();
    }
    assertThat(status.get()).isZero();
    assertThatThrownBy(() -> get(address)).isInstanceOf(IOException.class);
  }

  @Test
  void aPortInUseIsOneMessage() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(Run.of("serve", "--port", taken.getLocalPort()).failure(1))
          .contains("cannot listen", "--port");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--port, 70000",
    "--port, http",
    "--time-limit, 0",
    "--max-queries, -1",
    "--max-rows, 0",
    "--max-upload, 0"
  })
  void aBadBoundIsWrongUsage(String flag, String value) {
    assertThat(Run.of("serve", flag, value).failure(2)).contains(flag);
  }
}
