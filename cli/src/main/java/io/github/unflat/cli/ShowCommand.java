package io.github.unflat.cli;

import io.github.unflat.source.Source;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the view that the query asks for. */
@Command(
    name = "show",
    description = "Shows a result in the view that its query asks for.",
    footer = {
      "",
      "VIEW BY gives the lattice, a #defaultView: comment the nearest view, and all else the nested table."
    })
final class ShowCommand implements Runnable {
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private final Terminal terminal;

  private ShowCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandSpec spec(Terminal terminal) {
    ShowCommand command = new ShowCommand(terminal);
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    command.output.declare(spec, List.of(Views.named("show")));
    return spec;
  }

  @Override
  public void run() {
    // Saved results may bring their query, so the view and its formats are known only now.
    Input given = ProgressLine.during(terminal, () -> input.open(terminal));
    try {
      View view = Views.askedFor(given);
      output.write(
          view,
          () -> view.present(given, input.source().access().withEncoding(output.options(view))),
          input.files(),
          terminal);
    } finally {
      given.source().ifPresent(Source::close);
    }
  }
}
