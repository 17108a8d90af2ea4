package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a report file. */
@Command(
    name = "report",
    description = "Writes a report of several sections, as a YAML file describes it.")
final class ReportCommand implements Runnable {
  private static final Path STANDARD_OUTPUT = Path.of("-");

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

  @Spec private @Nullable CommandSpec command;

  private final DeclaredOptions declared = new DeclaredOptions();
  private final Terminal terminal;

  private ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandSpec spec(Terminal terminal) {
    ReportCommand report = new ReportCommand(terminal);
    CommandSpec spec = CommandSpec.forAnnotatedObject(report);
    spec.addMixin("source", CommandSpec.forAnnotatedObject(new SourceOptions()));
    Renderers.all().forEach(renderer -> report.declared.add(spec, renderer.options()));
    return spec;
  }

  @Override
  public void run() {
    try (ReportSources sources =
        new ReportSources(
            requireNonNull(requireNonNull(command).mixins().get("source")).options(), terminal)) {
      Report report = ReportFile.read(file, sources, parameters, terminal);
      Map<Path, Renderer> targets = targets(report);
      List<Path> files =
          targets.keySet().stream().filter(target -> !target.equals(STANDARD_OUTPUT)).toList();
      OutputFiles written =
          new OutputFiles(
              files,
              Stream.concat(
                      Stream.of(file),
                      report.parts().stream().flatMap(part -> part.files().stream()))
                  .toList());
      if (checksOnly) {
        terminal.tell(file + " is in order.");
        return;
      }
      Options options = report.options().with(declared.values());
      Set<Note> notes = new LinkedHashSet<>();
      ReportRun run =
          ProgressLine.during(
              terminal,
              () -> {
                ReportRun evaluated =
                    new ReportRun(
                        report,
                        sources,
                        part ->
                            targets.entrySet().stream()
                                .anyMatch(
                                    target -> part.goesTo(target.getKey(), target.getValue())));
                written.write(
                    (target, out) -> {
                      Renderer renderer = requireNonNull(targets.get(target));
                      Document document = evaluated.document(target, renderer);
                      notes.addAll(document.notes());
                      notes.addAll(renderer.render(document, options, out));
                    });
                return evaluated;
              });
      Renderer printed = targets.get(STANDARD_OUTPUT);
      if (printed != null) {
        notes.addAll(
            OutputOptions.print(
                () -> run.document(STANDARD_OUTPUT, printed),
                Format.of(printed),
                options,
                terminal));
      }
      notes.forEach(terminal::tell);
      files.forEach(target -> terminal.tell("Wrote " + target));
    }
  }

  private Map<Path, Renderer> targets(Report report) {
    List<Path> wanted = outputs.isEmpty() && format == null ? report.outputs() : outputs;
    Map<Path, Renderer> targets = new LinkedHashMap<>();
    for (Path target : wanted.isEmpty() ? List.of(STANDARD_OUTPUT) : wanted) {
      boolean byFlag = target.equals(STANDARD_OUTPUT) || (format != null && wanted.size() == 1);
      targets.put(
          target,
          Renderers.named(
              byFlag
                  ? Objects.requireNonNullElse(format, "text")
                  : MoreFiles.getFileExtension(target)));
    }
    Optional.ofNullable(targets.get(STANDARD_OUTPUT))
        .ifPresent(printed -> OutputOptions.checkPrintable(printed.name(), terminal));
    return targets;
  }
}
