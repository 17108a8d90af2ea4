package io.github.unflat.report.internal.plan;

import io.github.unflat.internal.SourceNames;
import io.github.unflat.option.Option;
import io.github.unflat.report.internal.yaml.Yaml;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Rewrites the paths of a report for a file in some folder, so that they lead where they did. */
public final class Relocation {
  private final Path folder;
  private final List<String> fileOptions =
      ReportKeys.declared()
          .filter(option -> option.kind() == Option.Kind.FILE)
          .map(Option::name)
          .distinct()
          .toList();

  private Relocation(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  /** The report as it is to be saved in this folder, with its keys in their usual order. */
  public static Yaml to(Path folder, Yaml report) {
    Relocation moved = new Relocation(folder);
    List<Path> outputs = report.get("outputs").items().stream().map(Yaml::path).toList();
    Yaml whole = moved.paths(moved.sourceAndOptions(report), List.of("outputs"));
    return ordered(
        change(
            whole,
            "sections",
            sections -> sections.map(section -> moved.section(section, outputs))),
        ReportKeys.REPORT);
  }

  private Yaml section(Yaml section, List<Path> outputs) {
    Yaml moved =
        paths(
            paths(sourceAndOptions(section), ReportKeys.SECTION_FILES), List.of(ReportKeys.BEFORE));
    return ordered(
        change(
            moved,
            "only",
            only -> only.map(item -> outputs.contains(item.path()) ? path(item) : item)),
        ReportKeys.SECTION);
  }

  private Yaml sourceAndOptions(Yaml owner) {
    Yaml moved = change(owner, "source", source -> paths(source, List.of("data", "store")));
    return change(moved, "options", options -> paths(options, fileOptions));
  }

  private Yaml paths(Yaml mapping, List<String> keys) {
    Yaml moved = mapping;
    for (String key : keys) {
      moved = change(moved, key, value -> value.map(this::path));
    }
    return moved;
  }

  private Yaml path(Yaml value) {
    if (SourceNames.isEndpoint(value.text())) {
      return value;
    }
    Path target = value.path().toAbsolutePath().normalize();
    if (Path.of(value.text()).isAbsolute() || !Objects.equals(target.getRoot(), folder.getRoot())) {
      return Yaml.of(target.toString());
    }
    String relative = folder.relativize(target).toString().replace(File.separatorChar, '/');
    return Yaml.of(relative.isEmpty() ? "." : relative);
  }

  private static Yaml change(Yaml mapping, String key, UnaryOperator<Yaml> change) {
    return mapping.find(key).map(value -> mapping.with(key, change.apply(value))).orElse(mapping);
  }

  private static Yaml ordered(Yaml mapping, List<String> keys) {
    Yaml ordered = Yaml.NOTHING;
    for (String key : keys) {
      if (mapping.has(key)) {
        ordered = ordered.with(key, mapping.get(key));
      }
    }
    return ordered;
  }
}
