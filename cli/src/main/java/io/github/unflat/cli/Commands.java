package io.github.unflat.cli;

import io.github.unflat.internal.Precedence;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Puts the commands together, one for each installed view and then the fixed ones, and runs one.
 */
final class Commands {
  private Commands() {}

  static int run(String[] arguments, Terminal terminal) {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try {
      Thread.currentThread().setContextClassLoader(Plugins.load(arguments, before));
      ParseResult parsed =
          build(terminal, arguments.length > 0 ? arguments[0] : "").parseArgs(arguments);
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      CommandLine command = last.commandSpec().commandLine();
      if (parsed.isVersionHelpRequested()) {
        terminal.print(
            "unflat "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(not packaged)"));
      } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
        terminal.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      } else if (command.getCommand() instanceof Runnable action) {
        action.run();
      } else {
        terminal.tell(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
        return Failures.WRONG_USAGE;
      }
      return 0;
    } catch (RuntimeException | VirtualMachineError | LinkageError | ServiceConfigurationError e) {
      return Failures.report(e, terminal);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /**
   * The command tree.
   *
   * @param wanted where it names a command, the others are left out, to start sooner
   */
  static CommandLine build(Terminal terminal, String wanted) {
    Map<String, Supplier<CommandSpec>> commands = new LinkedHashMap<>();
    for (View view : Views.all()) {
      commands.putIfAbsent(view.command(), () -> ViewCommand.spec(view, terminal));
    }
    Map<String, Supplier<CommandSpec>> own = new LinkedHashMap<>();
    own.put("show", () -> ShowCommand.spec(terminal));
    own.put("build", () -> BuildCommand.spec(terminal));
    own.put("report", () -> ReportCommand.spec(terminal));
    own.put("load", () -> CommandSpec.forAnnotatedObject(new LoadCommand(terminal)));
    own.put("serve", () -> CommandSpec.forAnnotatedObject(new ServeCommand(terminal)));
    own.put("demo", () -> CommandSpec.forAnnotatedObject(new DemoCommand(terminal)));
    own.put("completion", () -> CommandSpec.forAnnotatedObject(new CompletionCommand(terminal)));
    own.forEach(
        (name, command) ->
            commands.merge(
                name, command, (view, ours) -> Precedence.commandYields(name) ? view : ours));
    CommandSpec root = withCommonOptions(CommandSpec.create().name("unflat"));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Prints the version.")
            .build());
    root.usageMessage()
        .description("Makes SPARQL results readable.")
        .footer("", "Start with: unflat demo");
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            root.addSubcommand(name, withCommonOptions(command.get()));
          }
        });
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static CommandSpec withCommonOptions(CommandSpec command) {
    command.usageMessage().abbreviateSynopsis(true).sortOptions(false);
    command.addOption(
        OptionSpec.builder(Plugins.FLAG)
            .paramLabel("DIR")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description("A folder of jars with more views and renderers.")
            .build());
    return command.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Prints this help.")
            .build());
  }
}
