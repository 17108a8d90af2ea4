package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import io.github.unflat.Note;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import io.github.unflat.results.SavedResults;
import io.github.unflat.table.Rows;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a report file, and checks all of it that can be checked without data. */
final class ReportFile {
  private static final String VERSION = "1";
  private static final List<String> KEYS =
      List.of("version", "title", "text", "source", "parameters", "outputs", "options", "sections");
  private static final List<String> SECTION_KEYS =
      List.of(
          "heading",
          "text",
          "query",
          "sparql",
          "results",
          "steps",
          "view",
          "options",
          "only",
          "source",
          "delimiter",
          "skip-lines");

  private final Map<String, Yaml> top;
  private final ReportSources sources;
  private final SourceOptions source;
  private final ReportParameters parameters;
  private final List<Path> outputs = new ArrayList<>();
  private final Terminal terminal;

  private ReportFile(Yaml root, ReportSources sources, List<String> given, Terminal terminal) {
    Yaml version = root.members(List.of()).get("version");
    if (version == null) {
      throw root.fault("the report has no version. Start it with \"version: " + VERSION + "\".");
    }
    if (!version.text().equals(VERSION)) {
      throw version.fault(
          "this Unflat reads reports of version "
              + VERSION
              + ", not "
              + Wording.quote(version.text())
              + ". Upgrade it, or mend the version.");
    }
    this.top = root.members(KEYS);
    this.sources = sources;
    this.source = sources.read(top.get("source"));
    this.parameters = new ReportParameters(members(top, "parameters"), given);
    this.terminal = terminal;
  }

  /**
   * Reads the file.
   *
   * @param given the values of {@code --param}
   */
  static Report read(Path file, ReportSources sources, List<String> given, Terminal terminal) {
    Yaml root =
        Yaml.parse(
            file, Decoding.read(file, sources.read(null).access().encoding(), terminal::tell));
    return new ReportFile(root, sources, given, terminal).report(root);
  }

  private Report report(Yaml root) {
    for (Yaml output : items(top, "outputs")) {
      output.blame(() -> Renderers.named(MoreFiles.getFileExtension(output.path())));
      outputs.add(output.path());
    }
    Options options =
        options(
            top,
            Renderers.all().stream().flatMap(renderer -> renderer.options().stream()).toList());
    List<Report.Part> parts = items(top, "sections").stream().map(this::part).toList();
    if (parts.isEmpty()) {
      throw root.fault("the report has no sections. Add \"sections:\" and a list of them.");
    }
    Yaml title = top.get("title");
    return new Report(
        title == null ? "Report" : parameters.fill(title.text()),
        text(top),
        outputs,
        options,
        parts);
  }

  private Report.Part part(Yaml place) {
    Map<String, Yaml> keys = place.members(SECTION_KEYS);
    Yaml heading = keys.get("heading");
    if (heading == null || heading.text().isBlank()) {
      throw place.fault("the section has no heading. Add \"heading:\".");
    }
    checkInputs(keys);
    SourceOptions own = keys.containsKey("source") ? sources.read(keys.get("source")) : source;
    List<Path> files = new ArrayList<>(own.files());
    Stream.of("query", "results", "steps")
        .map(keys::get)
        .filter(Objects::nonNull)
        .map(Yaml::existing)
        .forEach(files::add);
    SelectQuery query = query(keys, own);
    Yaml results = keys.get("results");
    Yaml steps = keys.get("steps");
    if (results == null && (query != null || steps != null) && !own.isGiven()) {
      throw place.fault(
          "the section has nothing to run on. Add \"source:\" with data, store or endpoint.");
    }
    View view = view(keys);
    if (view == null && (!keys.containsKey("text") || keys.containsKey("options"))) {
      throw place.fault("the section has nothing to show. Add query, sparql, results or steps.");
    }
    Options options = view == null ? Options.none() : options(keys, view.options());
    if (view != null && query != null && results == null && !query.hasTableAggregates()) {
      query
          .syntax()
          .ifPresent(
              syntax ->
                  keys.getOrDefault("options", place)
                      .blame(
                          () -> {
                            view.check(syntax.getProjectVars(), options);
                            return view;
                          }));
    }
    return new Report.Part(
        place,
        parameters.fill(heading.text()),
        text(keys),
        own,
        query,
        results == null ? null : results(results.path(), keys, own),
        steps == null ? null : steps.blame(() -> steps(steps.path(), own)),
        view,
        options,
        only(keys),
        files);
  }

  /** The view that is named, or else the usual one for the input; none for a section of prose. */
  private static @Nullable View view(Map<String, Yaml> keys) {
    Yaml named = keys.get("view");
    if (named != null) {
      return named.blame(() -> Views.named(named.text()));
    }
    if (keys.containsKey("steps")) {
      return Views.named("flat");
    }
    return Stream.of("query", "sparql", "results").anyMatch(keys::containsKey)
        ? Views.named("nested")
        : null;
  }

  private static void checkInputs(Map<String, Yaml> keys) {
    for (String clash : List.of("query sparql", "query steps", "sparql steps", "results steps")) {
      List<String> pair = List.of(clash.split(" "));
      if (keys.keySet().containsAll(pair)) {
        throw requireNonNull(keys.get(pair.get(1)))
            .fault("a section cannot have both " + Wording.list(pair) + ". Remove one.");
      }
    }
  }

  private @Nullable SelectQuery query(Map<String, Yaml> keys, SourceOptions own) {
    Yaml given = keys.getOrDefault("query", keys.get("sparql"));
    if (given == null) {
      return null;
    }
    AccessOptions access = own.access();
    SelectQuery query =
        keys.containsKey("query")
            ? given.blame(
                () -> SelectQuery.read(given.path(), access.prefixes(), access.encoding()))
            : parse(given, given.text(), access);
    if (keys.containsKey("results")) {
      return query;
    }
    if (!own.isEndpoint()) {
      given.blame(query::requireSyntax);
    }
    return parameters.bind(query, access.prefixes(), given);
  }

  private static SelectQuery parse(Yaml place, String text, AccessOptions access) {
    return place.blame(() -> SelectQuery.parse(text, "sparql", access.prefixes(), place.file()));
  }

  private Supplier<Rows> results(Path file, Map<String, Yaml> keys, SourceOptions own) {
    SavedResults reader = own.access().results(terminal);
    Yaml delimiter = keys.get("delimiter");
    if (delimiter != null) {
      String text = delimiter.text();
      reader = reader.delimiter(delimiter.blame(() -> InputOptions.delimiter(text)));
    }
    Yaml skip = keys.get("skip-lines");
    if (skip != null && !skip.text().matches("\\d{1,9}")) {
      throw skip.fault("skip-lines takes a whole number.");
    }
    SavedResults chosen = skip == null ? reader : reader.skipLines(Integer.parseInt(skip.text()));
    return () -> chosen.read(file);
  }

  private Report.Steps steps(Path file, SourceOptions own) {
    return new Report.Steps(
        file.toString(), Decoding.read(file, own.access().encoding(), terminal::tell));
  }

  private Set<String> only(Map<String, Yaml> keys) {
    Set<String> only = new HashSet<>();
    for (Yaml item : items(keys, "only")) {
      only.add(
          outputs.contains(item.path())
              ? item.path().toAbsolutePath().normalize().toString()
              : Renderers.find(item.text())
                  .map(Renderer::name)
                  .orElseThrow(
                      () ->
                          item.fault(
                              Wording.quote(item.text())
                                  + " is neither a format nor one of the outputs. Name one of them.")));
    }
    return only;
  }

  private Options options(Map<String, Yaml> keys, List<Option> declared) {
    Options all = Options.none();
    for (Map.Entry<String, Yaml> member : members(keys, "options").entrySet()) {
      String name = member.getKey();
      Option option =
          declared.stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      member
                          .getValue()
                          .fault(
                              Wording.unknown(
                                  "option", name, declared.stream().map(Option::name).toList())));
      List<Yaml> items = member.getValue().items();
      if (items.isEmpty()) {
        throw member.getValue().fault(name + " has no value. Give it one; a flag takes true.");
      }
      List<String> values =
          items.stream()
              .map(
                  item ->
                      option.kind() == Option.Kind.FILE
                          ? item.existing().toString()
                          : parameters.fill(item.text()))
              .toList();
      for (String value : option.repeatable() ? values : List.of(String.join(",", values))) {
        all =
            all.with(
                member.getValue().blame(() -> Options.none().with(name, value).check(declared)));
      }
    }
    return all;
  }

  private List<Note> text(Map<String, Yaml> keys) {
    return Stream.ofNullable(keys.get("text"))
        .map(text -> parameters.fill(text.text()).strip())
        .filter(text -> !text.isEmpty())
        .map(Note::text)
        .toList();
  }

  private static List<Yaml> items(Map<String, Yaml> keys, String key) {
    return Optional.ofNullable(keys.get(key)).map(Yaml::items).orElse(List.of());
  }

  private static Map<String, Yaml> members(Map<String, Yaml> keys, String key) {
    return Optional.ofNullable(keys.get(key))
        .map(value -> value.members(List.of()))
        .orElse(Map.of());
  }
}
