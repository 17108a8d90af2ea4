package io.github.unflat.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.OutputFiles;
import io.github.unflat.option.Options;
import io.github.unflat.report.internal.plan.Relocation;
import io.github.unflat.report.internal.plan.ReportKeys;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.report.internal.yaml.YamlReader;
import io.github.unflat.report.internal.yaml.YamlWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Several sections that are written to several files in one run: what a report file says.
 * Immutable.
 *
 * <pre>{@code
 * Report report =
 *     Report.builder()
 *         .title("Films")
 *         .source(ReportSource.files(Path.of("films.ttl")))
 *         .section(ReportSection.builder("Cast").query(Path.of("films.rq")).build())
 *         .output(Path.of("films.html"))
 *         .build();
 * report.run();
 * report.save(Path.of("films.yaml"));
 * }</pre>
 *
 * <p>A path that was read starts at the folder of its report file, and one given in code at the
 * working folder. The views and renderers that a report names must be installed when it runs.
 */
public final class Report {
  private final Yaml keys;

  Report(Yaml keys) {
    this.keys = keys;
  }

  Yaml keys() {
    return keys;
  }

  /** Starts a report with no sections. */
  public static Builder builder() {
    return new Builder(Yaml.NOTHING.with("version", Yaml.of(ReportKeys.VERSION)));
  }

  /**
   * Reads a report file. The files that it names are not opened until it is checked or run.
   *
   * @throws UnflatException with the line, if it is not YAML, or has another version or an unknown
   *     key
   */
  public static Report read(Path file) {
    return read(file, null, note -> {});
  }

  /**
   * Reads a report file, as {@link #read(Path)} does.
   *
   * @param encoding null for UTF-8, or a guess if the file is not that
   * @param remarks is told of such a guess
   */
  public static Report read(Path file, @Nullable Charset encoding, Consumer<Note> remarks) {
    return parse(Decoding.read(file, encoding, remarks), file);
  }

  /**
   * Reads a report from text, as {@link #read(Path)} does.
   *
   * @param file names the text in messages, and paths start at its folder; it need not exist
   */
  public static Report parse(String yaml, Path file) {
    return new Report(
        ReportKeys.check(
            YamlReader.read(file, yaml)
                .orElseThrow(
                    () ->
                        UnflatException.at(
                            file.toString(),
                            0,
                            0,
                            "the file is empty. Start it with \"version: 1\"."))));
  }

  /** A builder that starts with all that this one says. */
  public Builder toBuilder() {
    return new Builder(keys);
  }

  /** The title as written. Without one, the outputs are headed "Report". */
  public Optional<String> title() {
    return keys.find("title").map(Yaml::text);
  }

  /** The prose below the title, if any. */
  public Optional<String> text() {
    return keys.find("text").map(Yaml::text);
  }

  /** The source of every section that has none of its own. */
  public Optional<ReportSource> source() {
    return keys.find("source").map(ReportSource::new);
  }

  /** Each parameter in order, with its default if it has one. */
  public Map<String, Optional<String>> parameters() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            keys.get("parameters").members(),
            value -> value.isEmpty() ? Optional.<String>empty() : Optional.of(value.text())));
  }

  /** The files that a run writes, each in the format of its extension. */
  public List<Path> outputs() {
    return keys.get("outputs").items().stream().map(Yaml::path).toList();
  }

  /** The options of the renderers. */
  public Options options() {
    return OptionKeys.read(keys.get("options"));
  }

  /** The sections, in order. */
  public List<ReportSection> sections() {
    return keys.get("sections").items().stream().map(ReportSection::new).toList();
  }

  /**
   * Writes every output with the default parameters, whole or not at all. {@link ReportRun} offers
   * more choices.
   *
   * @return the notes and warnings that the outputs carry
   * @throws UnflatException if the report has a mistake or no outputs, or a source or a write fails
   */
  public List<Note> run() {
    try (ReportRun run = ReportRun.of(this).check()) {
      if (run.files().isEmpty()) {
        throw keys.fault("the report has no outputs. Name a file to write.");
      }
      return run.write();
    }
  }

  /**
   * The text of a report file for this folder. Relative paths are rewritten to lead from there to
   * the same files. Comments are not kept, and relative IRIs under {@code sparql} will start there.
   */
  public String toYaml(Path folder) {
    return YamlWriter.write(Relocation.to(folder, keys));
  }

  /**
   * Writes {@link #toYaml} to a file in UTF-8, whole or not at all.
   *
   * @throws UnflatException if the file cannot be written
   */
  public void save(Path file) {
    byte[] yaml = toYaml(file.resolveSibling("")).getBytes(UTF_8);
    new OutputFiles(List.of(file), List.of()).write((target, out) -> out.write(yaml));
  }

  /** The report as YAML, with its paths as they were given. */
  @Override
  public String toString() {
    return YamlWriter.write(keys);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Report same && keys.equals(same.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  /** Collects the parts of a report. They are checked when it is run. */
  public static final class Builder {
    private Yaml keys;

    private Builder(Yaml keys) {
      this.keys = keys;
    }

    /** The title. Like all prose, it may hold <code>${name}</code> for a parameter. */
    public Builder title(String title) {
      keys = keys.with("title", Yaml.of(title));
      return this;
    }

    /** Plain text below the title. */
    public Builder text(String prose) {
      keys = keys.with("text", Yaml.of(prose));
      return this;
    }

    /** The source of every section that has none of its own. */
    public Builder source(ReportSource source) {
      keys = keys.with("source", source.keys());
      return this;
    }

    /** Declares a parameter that each run must give a value. */
    public Builder parameter(String name) {
      keys = keys.with("parameters", keys.get("parameters").with(name, Yaml.NOTHING));
      return this;
    }

    /** Declares a parameter with a default: an IRI, a prefixed name, a number, a date or text. */
    public Builder parameter(String name, String value) {
      keys = keys.with("parameters", keys.get("parameters").with(name, Yaml.of(value)));
      return this;
    }

    /** Adds a file to write, in the format of its extension. */
    public Builder output(Path file) {
      keys = keys.adding("outputs", Yaml.of(file.toString()));
      return this;
    }

    /** The options of the renderers, in place of any given before. */
    public Builder options(Options options) {
      keys = keys.with("options", OptionKeys.of(options));
      return this;
    }

    /** Adds a section at the end. */
    public Builder section(ReportSection section) {
      keys = keys.adding("sections", section.keys());
      return this;
    }

    /** Replaces all the sections. */
    public Builder sections(List<ReportSection> sections) {
      keys = keys.with("sections", Yaml.of(sections.stream().map(ReportSection::keys).toList()));
      return this;
    }

    /** What has been said so far. The builder can go on. */
    public Report build() {
      return new Report(keys);
    }
  }
}
