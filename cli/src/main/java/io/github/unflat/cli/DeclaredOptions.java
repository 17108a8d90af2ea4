package io.github.unflat.cli;

import io.github.unflat.internal.SourceNames;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.option.internal.OptionOwners;
import io.github.unflat.render.Renderers;
import io.github.unflat.view.View;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes flags of the options that views and renderers declare. */
final class DeclaredOptions {
  private final Map<Option, OptionSpec> flags = new LinkedHashMap<>();
  private final OptionOwners owners = new OptionOwners();

  /**
   * Adds a flag for each option of these views and of every renderer. A flag that the command has
   * already stays, unless it came after the first release and a plug-in declares its name.
   */
  void add(CommandSpec command, List<View> views) {
    views.forEach(view -> owners.add(view, view.options()));
    Renderers.all().forEach(renderer -> owners.add(renderer, renderer.options()));
    for (Option option : owners.declared()) {
      OptionSpec ours = command.findOption("--" + option.name());
      if (ours != null && owners.isClaimed(option.name())) {
        command.remove(ours);
      }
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

  /** The same, without those that a plug-in has taken from this view. */
  Options valuesFor(View view) {
    return owners.visibleTo(view, values());
  }

  /** The files that these options read. */
  List<Path> files() {
    return flags.entrySet().stream()
        .filter(flag -> flag.getKey().kind() == Option.Kind.FILE)
        .flatMap(flag -> flag.getValue().originalStringValues().stream())
        .filter(named -> !SourceNames.isEndpoint(named))
        .map(Path::of)
        .toList();
  }
}
