package io.github.unflat.cli;

import io.github.unflat.view.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Runs a builder step file. */
@Command(name = "build", hidden = true, description = "Runs a builder step file.")
final class BuildCommand {
  @Mixin private SourceOptions source = new SourceOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  static CommandSpec spec(Terminal terminal) {
    BuildCommand command = new BuildCommand();
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    command.output.declare(spec, Views.all());
    return spec;
  }
}
