package io.github.unflat.cli;

import io.github.unflat.UsageException;
import io.github.unflat.report.ReportSource;
import io.github.unflat.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name data: files, a store or an endpoint. */
final class SourceOptions {
  @Option(
      names = {"-d", "--data"},
      paramLabel = "FILE",
      description = "RDF in any syntax that Jena reads, also .gz. Repeatable.")
  private List<Path> data = new ArrayList<>();

  @Option(names = "--store", paramLabel = "DIR", description = "A TDB2 store, as load makes it.")
  private @Nullable Path store;

  @Option(
      names = "--endpoint",
      paramLabel = "URL",
      description = "A SPARQL endpoint, or wikidata or dbpedia.")
  private @Nullable String endpoint;

  @Mixin private AccessOptions access = new AccessOptions();

  AccessOptions access() {
    return access;
  }

  boolean isGiven() {
    return !data.isEmpty() || store != null || endpoint != null;
  }

  boolean isEndpoint() {
    return endpoint != null;
  }

  /** The files that are read, which no output may replace. */
  List<Path> files() {
    return data;
  }

  private void checkOneIsNamed() {
    if (Stream.of(!data.isEmpty(), store != null, endpoint != null).filter(given -> given).count()
        > 1) {
      throw new UsageException(
          "-d, --store and --endpoint each name the source. Give one of them.");
    }
  }

  /** The flags that were given, as the keys that win over a report's. */
  ReportSource overriding(Terminal terminal) {
    checkOneIsNamed();
    // A mistake in a flag is wrong usage, and no fault of the report.
    access.builder(terminal);
    return location(access.overriding());
  }

  /** Adds where the data is to the keys of a report's source. */
  ReportSource location(ReportSource.Builder keys) {
    Optional.ofNullable(store).ifPresent(keys::store);
    Optional.ofNullable(endpoint).ifPresent(keys::endpoint);
    return (data.isEmpty() ? keys : keys.files(data)).build();
  }

  /** The source, if one is named. The caller closes it. */
  Optional<Source> open(Terminal terminal) {
    checkOneIsNamed();
    Source.Builder builder = access.builder(terminal);
    if (endpoint != null) {
      return Optional.of(builder.endpoint(endpoint));
    }
    return store != null
        ? Optional.of(builder.store(store))
        : data.isEmpty() ? Optional.empty() : Optional.of(builder.files(data));
  }

  /**
   * The settings for a further source, to which credentials go only if it has this one's origin.
   */
  Source.Builder further(Terminal terminal) {
    return access().builder(terminal).credentialsOnlyFor(endpoint);
  }
}
