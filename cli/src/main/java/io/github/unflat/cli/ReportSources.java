package io.github.unflat.cli;

import io.github.unflat.UsageException;
import io.github.unflat.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The sources of a report. Their keys are the flags of the command line, which win over them. */
final class ReportSources implements AutoCloseable {
  // A file cannot permit itself to reach the network, and is no place for credentials.
  private static final List<String> KEYS =
      List.of(
          "data",
          "store",
          "endpoint",
          "prefix",
          "lang",
          "label-property",
          "no-labels",
          "encoding",
          "allow-partial",
          "timeout",
          "user-agent");
  private static final List<String> NAMING = List.of("data", "store", "endpoint");

  private final Map<String, List<String>> overrides = new LinkedHashMap<>();
  private final Map<SourceOptions, Optional<Source>> open = new IdentityHashMap<>();
  private final Map<List<String>, SourceOptions> known = new HashMap<>();
  private final Terminal terminal;

  /** The sources under some flags that have been parsed. */
  ReportSources(List<OptionSpec> flags, Terminal terminal) {
    this.terminal = terminal;
    for (OptionSpec flag : flags) {
      List<String> values =
          flag.arity().max() == 0
              ? Boolean.TRUE.equals(flag.getValue()) ? List.of("true") : List.of()
              : flag.originalStringValues();
      if (!values.isEmpty()) {
        overrides.put(flag.longestName().substring(2), values);
      }
    }
  }

  /** What a {@code source:} says. Equal ones are one object, and so are opened once. */
  SourceOptions read(@Nullable Yaml source) {
    List<String> arguments = new ArrayList<>();
    if (source != null) {
      Map<String, Yaml> keys = source.members(KEYS);
      if (NAMING.stream().filter(keys::containsKey).count() > 1) {
        throw source.fault("data, store and endpoint each name the source. Keep one of them.");
      }
      keys.forEach(
          (key, value) -> {
            if (!isOverridden(key)) {
              List<String> own =
                  values(key, value).stream().map(text -> "--" + key + "=" + text).toList();
              value.blame(() -> parse(own).access().builder(terminal));
              arguments.addAll(own);
            }
          });
    }
    overrides.forEach(
        (key, values) -> values.forEach(value -> arguments.add("--" + key + "=" + value)));
    return known.computeIfAbsent(arguments, ReportSources::parse);
  }

  private boolean isOverridden(String key) {
    return NAMING.contains(key)
        ? NAMING.stream().anyMatch(overrides::containsKey)
        : overrides.containsKey(key) && !key.equals("prefix");
  }

  private static List<String> values(String key, Yaml value) {
    if (key.equals("prefix")) {
      return value.members(List.of()).entrySet().stream()
          .map(prefix -> prefix.getKey() + "=" + prefix.getValue().text())
          .toList();
    }
    return value.items().stream()
        .map(
            item ->
                key.equals("data") || key.equals("store")
                    ? item.existing().toString()
                    : item.text())
        .toList();
  }

  private static SourceOptions parse(List<String> arguments) {
    SourceOptions options = new SourceOptions();
    try {
      new CommandLine(options)
          .setExpandAtFiles(false)
          .setInterpolateVariables(false)
          .parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(e.getMessage() + ".");
    }
    options.access().prefixes();
    return options;
  }

  Optional<Source> open(SourceOptions source) {
    return open.computeIfAbsent(source, options -> options.open(terminal));
  }

  @Override
  public void close() {
    open.values().forEach(source -> source.ifPresent(Source::close));
  }
}
