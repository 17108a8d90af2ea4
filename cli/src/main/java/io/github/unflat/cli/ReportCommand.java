package io.github.unflat.cli;

import com.google.common.io.MoreFiles;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import io.github.unflat.report.Check;
import io.github.unflat.report.Report;
import io.github.unflat.report.ReportRun;
import io.github.unflat.report.ReportSource;
import io.github.unflat.view.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a report file. */
@Command(
    name = "report",
    description = "Writes a report of several sections, as a YAML file describes it.")
final class ReportCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "The report file.")
  private Path file = Path.of("");

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "A parameter's value: an IRI, a prefixed name, a number or text. Repeatable.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A file to write, in place of the report's outputs. Repeatable.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = {"-f", "--format"},
      paramLabel = "NAME",
      description = "Prints in this format, in place of the report's outputs; or the format of -o.")
  private @Nullable String format;

  @Option(names = "--check", description = "Only checks the file, and runs no query.")
  private boolean checksOnly;

  @Mixin private SourceOptions source = new SourceOptions();

  private final DeclaredOptions declared = new DeclaredOptions();
  private final Terminal terminal;

  private ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandSpec spec(Terminal terminal) {
    ReportCommand report = new ReportCommand(terminal);
    CommandSpec spec = CommandSpec.forAnnotatedObject(report);
    report.declared.add(spec, List.of());
    return spec;
  }

  @Override
  public void run() {
    ReportSource overriding = source.overriding(terminal);
    Report report = Report.read(file, source.access().encoding(), terminal::tell);
    Map<Path, Renderer> targets = targets(report);
    Renderer printed = targets.remove(OutputOptions.STANDARD_OUTPUT);
    ReportRun.Builder settings =
        ReportRun.of(report)
            .source(overriding)
            .access(builder -> source.access().authorise(builder, terminal))
            .options(declared.values())
            .onRemark(terminal::tell);
    if (!keepsOutputs(report)) {
      settings.outputs(targets);
    }
    for (String parameter : parameters) {
      int sign = parameter.indexOf('=');
      if (sign < 1) {
        throw new UsageException("--param takes NAME=VALUE, not " + Wording.quote(parameter) + ".");
      }
      settings.parameter(parameter.substring(0, sign), parameter.substring(sign + 1));
    }
    try (ReportRun run = settings.check()) {
      if (checksOnly) {
        terminal.tell(file + " is in order.");
      } else {
        FailedCheck.after(() -> write(run, printed), () -> failure(run.checks()));
      }
    }
  }

  private static Optional<String> failure(List<Check> checks) {
    List<String> failed =
        checks.stream()
            .filter(check -> !check.passed())
            .map(check -> Wording.quote(check.heading()))
            .toList();
    return failed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Wording.count(failed.size(), "check") + " failed: " + Wording.list(failed) + ".");
  }

  private void write(ReportRun run, @Nullable Renderer printed) {
    Set<Note> notes =
        new LinkedHashSet<>(
            ProgressLine.during(
                terminal,
                () -> {
                  if (printed != null) {
                    // A section that is only printed must fail before any file is replaced.
                    run.document(printed);
                  }
                  return run.write();
                }));
    if (printed != null) {
      notes.addAll(
          OutputOptions.print(
              () -> run.document(printed), Format.of(printed), run.options(), terminal));
    }
    notes.forEach(terminal::tell);
    run.files().forEach(target -> terminal.tell("Wrote " + target));
  }

  private boolean keepsOutputs(Report report) {
    return outputs.isEmpty() && format == null && !report.outputs().isEmpty();
  }

  /** What the flags ask for in place of the report's outputs. */
  private Map<Path, Renderer> targets(Report report) {
    Map<Path, Renderer> targets = new LinkedHashMap<>();
    if (keepsOutputs(report)) {
      return targets;
    }
    for (Path target : OutputOptions.targets(outputs)) {
      boolean prints = target.equals(OutputOptions.STANDARD_OUTPUT);
      Renderer renderer =
          Renderers.named(
              prints || (format != null && outputs.size() == 1)
                  ? Objects.requireNonNullElse(format, "text")
                  : MoreFiles.getFileExtension(target));
      if (prints) {
        OutputOptions.checkPrintable(renderer.name(), terminal);
      }
      targets.put(target, renderer);
    }
    return targets;
  }
}
