package io.github.unflat.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Shell completion. */
@Command(
    name = "completion",
    description = "Prints a completion script for Bash and Zsh: source <(unflat completion)")
final class CompletionCommand implements Runnable {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.print(AutoComplete.bash("unflat", Commands.build(terminal, "")));
  }
}
