package io.github.unflat.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A loopback server for what real endpoints cannot be made to do. It plays its replies in order.
 */
final class Stub implements AutoCloseable {
  static final String ONE_ROW =
      "{\"head\":{\"vars\":[\"s\"]},\"results\":{\"bindings\":[{\"s\":{\"type\":\"uri\",\"value\":\"http://example.org/a\"}}]}}";

  record Request(
      String method,
      String address,
      String body,
      String query,
      com.sun.net.httpserver.Headers headers) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  private final List<com.sun.net.httpserver.HttpHandler> replies = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  Stub() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          String form = exchange.getRequestURI().getRawQuery() + body;
          requests.add(
              new Request(
                  exchange.getRequestMethod(),
                  exchange.getRequestURI().toString(),
                  body,
                  URLDecoder.decode(form.replaceFirst(".*query=", ""), UTF_8),
                  exchange.getRequestHeaders()));
          replies.get(Math.min(requests.size(), replies.size()) - 1).handle(exchange);
        });
    server.start();
  }

  /** Adds a reply. The last one is repeated. Headers come as name and value in turn. */
  Stub then(int status, String body, String... headers) {
    return then(status, body.getBytes(UTF_8), headers);
  }

  Stub then(int status, byte[] body, String... headers) {
    return then(
        exchange -> {
          for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
          }
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
  }

  Stub then(com.sun.net.httpserver.HttpHandler reply) {
    replies.add(reply);
    return this;
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/sparql";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
