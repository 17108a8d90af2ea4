package io.github.unflat.report.internal.plan;

import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.OptionSpelling;
import io.github.unflat.render.Renderers;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.view.Views;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The keys of a report file, and how messages speak of them. */
public final class ReportKeys {
  public static final String VERSION = "1";

  /** The view that a section with the key {@link #BEFORE} gets. */
  static final String DIFF = "diff";

  static final String BEFORE = "before";

  /** In the order in which they are written. */
  static final List<String> REPORT =
      List.of("version", "title", "text", "source", "parameters", "outputs", "options", "sections");

  static final List<String> SECTION =
      List.of(
          "heading",
          "text",
          "query",
          "sparql",
          "results",
          "steps",
          "question",
          "view",
          "before",
          "options",
          "expect",
          "only",
          "source",
          "delimiter",
          "skip-lines",
          "no-header");

  /** The keys of a section that name a file to read. */
  static final List<String> SECTION_FILES = List.of("query", "results", "steps");

  // A file cannot permit itself to reach the network, and is no place for credentials.
  static final List<String> SOURCE =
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

  /** The keys of a source that say where the data is. It has at most one. */
  public static final List<String> LOCATIONS = List.of("data", "store", "endpoint");

  private ReportKeys() {}

  /** Refuses another version, and any key that this one does not have. */
  public static Yaml check(Yaml report) {
    Yaml version =
        report
            .find("version")
            .orElseThrow(
                () ->
                    report.fault(
                        "the report has no version. Start it with \"version: " + VERSION + "\"."));
    if (!version.text().equals(VERSION)) {
      throw version.fault(
          "this Unflat reads reports of version "
              + VERSION
              + ", not "
              + Wording.quote(version.text())
              + ". Upgrade it, or mend the version.");
    }
    report.allowing(REPORT).get("source").allowing(SOURCE);
    report
        .get("sections")
        .items()
        .forEach(section -> section.allowing(SECTION).get("source").allowing(SOURCE));
    return report;
  }

  /** Names an option by its key. What no key can say keeps the spelling of the command line. */
  public static OptionSpelling spelling() {
    Set<String> options = new HashSet<>();
    declared().forEach(option -> options.add(option.name()));
    return name ->
        options.contains(name)
            ? Optional.of("the option " + name)
            : SOURCE.contains(name)
                ? Optional.of("the source key " + name)
                : SECTION.contains(name) ? Optional.of("the key " + name) : Optional.empty();
  }

  /** The options of every installed view and renderer. */
  public static Stream<Option> declared() {
    return Stream.concat(
        Views.all().stream().flatMap(view -> view.options().stream()),
        Renderers.all().stream().flatMap(renderer -> renderer.options().stream()));
  }
}
