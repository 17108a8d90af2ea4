package io.github.unflat.cli;

import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes flags of the options that views and renderers declare. */
final class DeclaredOptions {
  private final Map<Option, OptionSpec> flags = new LinkedHashMap<>();

  /** Adds a flag to the command for each option. A name that is taken is left as it is. */
  void add(CommandSpec command, Collection<Option> options) {
    for (Option option : options) {
      if (command.findOption("--" + option.name()) == null) {
        OptionSpec.Builder flag =
            OptionSpec.builder("--" + option.name())
                .description(option.description().replace("%", "%%"));
        if (option.kind() == Option.Kind.FLAG) {
          flag.type(boolean.class).arity("0");
        } else {
          flag.paramLabel(option.label())
              .arity("1")
              .auxiliaryTypes(String.class)
              .type(option.repeatable() ? List.class : String.class);
        }
        if (!option.choices().isEmpty()) {
          flag.completionCandidates(option.choices());
        }
        OptionSpec built = flag.build();
        flags.put(option, built);
        command.addOption(built);
      }
    }
  }

  /** The values that the user gave, checked. */
  Options values() {
    Options values = Options.none();
    for (Map.Entry<Option, OptionSpec> flag : flags.entrySet()) {
      for (String value : flag.getValue().originalStringValues()) {
        values =
            values.with(
                flag.getKey().name(), flag.getKey().kind() == Option.Kind.FLAG ? "true" : value);
      }
      if (flag.getKey().kind() == Option.Kind.FLAG
          && Boolean.TRUE.equals(flag.getValue().getValue())) {
        values = values.with(flag.getKey().name(), "true");
      }
    }
    return values.check(flags.keySet());
  }

  /** The files that these options read. */
  List<Path> files() {
    return flags.entrySet().stream()
        .filter(flag -> flag.getKey().kind() == Option.Kind.FILE)
        .flatMap(flag -> flag.getValue().originalStringValues().stream())
        .map(Path::of)
        .toList();
  }
}
