package io.github.unflat.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Starts the workbench. */
@Command(name = "serve", hidden = true, description = "Starts the workbench in the browser.")
final class ServeCommand {
  @Mixin private SourceOptions source = new SourceOptions();

  final Terminal terminal;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }
}
