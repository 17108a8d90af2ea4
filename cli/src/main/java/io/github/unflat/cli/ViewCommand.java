package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;

import io.github.unflat.compare.CompareView;
import io.github.unflat.compare.Comparison;
import io.github.unflat.source.Source;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The command of one view. */
@Command
final class ViewCommand implements Runnable {
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private OutputOptions output = new OutputOptions();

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
        output.write(
            view,
            () -> {
              Input given = input.open(terminal);
              given.source().ifPresent(opened::add);
              return view.present(
                  given, input.source().access().withEncoding(output.options(view)));
            },
            input.files(),
            terminal);
      }
    } finally {
      opened.forEach(Source::close);
    }
  }
}
