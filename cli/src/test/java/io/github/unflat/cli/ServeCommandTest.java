package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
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
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest {
  private static final String FILMS = Prerequisites.example("films.ttl").toString();

  private static String get(String address) throws IOException {
    return Resources.toString(URI.create(address).toURL(), UTF_8);
  }

  private interface Visit {
    void to(String address) throws Exception;
  }

  /** Runs the command, visits it and stops it. */
  private static void serve(List<String> flags, Visit visit) throws Exception {
    PipedInputStream printed = new PipedInputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PipedOutputStream(printed),
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            Map.of(),
            0,
            false);
    String[] arguments =
        Stream.concat(Stream.of("serve", "--port", "0"), flags.stream()).toArray(String[]::new);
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
      visit.to(address);
    } finally {
      server.interrupt();
    }
    assertThat(status.get()).isZero();
    assertThatThrownBy(() -> get(address)).isInstanceOf(IOException.class);
  }

  @Test
  void servesTheSourceAndItsQueriesUntilItIsStopped() throws Exception {
    serve(
        List.of(
            "--prefix",
            "ex=http://example.org/",
            "-d",
            FILMS,
            "-q",
            Prerequisites.example("films-union.rq").toString()),
        address -> {
          assertThat(get(address)).contains("films.ttl", "films-union.rq");
          assertThat(
                  get(
                      address
                          + "sparql?view=nested&format=text&query="
                          + URLEncoder.encode("SELECT * { ?f ex:starring ?a }", UTF_8)))
              .contains("• Dev Patel");
        });
  }

  private static HttpResponse<String> post(String address, String body) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(address))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 200",
    "-d FILMS, 403",
    "--allow-host proxy.example, 403",
    "-d FILMS --allow-open, 200"
  })
  void onlyAPrivateServerWithoutASourceOpensDataUnasked(String flags, int status) throws Exception {
    serve(
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(flags)
            .map(flag -> flag.replace("FILMS", FILMS))
            .toList(),
        address ->
            assertThat(post(address + "api/open-files?name=a.ttl&size=0", "").statusCode())
                .isEqualTo(status));
  }

  @Test
  void aDownloadedReportRunsAndNamesFoldersOnlyToItsOwnMachine(@TempDir Path folder)
      throws Exception {
    String form =
        "format=yaml&section=" + URLEncoder.encode("heading=Films&steps=class+:Film", UTF_8);
    Path file = folder.resolve("report.yaml");
    serve(
        List.of("-d", FILMS),
        address -> Files.writeString(file, post(address + "api/report", form).body()));
    assertThat(Run.of("report", file).out()).contains("Sunshine");
    serve(
        List.of("-d", FILMS, "--allow-host", "proxy.example"),
        address ->
            assertThat(post(address + "api/report", form).body())
                .contains("films.ttl")
                .doesNotContain("examples"));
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
