package io.github.unflat.report;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.internal.OutputFiles;
import io.github.unflat.option.OptionSpelling;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import io.github.unflat.report.internal.plan.Checks;
import io.github.unflat.report.internal.plan.Provenance;
import io.github.unflat.report.internal.plan.ReportChecker;
import io.github.unflat.report.internal.plan.ReportKeys;
import io.github.unflat.report.internal.plan.ReportPlan;
import io.github.unflat.report.internal.plan.SectionEvaluator;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.source.Source;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a report that has been checked. A section is evaluated when it is first needed, and at
 * most once. Close the run to close its sources. It is not for several threads.
 *
 * <pre>{@code
 * try (ReportRun run = ReportRun.of(report).parameter("born", "1980").check()) {
 *   run.write();
 * }
 * }</pre>
 *
 * <p>Its messages and notes name an option by its key in a report file.
 */
public final class ReportRun implements AutoCloseable {
  private final OptionSpelling spelling = ReportKeys.spelling();
  private final ReportPlan plan;
  private final Options options;
  private final Map<Path, Renderer> targets;
  private final OutputFiles files;
  private final SectionEvaluator evaluator;

  private ReportRun(Builder settings) {
    Consumer<Note> listener = settings.remarks;
    Consumer<Note> remarks = note -> listener.accept(spelling.respell(note));
    Consumer<Source.Builder> access = settings.access;
    Yaml report = settings.report.keys();
    plan =
        respelling(
            () ->
                new ReportChecker(
                        report,
                        settings.source.keys(),
                        settings.parameters,
                        remarks,
                        !settings.answers.isEmpty())
                    .plan());
    options = plan.options().with(settings.options);
    targets = settings.outputs == null ? byExtension(plan.outputs()) : settings.outputs;
    files =
        new OutputFiles(
            targets.keySet(),
            Stream.concat(
                    report.file().stream(),
                    plan.parts().stream().flatMap(part -> part.files().stream()))
                .toList());
    Map<ReportPlan.Part, Input> answers = new IdentityHashMap<>();
    Streams.forEachPair(plan.parts().stream(), settings.answers.stream(), answers::put);
    evaluator =
        new SectionEvaluator(
            () -> {
              Source.Builder builder = Source.builder();
              access.accept(builder);
              return builder.onRemark(remarks);
            },
            answers);
  }

  /** Starts the settings of a run. Without any, it does what the report says. */
  public static Builder of(Report report) {
    return new Builder(report);
  }

  /** The files that {@link #write} writes, in order. */
  public List<Path> files() {
    return List.copyOf(targets.keySet());
  }

  /** The options of the renderers: the report's, and then those of this run. */
  public Options options() {
    return options;
  }

  /**
   * Writes every file, or none: after a failure, earlier files of those names are as they were.
   *
   * @return the notes and warnings that the files carry, each once
   * @throws UnflatException if a section fails, or a file cannot be written
   */
  public List<Note> write() {
    sections(
        part ->
            part.isChecked()
                || targets.entrySet().stream()
                    .anyMatch(target -> part.goesTo(target.getKey(), target.getValue())));
    Set<Note> notes = new LinkedHashSet<>();
    files.write(
        (file, out) -> {
          Renderer format = requireNonNull(targets.get(file));
          Document document = document(part -> part.goesTo(file, format));
          Format.of(format)
              .write(() -> document, options, out)
              .forEach(note -> notes.add(spelling.respell(note)));
        });
    return List.copyOf(notes);
  }

  /**
   * The sections that are meant for a format, to be rendered elsewhere than in a file. Use the
   * document before the run is closed.
   *
   * @throws UnflatException if a section fails
   */
  public Document document(Renderer format) {
    return document(part -> part.goesTo(null, format));
  }

  /**
   * The outcome of every section's {@code expect}, in order, whichever outputs the section goes to.
   * A failed check does not stop a run: look here to fail a build.
   *
   * @throws UnflatException if such a section fails
   */
  public List<Check> checks() {
    return respelling(() -> evaluator.checks(plan.parts()));
  }

  private Document document(Predicate<ReportPlan.Part> wanted) {
    List<Block> blocks = new ArrayList<>(Lists.transform(plan.introduction(), NoteBlock::new));
    List<Section> sections = sections(wanted);
    if (!checks().isEmpty()) {
      blocks.add(0, new NoteBlock(Checks.headline(checks())));
      blocks.add(Checks.summary(checks()));
    }
    blocks.addAll(sections);
    return new Document(plan.title(), blocks)
        .withNotes(
            Provenance.of(
                plan.parts().stream().filter(wanted.or(ReportPlan.Part::isChecked)).toList()))
        .mapNotes(spelling::respell);
  }

  private List<Section> sections(Predicate<ReportPlan.Part> wanted) {
    return respelling(() -> evaluator.evaluate(plan.parts().stream().filter(wanted).toList()));
  }

  private <T> T respelling(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnflatException e) {
      String message = spelling.respell(String.valueOf(e.getMessage()));
      throw message.equals(e.getMessage())
          ? e
          : e instanceof UsageException ? new UsageException(message) : e.reworded(message);
    }
  }

  private static Map<Path, Renderer> byExtension(List<Path> files) {
    return Maps.toMap(files, file -> Renderers.named(MoreFiles.getFileExtension(file)));
  }

  /** Closes the sources that the run has opened. */
  @Override
  public void close() {
    evaluator.close();
  }

  /** What one run does differently from its report. */
  public static final class Builder {
    private final Report report;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private ReportSource source = ReportSource.builder().build();
    private Consumer<Source.Builder> access = builder -> {};
    private Options options = Options.none();
    private List<Input> answers = List.of();
    private @Nullable Map<Path, Renderer> outputs;
    private Consumer<Note> remarks = note -> {};

    private Builder(Report report) {
      this.report = report;
    }

    /** The value of a parameter that the report declares, written as it would be in the file. */
    public Builder parameter(String name, String value) {
      parameters.put(name, value);
      return this;
    }

    /**
     * Settings that win, key by key, over those of every source in the report. Prefixes are added.
     */
    public Builder source(ReportSource overriding) {
      source = overriding;
      return this;
    }

    /**
     * Sets what a report cannot: credentials, headers, and leave to reach the network. It is called
     * for each source before the report's own settings, so credentials go to every endpoint named.
     */
    public Builder access(Consumer<Source.Builder> setUp) {
      access = setUp;
      return this;
    }

    /**
     * Gives each section its input, in order, for a program that has its data open already. The
     * report's sources and saved results are then only named, and never opened.
     *
     * @throws IllegalArgumentException unless there is one input for each section
     */
    public Builder answers(List<Input> inputs) {
      checkArgument(inputs.size() == report.sections().size(), "Each section needs one input.");
      answers = List.copyOf(inputs);
      return this;
    }

    /** Options of the renderers, which win over the report's. */
    public Builder options(Options overriding) {
      options = overriding;
      return this;
    }

    /**
     * Files in place of the report's outputs, each in the format of its extension.
     *
     * @throws UsageException if no installed renderer has an extension
     */
    public Builder outputs(List<Path> files) {
      return outputs(byExtension(files));
    }

    /** Files in place of the report's outputs, each with its format. There may be none. */
    public Builder outputs(Map<Path, Renderer> files) {
      outputs = ImmutableMap.copyOf(files);
      return this;
    }

    /** Who is told what was guessed or repaired while input was read. By default nobody is. */
    public Builder onRemark(Consumer<Note> listener) {
      remarks = listener;
      return this;
    }

    /**
     * Checks the report, its queries and its outputs. No source is opened, and nothing is written.
     *
     * @throws UnflatException with the line or the section of the first mistake
     */
    public ReportRun check() {
      return new ReportRun(this);
    }
  }
}
