package io.github.unflat.report;

import io.github.unflat.internal.SourceNames;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.report.internal.plan.ReportKeys;
import io.github.unflat.report.internal.yaml.Yaml;
import java.util.List;
import java.util.Map;

/** Options as they stand under {@code options:}. */
final class OptionKeys {
  private OptionKeys() {}

  static Yaml of(Options options) {
    Yaml keys = Yaml.NOTHING;
    for (Map.Entry<String, List<String>> option : options.asMap().entrySet()) {
      boolean repeats =
          ReportKeys.declared()
              .anyMatch(known -> known.name().equals(option.getKey()) && known.repeatable());
      // In a file, a list for an option that does not repeat is one value with commas.
      keys =
          keys.with(
              option.getKey(),
              repeats
                  ? Yaml.of(option.getValue().stream().map(Yaml::of).toList())
                  : Yaml.of(option.getValue().get(option.getValue().size() - 1)));
    }
    return keys;
  }

  static Options read(Yaml keys) {
    Options options = Options.none();
    for (Map.Entry<String, Yaml> member : keys.members().entrySet()) {
      List<Option> known =
          ReportKeys.declared().filter(option -> option.name().equals(member.getKey())).toList();
      boolean isFile = known.stream().anyMatch(option -> option.kind() == Option.Kind.FILE);
      List<String> values =
          member.getValue().items().stream()
              .map(
                  item ->
                      isFile && !SourceNames.isEndpoint(item.text())
                          ? item.path().toString()
                          : item.text())
              .toList();
      for (String value :
          known.stream().anyMatch(Option::repeatable)
              ? values
              : List.of(String.join(",", values))) {
        options = options.with(member.getKey(), value);
      }
    }
    return options;
  }
}
