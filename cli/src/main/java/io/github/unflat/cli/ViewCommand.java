package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.unflat.Note;
import io.github.unflat.compare.CompareView;
import io.github.unflat.compare.Comparison;
import io.github.unflat.diff.DiffView;
import io.github.unflat.source.Source;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The command of one view. */
@Command
final class ViewCommand implements Runnable {
  private static final String EXIT_CODE = "--exit-code";

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Spec private @Nullable CommandSpec parsed;

  private final View view;
  private final Terminal terminal;

  private ViewCommand(View view, Terminal terminal) {
    this.view = view;
    this.terminal = terminal;
  }

  static CommandSpec spec(View view, Terminal terminal) {
    ViewCommand command = new ViewCommand(view, terminal);
    CommandSpec spec = CommandSpec.forAnnotatedObject(command).name(view.command());
    spec.usageMessage().description(view.description().replace("%", "%%"));
    spec.usageMessage()
        .footer(
            "",
            "Formats: " + Format.all(view).stream().map(Format::name).collect(joining(", ")) + ".");
    if (view instanceof DiffView) {
      spec.addOption(
          OptionSpec.builder(EXIT_CODE)
              .type(boolean.class)
              .arity("0")
              .description("Ends with status 3 if anything differs, or a side lacks rows.")
              .build());
    }
    command.output.declare(spec, List.of(view));
    return spec;
  }

  @Override
  public void run() {
    List<Source> opened = new ArrayList<>();
    try {
      if (view instanceof CompareView && input.namesFolder()) {
        output.write(
            view,
            "csv",
            () -> {
              Map<String, Input> study = input.openEach(terminal);
              study.values().forEach(given -> given.source().ifPresent(opened::add));
              return Comparison.ofEach(study, output.options(view));
            },
            input.files(),
            terminal);
      } else {
        List<Presentation> shown = new ArrayList<>();
        Supplier<Presentation> compute =
            () -> {
              Input given = input.open(terminal);
              given.source().ifPresent(opened::add);
              shown.add(
                  view.present(
                      given.opening(() -> input.source().further(terminal)),
                      input.source().access().withEncoding(output.options(view))));
              return shown.get(0);
            };
        FailedCheck.after(
            () -> output.write(view, compute, input.files(), terminal),
            () -> shown.stream().findFirst().flatMap(this::difference));
      }
    } finally {
      opened.forEach(Source::close);
    }
  }

  /** Why {@code --exit-code} fails, if it was given and does. */
  private Optional<String> difference(Presentation shown) {
    OptionSpec flag =
        view instanceof DiffView ? requireNonNull(parsed).findOption(EXIT_CODE) : null;
    if (flag == null || !Boolean.TRUE.equals(flag.getValue())) {
      return Optional.empty();
    } else if (shown.notes().stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL)) {
      return Optional.of("a side lacks rows, so the results may differ.");
    }
    return Stream.of("added", "removed", "changed")
            .allMatch(kind -> Objects.equals(shown.stats().get(kind), 0))
        ? Optional.empty()
        : Optional.of("the results differ.");
  }
}
