package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.OptionValues;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give a view its input: a query and a source, or saved results. */
final class InputOptions {
  @Option(
      names = {"-q", "--query"},
      paramLabel = "FILE",
      description =
          "The query. With -r, it only describes the results. compare also takes a folder.")
  private @Nullable Path queryFile;

  @Option(
      names = "--sparql",
      paramLabel = "TEXT",
      description = "The query itself, in place of -q.")
  private @Nullable String queryText;

  @Option(
      names = {"-r", "--results"},
      paramLabel = "FILE",
      description = "Saved results: JSON, XML, CSV or TSV; - for standard input.")
  private @Nullable String results;

  @Mixin private SourceOptions source = new SourceOptions();

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates the fields of saved CSV, or tab.")
  private @Nullable String delimiter;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "How many lines stand above the header of saved CSV or TSV.")
  private int skipLines = -1;

  @Option(
      names = "--no-header",
      description = "Saved CSV or TSV starts with a row, and not with the names of its columns.")
  private boolean noHeader;

  SourceOptions source() {
    return source;
  }

  /** Whether {@code -q} names a folder of queries. */
  boolean namesFolder() {
    return queryFile != null && Files.isDirectory(queryFile);
  }

  /**
   * Each query of that folder over the one source, by its file name. The caller closes the source.
   */
  Map<String, Input> openEach(Terminal terminal) {
    Path folder = requireNonNull(queryFile);
    if (results != null || queryText != null || !source.isGiven()) {
      throw new UsageException(
          "a folder of queries runs on -d FILE, --store DIR or --endpoint URL, and takes neither -r nor --sparql.");
    }
    Map<String, SelectQuery> queries = new TreeMap<>();
    Stream.ofNullable(folder.toFile().list())
        .flatMap(Arrays::stream)
        .sorted()
        .filter(name -> name.matches("(?i)[^.].*\\.(rq|sparql)"))
        .forEach(name -> queries.put(name, read(folder.resolve(name))));
    if (queries.isEmpty()) {
      throw new UnflatException(
          folder + ": the folder has no queries. End their names in .rq or .sparql.");
    }
    if (!source.isEndpoint()) {
      queries.values().forEach(SelectQuery::requireSyntax);
    }
    Source data = source.open(terminal).orElseThrow();
    // Each input is made when it is asked for, so that a study holds one result at a time.
    return Maps.transformValues(queries, query -> Input.of(data, query));
  }

  /** The files that are read, which no output may replace. */
  List<Path> files() {
    return Streams.concat(
            source.files().stream(),
            Stream.ofNullable(queryFile),
            Stream.ofNullable(results).map(Path::of))
        .toList();
  }

  /** Reads the input. The caller closes its source, if it has one. */
  Input open(Terminal terminal) {
    Optional<SelectQuery> query = query();
    if (results != null) {
      return described(read(results, terminal), query, source.open(terminal), source.access());
    }
    if (query.isPresent() && !source.isGiven()) {
      throw new UsageException(
          "the query has nothing to run on. Add -d FILE, --store DIR or --endpoint URL; or -r FILE, for its saved results.");
    }
    if (!source.isEndpoint()) {
      // A mistake in the query should not have to wait for the data to load.
      query.ifPresent(SelectQuery::requireSyntax);
    }
    return source
        .open(terminal)
        .map(data -> query.map(asked -> Input.of(data, asked)).orElseGet(() -> Input.of(data)))
        .orElseGet(Input::none);
  }

  /** Saved results with the query that gave them, and with the labels of some data. */
  private static Input described(
      Rows rows, Optional<SelectQuery> query, Optional<Source> data, AccessOptions access) {
    Origin saved = rows.origin().withPrefixes(access.prefixes());
    Origin origin = query.map(saved::withQuery).orElse(saved);
    return Input.of(
        rows.withOrigin(
            data.map(given -> origin.withLabels(given.origin().labels())).orElse(origin)));
  }

  private Optional<SelectQuery> query() {
    if (queryFile != null && queryText != null) {
      throw new UsageException("-q and --sparql both give the query. Leave one of them out.");
    }
    if (queryFile != null) {
      return Optional.of(read(queryFile));
    }
    return Optional.ofNullable(queryText)
        .map(text -> SelectQuery.parse(text, "--sparql", source.access().prefixes()));
  }

  private SelectQuery read(Path query) {
    return SelectQuery.read(query, source.access().prefixes(), source.access().encoding());
  }

  private Rows read(String file, Terminal terminal) {
    SavedResults reader = source.access().results(terminal).skipLines(skipLines).header(!noHeader);
    if (delimiter != null) {
      reader = reader.delimiter(OptionValues.delimiter(delimiter));
    }
    return file.equals("-")
        ? reader.read(terminal.in(), "standard input")
        : reader.read(Path.of(file));
  }
}
