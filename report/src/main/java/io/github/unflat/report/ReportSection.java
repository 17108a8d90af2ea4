package io.github.unflat.report;

import io.github.unflat.internal.SourceNames;
import io.github.unflat.option.Options;
import io.github.unflat.report.internal.plan.Checks;
import io.github.unflat.report.internal.yaml.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One section of a report: a heading, some prose, and a view of a query, of saved results or of a
 * step file. Immutable. Its texts are as written, with any <code>${name}</code> still in them.
 */
public final class ReportSection {
  private final Yaml keys;

  ReportSection(Yaml keys) {
    this.keys = keys;
  }

  Yaml keys() {
    return keys;
  }

  /** Starts a section with this heading. */
  public static Builder builder(String heading) {
    return new Builder(Yaml.NOTHING.with("heading", Yaml.of(heading)));
  }

  /** A builder that starts with all that this one says. */
  public Builder toBuilder() {
    return new Builder(keys);
  }

  /** The heading; empty if the file gives none, which a run refuses. */
  public String heading() {
    return keys.get("heading").text();
  }

  /** The prose below the heading, if any. */
  public Optional<String> text() {
    return keys.find("text").map(Yaml::text);
  }

  /** The file that holds the query, if the section names one. */
  public Optional<Path> query() {
    return keys.find("query").map(Yaml::path);
  }

  /** The text of the query, if the section holds it. */
  public Optional<String> sparql() {
    return keys.find("sparql").map(Yaml::text);
  }

  /** The file of saved results, if any. */
  public Optional<Path> results() {
    return keys.find("results").map(Yaml::path);
  }

  /** The builder's step file, if any. */
  public Optional<Path> steps() {
    return keys.find("steps").map(Yaml::path);
  }

  /** The builder's steps, if they stand in the report itself. */
  public Optional<String> question() {
    return keys.find("question").map(Yaml::text);
  }

  /** The name of the view; empty where the section takes the default. */
  public Optional<String> view() {
    return keys.find("view").map(Yaml::text);
  }

  /** The options of the view. */
  public Options options() {
    return OptionKeys.read(keys.get("options"));
  }

  /** The earlier data or results that it is compared with: paths, or the address of an endpoint. */
  public List<String> before() {
    return keys.get("before").items().stream()
        .map(item -> SourceNames.isEndpoint(item.text()) ? item.text() : item.path().toString())
        .toList();
  }

  /** What its answers should be, if it is a check. */
  public Optional<Check.Expectation> expect() {
    return Checks.expectation(keys);
  }

  /** The formats and output files that get this section, as written; empty for all. */
  public List<String> only() {
    return keys.get("only").items().stream().map(Yaml::text).toList();
  }

  /** The source that takes the place of the report's, if any. */
  public Optional<ReportSource> source() {
    return keys.find("source").map(ReportSource::new);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReportSection same && keys.equals(same.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  /** Collects the keys of a section. They are checked when the report is. */
  public static final class Builder {
    private Yaml keys;

    private Builder(Yaml keys) {
      this.keys = keys;
    }

    /** Replaces the heading. */
    public Builder heading(String heading) {
      keys = keys.with("heading", Yaml.of(heading));
      return this;
    }

    /** Plain text below the heading. A section may have nothing else. */
    public Builder text(String prose) {
      keys = keys.with("text", Yaml.of(prose));
      return this;
    }

    /** The file that holds the query, in place of any query given before. */
    public Builder query(Path file) {
      keys = keys.without(List.of("sparql")).with("query", Yaml.of(file.toString()));
      return this;
    }

    /** The query itself, in place of any given before. */
    public Builder sparql(String query) {
      keys = keys.without(List.of("query")).with("sparql", Yaml.of(query));
      return this;
    }

    /** Saved results. A query then only describes them, and does not run. */
    public Builder results(Path file) {
      keys = keys.with("results", Yaml.of(file.toString()));
      return this;
    }

    /** What separates the fields of saved CSV. By default it is guessed. */
    public Builder delimiter(char delimiter) {
      keys = keys.with("delimiter", Yaml.of(delimiter == '\t' ? "tab" : String.valueOf(delimiter)));
      return this;
    }

    /** How many lines stand above the header of saved CSV or TSV. By default it is guessed. */
    public Builder skipLines(int lines) {
      keys = keys.with("skip-lines", Yaml.of(Integer.toString(lines)));
      return this;
    }

    /** Whether saved CSV or TSV starts with the names of its columns, as it does by default. */
    public Builder header(boolean present) {
      keys = keys.with("no-header", Yaml.of(Boolean.toString(!present)));
      return this;
    }

    /** A builder's step file. It goes with neither a query nor results. */
    public Builder steps(Path file) {
      keys = keys.without(List.of("question")).with("steps", Yaml.of(file.toString()));
      return this;
    }

    /** The builder's steps themselves, one a line, in place of a step file. */
    public Builder question(String steps) {
      keys = keys.without(List.of("steps")).with("question", Yaml.of(steps));
      return this;
    }

    /** An installed view, by name. The default is {@code nested}, and {@code flat} for steps. */
    public Builder view(String name) {
      keys = keys.with("view", Yaml.of(name));
      return this;
    }

    /** The options of the view, in place of any given before. */
    public Builder options(Options options) {
      keys = keys.with("options", OptionKeys.of(options));
      return this;
    }

    /**
     * Makes it a difference, from earlier RDF files (one a call), a store, an endpoint or saved
     * results.
     */
    public Builder before(String pathOrEndpoint) {
      keys = keys.adding("before", Yaml.of(pathOrEndpoint));
      return this;
    }

    /** Makes it a check. See {@link ReportRun#checks}. */
    public Builder expect(Check.Expectation answers) {
      keys = keys.with("expect", Yaml.of(answers.word()));
      return this;
    }

    /** Adds a format, or one of the report's outputs, that gets this section. By default all do. */
    public Builder only(String formatOrOutput) {
      keys = keys.adding("only", Yaml.of(formatOrOutput));
      return this;
    }

    /** A source in place of the report's. */
    public Builder source(ReportSource source) {
      keys = keys.with("source", source.keys());
      return this;
    }

    /** What has been said so far. The builder can go on. */
    public ReportSection build() {
      return new ReportSection(keys);
    }
  }
}
