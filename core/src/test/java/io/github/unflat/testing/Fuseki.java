package io.github.unflat.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetGraph;

/** A real Fuseki on loopback, which remembers the queries that it is sent. */
public final class Fuseki implements AutoCloseable {
  private final FusekiServer server;
  private final List<String> queries = new CopyOnWriteArrayList<>();

  public Fuseki(DatasetGraph data) {
    jakarta.servlet.Filter recorder =
        (request, response, chain) -> {
          queries.add(String.valueOf(request.getParameter("query")));
          chain.doFilter(request, response);
        };
    server =
        FusekiServer.create()
            .loopback(true)
            .port(0)
            .addFilter("/*", recorder)
            .add("/data", data, false)
            .build()
            .start();
  }

  public Fuseki(Path file) {
    this(RDFDataMgr.loadDatasetGraph(file.toString()));
  }

  public String url() {
    return "http://127.0.0.1:" + server.getHttpPort() + "/data";
  }

  /** The queries so far. A test may clear it. */
  public List<String> queries() {
    return queries;
  }

  @Override
  public void close() {
    server.stop();
  }
}
