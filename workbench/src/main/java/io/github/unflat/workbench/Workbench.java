package io.github.unflat.workbench;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.report.ReportSource;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.workbench.internal.http.Examples;
import io.github.unflat.workbench.internal.http.RequestGate;
import io.github.unflat.workbench.internal.http.Settings;
import io.github.unflat.workbench.internal.limits.Jobs;
import io.github.unflat.workbench.internal.limits.MemoryGuard;
import io.github.unflat.workbench.internal.limits.StoppableRegex;
import io.github.unflat.workbench.internal.server.Routes;
import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;

/**
 * A running, read-only web application on one source. Its tabs and formats are the views and
 * renderers that the starting thread's context class loader offers.
 *
 * <pre>{@code
 * try (Workbench workbench = Workbench.builder().source(source).port(0).start()) {
 *   open(workbench.address());
 * }
 * }</pre>
 */
public final class Workbench implements AutoCloseable {
  private final Javalin server;
  private final Jobs jobs;
  private final String host;

  private Workbench(Settings settings, MemoryGuard memory) {
    host = settings.host();
    if (settings.source().isLocal()) {
      StoppableRegex.install(settings.source().read(DatasetGraph::getContext));
    }
    jobs = new Jobs(settings.bounds(), memory);
    try {
      server = Javalin.create(config -> new Routes(settings, jobs).addTo(config)).start();
    } catch (RuntimeException e) {
      jobs.close();
      Throwable cause = Throwables.getRootCause(e);
      if (cause instanceof IOException || cause instanceof UnresolvedAddressException) {
        String reason = cause.getMessage() == null ? "no such host" : cause.getMessage();
        throw new UnflatException(
            "cannot listen on %s, port %s: %s. Choose another --port or --host."
                .formatted(host, settings.port(), reason),
            e);
      }
      throw e;
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The address of the first page. */
  public URI address() {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
    return URI.create(
        "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + server.port() + "/");
  }

  /** Whether only this machine can reach the server. */
  public boolean isLoopbackOnly() {
    return RequestGate.isLoopback(host);
  }

  /** Stops the server and its running queries. The source stays open. */
  @Override
  public void close() {
    jobs.close();
    server.stop();
  }

  /** Settings, and then {@link #start}. */
  public static final class Builder {
    private final Set<String> hostNames = new HashSet<>();
    private final List<Examples.Example> queries = new ArrayList<>();
    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private final List<String> languages = new ArrayList<>();
    private @Nullable Source source;
    private String sourceName = "your data";
    private ReportSource reportSource = ReportSource.builder().build();
    private Settings.@Nullable Saved results;
    private boolean allowOpen;
    private String host = "127.0.0.1";
    private int port = 8080;
    private boolean allowRemote;
    private Duration timeLimit = Duration.ofMinutes(1);
    private int workers = 4;
    private int rows = 2_000_000;
    private int uploadBytes = 32 << 20;

    private Builder() {}

    /**
     * The data to serve. Without it, the embedded examples are served. A local dataset's context
     * gets an optimizer that lets regular expressions be stopped.
     */
    public Builder source(Source data) {
      source = data;
      return this;
    }

    /** What the pages call the source. */
    public Builder sourceName(String name) {
      sourceName = name;
      return this;
    }

    /** Adds a prefix that queries and steps need not declare, beside those of the data. */
    public Builder prefix(String name, String namespace) {
      prefixes.put(name, namespace);
      return this;
    }

    /** Adds a language in which to prefer labels, in the data that visitors open. */
    public Builder language(String tag) {
      languages.add(tag);
      return this;
    }

    /** Adds a query to the examples. The first one fills the editor. */
    public Builder example(String title, String query) {
      queries.add(new Examples.Example(title, query.strip(), ""));
      return this;
    }

    /** Saved results to show on the first page, as if they had been dropped on it. */
    public Builder results(Rows saved) {
      return results(saved, "results");
    }

    /** The same, with the file name that the page shows and that a downloaded report reads. */
    public Builder results(Rows saved, String fileName) {
      results = new Settings.Saved(saved, fileName);
      return this;
    }

    /**
     * How a downloaded report file names the source. Every visitor can read it. Without it the file
     * names none, and {@code unflat report} takes the source from its flags.
     */
    public Builder reportSource(ReportSource named) {
      reportSource = named;
      return this;
    }

    /**
     * Whether visitors may open RDF files of their own, and endpoints by their address: no by
     * default. The server then sends queries to any address that a visitor types.
     */
    public Builder allowOpen(boolean allow) {
      allowOpen = allow;
      return this;
    }

    /** The address to listen on: loopback by default. There is no login. */
    public Builder host(String address) {
      host = address;
      return this;
    }

    /** The port: 8080 by default, and any free one if it is 0. */
    public Builder port(int number) {
      if (number < 0 || number > 65_535) {
        throw new UsageException("--port takes a number from 0 to 65535, not " + number + ".");
      }
      port = number;
      return this;
    }

    /** Whether only this machine will reach the server: on loopback, and under no further name. */
    public boolean isPrivate() {
      return RequestGate.isLoopback(host) && hostNames.isEmpty();
    }

    /** Adds a name by which browsers may reach the server, such as that of a proxy. */
    public Builder allowHost(String name) {
      hostNames.add(name.toLowerCase(Locale.ROOT));
      return this;
    }

    /** Whether queries may use SERVICE, and FROM on an endpoint. The source has its own say. */
    public Builder allowRemote(boolean allow) {
      allowRemote = allow;
      return this;
    }

    /** How long a request may take, waiting included: one minute by default. */
    public Builder timeLimit(Duration limit) {
      positive("--time-limit", limit.toMillis());
      timeLimit = limit;
      return this;
    }

    /** How many queries run at once: 4 by default. Eight times as many may wait. */
    public Builder concurrentQueries(int count) {
      workers = positive("--max-queries", count);
      return this;
    }

    /** How many rows a query may read: two million by default. */
    public Builder maxRows(int count) {
      rows = positive("--max-rows", count);
      return this;
    }

    /** How large a dropped file may be: 32 MB by default. */
    public Builder maxUploadMegabytes(int megabytes) {
      uploadBytes = Math.min(positive("--max-upload", megabytes), 1024) << 20;
      return this;
    }

    private static int positive(String flag, long number) {
      if (number < 1) {
        throw new UsageException(flag + " must be above zero.");
      }
      return Ints.saturatedCast(number);
    }

    /**
     * Starts the server, and returns once it listens.
     *
     * @throws UnflatException if it cannot listen on the host and port
     */
    public Workbench start() {
      return start(MemoryGuard.ofThisProcess());
    }

    Workbench start(MemoryGuard memory) {
      List<Examples.Example> examples = new ArrayList<>(queries);
      examples.addAll(source == null ? Examples.embedded() : Examples.forAnyData(source.isLocal()));
      return new Workbench(
          new Settings(
              source == null ? Examples.data() : source,
              source == null ? "the examples" : sourceName,
              source == null ? Examples.files() : reportSource,
              Map.copyOf(prefixes),
              List.copyOf(languages),
              examples,
              results,
              host,
              port,
              Set.copyOf(hostNames),
              allowRemote,
              allowOpen,
              new Settings.Bounds(timeLimit, workers, rows, uploadBytes)),
          memory);
    }
  }
}
