package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The proxy variables, which only a process of its own can be given. */
class ProxyIT {
  @Test
  void proxyIsUsedUnlessTheHostIsExempt(@TempDir Path folder) throws Exception {
    HttpServer endpoint = answering("direct");
    HttpServer proxy = answering("proxied");
    try {
      Shell shell = new Shell(folder);
      String command =
          "env -u http_proxy -u no_proxy HTTP_PROXY=http://127.0.0.1:%d NO_PROXY=%%s ./unflat flat --sparql 'SELECT ?s {}' -f csv --endpoint http://127.0.0.1:%d/"
              .formatted(proxy.getAddress().getPort(), endpoint.getAddress().getPort());
      assertThat(shell.run(command.formatted("other.invalid")).out()).contains("proxied");
      assertThat(shell.run(command.formatted("other.invalid,127.0.0.0/8")).out())
          .contains("direct");
    } finally {
      endpoint.stop(0);
      proxy.stop(0);
    }
  }

  private static HttpServer answering(String word) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(("?s\n\"" + word + "\"\n").getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    return server;
  }
}
