import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** RDF4J as an endpoint on loopback, for tests. DELETE clears it, and a POST of triples loads. */
public final class Rdf4jServer {
  private static final SailRepository STORE = new SailRepository(new MemoryStore());

  private Rdf4jServer() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    int port = Integer.parseInt(arguments[0]);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", Rdf4jServer::answer);
    server.start();
  }

  private static void answer(HttpExchange exchange) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    int status = 200;
    try (RepositoryConnection store = STORE.getConnection()) {
      if (exchange.getRequestMethod().equals("DELETE")) {
        store.clear();
      } else if (String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
          .startsWith("text/turtle")) {
        store.add(exchange.getRequestBody(), RDFFormat.NQUADS);
      } else {
        String form =
            exchange.getRequestMethod().equals("POST")
                ? new String(exchange.getRequestBody().readAllBytes(), UTF_8)
                : exchange.getRequestURI().getRawQuery();
        TupleQuery query =
            store.prepareTupleQuery(URLDecoder.decode(form.replaceFirst("query=", ""), UTF_8));
        query.setMaxExecutionTime(30);
        query.evaluate(new SPARQLResultsJSONWriter(body));
        exchange.getResponseHeaders().add("Content-Type", "application/sparql-results+json");
      }
    } catch (RuntimeException e) {
      status = 500;
      body.reset();
      body.write(e.toString().getBytes(UTF_8));
    }
    exchange.sendResponseHeaders(status, body.size() == 0 ? -1 : body.size());
    exchange.getResponseBody().write(body.toByteArray());
    exchange.close();
  }
}
