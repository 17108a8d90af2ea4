package io.github.unflat.report;

import io.github.unflat.report.internal.plan.ReportKeys;
import io.github.unflat.report.internal.yaml.Yaml;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the queries of a report run, and how that source is read: a {@code source:} of the file.
 * Immutable. Credentials are no part of it; give them with {@link ReportRun.Builder#access}.
 */
public final class ReportSource {
  private final Yaml keys;

  ReportSource(Yaml keys) {
    this.keys = keys;
  }

  Yaml keys() {
    return keys;
  }

  /** A builder that names no data yet, and has the default settings. */
  public static Builder builder() {
    return new Builder(Yaml.NOTHING);
  }

  /** These RDF files, with the default settings. */
  public static ReportSource files(Path... files) {
    return builder().files(List.of(files)).build();
  }

  /** A builder that starts with all that this one says. */
  public Builder toBuilder() {
    return new Builder(keys);
  }

  /** The RDF files; none, if the source is of another kind. */
  public List<Path> data() {
    return keys.get("data").items().stream().map(Yaml::path).toList();
  }

  /** The folder of the TDB2 store, if the source is one. */
  public Optional<Path> store() {
    return keys.get("store").items().stream().findFirst().map(Yaml::path);
  }

  /** The address or name of the endpoint, if the source is one. */
  public Optional<String> endpoint() {
    return keys.get("endpoint").items().stream().findFirst().map(Yaml::text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReportSource same && keys.equals(same.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  /** Collects the keys of a source. Values are checked when the report is. */
  public static final class Builder {
    private Yaml keys;

    private Builder(Yaml keys) {
      this.keys = keys;
    }

    /** RDF files, in place of any data named before. */
    public Builder files(List<Path> files) {
      keys =
          keys.without(ReportKeys.LOCATIONS)
              .with("data", Yaml.of(files.stream().map(file -> Yaml.of(file.toString())).toList()));
      return this;
    }

    /** A TDB2 store, in place of any data named before. */
    public Builder store(Path folder) {
      keys = keys.without(ReportKeys.LOCATIONS).with("store", Yaml.of(folder.toString()));
      return this;
    }

    /**
     * An endpoint's URL, {@code wikidata} or {@code dbpedia}, in place of any data named before.
     */
    public Builder endpoint(String address) {
      keys = keys.without(ReportKeys.LOCATIONS).with("endpoint", Yaml.of(address));
      return this;
    }

    /** Adds a prefix that queries need not declare. */
    public Builder prefix(String name, String iri) {
      keys = keys.with("prefix", keys.get("prefix").with(name, Yaml.of(iri)));
      return this;
    }

    /** Adds a language for labels, the best first. */
    public Builder language(String tag) {
      keys = keys.adding("lang", Yaml.of(tag));
      return this;
    }

    /** Adds a property that gives labels, as an IRI or a prefixed name. */
    public Builder labelProperty(String iri) {
      keys = keys.adding("label-property", Yaml.of(iri));
      return this;
    }

    /** Whether labels are looked up. They are by default. */
    public Builder labels(boolean lookUp) {
      keys = keys.with("no-labels", Yaml.of(Boolean.toString(!lookUp)));
      return this;
    }

    /** The encoding of files that are not UTF-8. */
    public Builder encoding(Charset charset) {
      keys = keys.with("encoding", Yaml.of(charset.name()));
      return this;
    }

    /** Whether a result that was cut short is marked as partial. By default it is refused. */
    public Builder allowPartial(boolean allow) {
      keys = keys.with("allow-partial", Yaml.of(Boolean.toString(allow)));
      return this;
    }

    /** How long one request to an endpoint may take. Five minutes by default. */
    public Builder timeout(Duration limit) {
      keys =
          keys.with(
              "timeout",
              Yaml.of(
                  BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString()));
      return this;
    }

    /** Tells an endpoint who is asking. */
    public Builder userAgent(String agent) {
      keys = keys.with("user-agent", Yaml.of(agent));
      return this;
    }

    /** What has been said so far. The builder can go on. */
    public ReportSource build() {
      return new ReportSource(keys);
    }
  }
}
