package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;

import io.github.unflat.Note;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.report.ReportSource;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.workbench.Workbench;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts the workbench, and runs until the process or its thread is stopped. */
@Command(name = "serve", description = "Starts the workbench, on the source or on the examples.")
final class ServeCommand implements Runnable {
  private static final int USUAL_PORT = 8080;

  @Mixin private SourceOptions source = new SourceOptions();

  @Option(
      names = {"-q", "--query"},
      paramLabel = "FILE",
      description = "A query for the editor's examples. Repeatable; the first one opens.")
  private List<Path> queries = new ArrayList<>();

  @Option(
      names = {"-r", "--results"},
      paramLabel = "FILE",
      description = "Saved results to show first; - for standard input.")
  private @Nullable String results;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default 8080); 0 takes any free one.")
  private int port = USUAL_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default 127.0.0.1). There is no login.")
  private @Nullable String host;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which browsers reach the server. Repeatable.")
  private List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--allow-open",
      description =
          "Lets visitors open their own RDF files and endpoints. It is on already on loopback, with no source and no --allow-host.")
  private boolean allowOpen;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long a request may take (default 60).")
  private @Nullable Integer timeLimit;

  @Option(
      names = "--max-queries",
      paramLabel = "N",
      description = "How many queries run at once (default 4).")
  private @Nullable Integer maxQueries;

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "How many rows a query may give (default 2000000).")
  private @Nullable Integer maxRows;

  @Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "How large a dropped file may be (default 32).")
  private @Nullable Integer maxUpload;

  private final Terminal terminal;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Workbench.Builder builder = settings();
    builder.allowOpen(allowOpen || (builder.isPrivate() && !source.isGiven() && results == null));
    Optional<Source> data = source.open(terminal);
    try {
      data.ifPresent(
          opened ->
              builder
                  .source(opened)
                  .sourceName(name())
                  .reportSource(reportSource(builder.isPrivate())));
      if (results != null) {
        SavedResults reader = source.access().results(terminal);
        Rows rows =
            results.equals("-")
                ? reader.read(terminal.in(), "standard input")
                : reader.read(Path.of(results));
        builder.results(
            data.map(opened -> rows.withOrigin(rows.origin().withLabels(opened.origin().labels())))
                .orElse(rows),
            results.equals("-")
                ? "standard input"
                : String.valueOf(Path.of(results).getFileName()));
      }
      serve(builder);
    } finally {
      data.ifPresent(Source::close);
    }
  }

  /** All that can be checked before the data loads. */
  private Workbench.Builder settings() {
    AccessOptions access = source.access();
    Workbench.Builder builder = Workbench.builder().port(port).allowRemote(access.allowsRemote());
    access.prefixes().forEach(builder::prefix);
    access.languages().forEach(builder::language);
    hostNames.forEach(builder::allowHost);
    Optional.ofNullable(host).ifPresent(builder::host);
    Optional.ofNullable(timeLimit).map(Duration::ofSeconds).ifPresent(builder::timeLimit);
    Optional.ofNullable(maxQueries).ifPresent(builder::concurrentQueries);
    Optional.ofNullable(maxRows).ifPresent(builder::maxRows);
    Optional.ofNullable(maxUpload).ifPresent(builder::maxUploadMegabytes);
    for (Path file : queries) {
      SelectQuery query = SelectQuery.read(file, access.prefixes(), access.encoding());
      builder.example(query.title().orElse(String.valueOf(file.getFileName())), query.text());
    }
    return builder;
  }

  /** An endpoint's address is not shown, since it may hold a key. */
  private String name() {
    if (source.files().isEmpty()) {
      return source.isEndpoint() ? "a SPARQL endpoint" : "a store";
    }
    return source.files().stream()
        .map(file -> String.valueOf(file.getFileName()))
        .collect(joining(", "));
  }

  /** Other people learn no folder and no address from a report, and nobody learns a key. */
  private ReportSource reportSource(boolean ownMachine) {
    ReportSource given = source.location(ReportSource.builder());
    ReportSource.Builder keys = source.access().overriding();
    UnaryOperator<Path> told =
        path ->
            ownMachine
                ? path.toAbsolutePath().normalize()
                : Objects.requireNonNullElse(path.getFileName(), path);
    given.store().map(told).ifPresent(keys::store);
    given
        .endpoint()
        .filter(address -> ownMachine)
        .map(SourceNames::withoutKeys)
        .ifPresent(keys::endpoint);
    return (given.data().isEmpty() ? keys : keys.files(given.data().stream().map(told).toList()))
        .build();
  }

  private void serve(Workbench.Builder builder) {
    try (Workbench workbench = builder.start()) {
      if (!workbench.isLoopbackOnly()) {
        terminal.tell(
            Note.warning(
                "The workbench has no login, so whoever can reach it can read all the data."));
      }
      if (allowOpen && !builder.isPrivate()) {
        terminal.tell(
            Note.warning(
                "With --allow-open, whoever can reach the workbench can make it send queries to any address, and can read the data that others open."));
      }
      terminal.print("The workbench is at " + workbench.address() + " (Ctrl+C stops it).");
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
