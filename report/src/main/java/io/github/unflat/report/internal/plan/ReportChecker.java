package io.github.unflat.report.internal.plan;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import io.github.unflat.Note;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.OptionValues;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.option.internal.OptionOwners;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.results.SavedResults;
import io.github.unflat.table.Rows;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks all of a report that can be checked without data, and makes its plan. */
public final class ReportChecker {
  private final Yaml report;
  private final Yaml overriding;

  /** Whether the caller has the answers already, so that data and results need not be here. */
  private final boolean answered;

  private final SourceSettings source;
  private final ReportParameters parameters;
  private final List<Path> outputs = new ArrayList<>();
  private final Consumer<Note> remarks;

  /**
   * Prepares to check a report.
   *
   * @param overriding the keys that win over those of every source
   * @param given the values of parameters
   */
  public ReportChecker(
      Yaml report,
      Yaml overriding,
      Map<String, String> given,
      Consumer<Note> remarks,
      boolean answered) {
    this.answered = answered;
    this.report = report;
    this.overriding = overriding;
    this.source = SourceSettings.read(report.get("source"), overriding, this::located);
    this.parameters = new ReportParameters(report.get("parameters").members(), given);
    this.remarks = remarks;
  }

  public ReportPlan plan() {
    for (Yaml output : report.get("outputs").items()) {
      Path file = output.path();
      output.blame(() -> Renderers.named(MoreFiles.getFileExtension(file)));
      outputs.add(file);
    }
    OptionOwners renderers = new OptionOwners();
    Renderers.all().forEach(renderer -> renderers.add(renderer, renderer.options()));
    Options options = options(report, renderers.declared());
    List<ReportPlan.Part> parts =
        report.get("sections").items().stream()
            .map(ReportPlan.SectionPlace::new)
            .map(place -> place.name(() -> part(place)))
            .toList();
    if (parts.isEmpty()) {
      throw report.fault("the report has no sections. Add \"sections:\" and a list of them.");
    }
    return new ReportPlan(
        report.find("title").map(title -> parameters.fill(title.text())).orElse("Report"),
        text(report),
        outputs,
        options,
        parts);
  }

  private ReportPlan.Part part(ReportPlan.SectionPlace place) {
    Yaml section = withBeforeAsOption(place.section());
    String heading = section.get("heading").text();
    if (heading.isBlank()) {
      throw section.fault("the section has no heading. Add \"heading:\".");
    }
    checkInputs(section);
    SourceSettings own =
        section
            .find("source")
            .map(keys -> SourceSettings.read(keys, overriding, this::located))
            .orElse(source);
    List<Path> files = new ArrayList<>(own.data());
    ReportKeys.SECTION_FILES.forEach(
        key -> section.find(key).map(this::located).ifPresent(files::add));
    SelectQuery query = query(section, own);
    boolean saved = section.has("results");
    if (!saved && !answered && (query != null || hasSteps(section)) && !own.isGiven()) {
      throw section.fault(
          "the section has nothing to run on. Add \"source:\" with data, store or endpoint.");
    }
    View view = view(section);
    if (view == null && (!section.has("text") || section.has("options"))) {
      throw section.fault("the section has nothing to show. Add query, sparql, results or steps.");
    }
    if (section.has("expect") && query == null && !saved && !hasSteps(section)) {
      throw section
          .get("expect")
          .fault("the section has no answers to check. Add query, sparql, results or steps.");
    }
    if (view != null
        && view.name().equals(ReportKeys.DIFF)
        && !Precedence.isPlugIn(view)
        && !section.get("options").has(ReportKeys.BEFORE)) {
      throw section.fault("the section has nothing to compare with. Add \"before:\".");
    }
    List<Option> declared = view == null ? List.of() : view.options();
    Options options = options(section, declared);
    declared.stream()
        .filter(option -> option.kind() == Option.Kind.FILE)
        .flatMap(option -> options.all(option).stream())
        .filter(named -> !SourceNames.isEndpoint(named))
        .map(Path::of)
        .forEach(files::add);
    if (view != null && query != null && !saved && !query.hasTableAggregates()) {
      query
          .syntax()
          .ifPresent(
              syntax ->
                  section
                      .find("options")
                      .orElse(section)
                      .blame(
                          () -> {
                            view.check(syntax.getProjectVars(), options);
                            return view;
                          }));
    }
    return new ReportPlan.Part(
        place,
        parameters.fill(heading),
        text(section),
        own,
        query,
        saved ? results(section, own) : null,
        section
            .find("steps")
            .map(file -> steps(file, own))
            .or(
                () ->
                    section
                        .find("question")
                        .map(text -> new ReportPlan.Steps("question", text.text())))
            .orElse(null),
        view,
        options,
        Checks.expectation(section).orElse(null),
        only(section),
        files);
  }

  /** The key {@code before} is short for the view {@code diff} with that option. */
  private static Yaml withBeforeAsOption(Yaml section) {
    Yaml options = section.get("options");
    if (!section.has(ReportKeys.BEFORE)) {
      return options.has(ReportKeys.BEFORE) && !section.has("view")
          ? section.with("view", Yaml.of(ReportKeys.DIFF))
          : section;
    }
    Yaml before = section.get(ReportKeys.BEFORE);
    if (options.has(ReportKeys.BEFORE)) {
      throw before.fault("before stands both here and among the options. Remove one.");
    } else if (section.has("view") && !section.get("view").text().equals(ReportKeys.DIFF)) {
      throw before.fault("before goes only with the view diff. Remove it, or remove view.");
    }
    before.blame(() -> Views.named(ReportKeys.DIFF));
    return section
        .with("view", Yaml.of(ReportKeys.DIFF))
        .with("options", options.with(ReportKeys.BEFORE, before));
  }

  /** The view that is named, or else the usual one for the input; none for a section of prose. */
  private static @Nullable View view(Yaml section) {
    if (section.has("view")) {
      String name = section.get("view").text();
      return section.get("view").blame(() -> Views.named(name));
    }
    if (hasSteps(section)) {
      return Views.named("flat");
    }
    return Stream.of("query", "sparql", "results").anyMatch(section::has)
        ? Views.named("nested")
        : null;
  }

  private static void checkInputs(Yaml section) {
    for (String clash :
        List.of(
            "query sparql",
            "query steps",
            "sparql steps",
            "results steps",
            "query question",
            "sparql question",
            "results question",
            "steps question")) {
      List<String> pair = List.of(clash.split(" "));
      if (pair.stream().allMatch(section::has)) {
        throw section
            .get(pair.get(1))
            .fault("a section cannot have both " + Wording.list(pair) + ". Remove one.");
      }
    }
  }

  private @Nullable SelectQuery query(Yaml section, SourceSettings own) {
    Yaml given = section.find("query").or(() -> section.find("sparql")).orElse(null);
    if (given == null) {
      return null;
    }
    String text = given.text();
    SelectQuery query =
        given.blame(
            () ->
                section.has("query")
                    ? SelectQuery.read(given.path(), own.prefixes(), own.encoding())
                    : given
                        .file()
                        .map(file -> SelectQuery.parse(text, "sparql", own.prefixes(), file))
                        .orElseGet(() -> SelectQuery.parse(text, "sparql", own.prefixes())));
    if (section.has("results")) {
      return query;
    }
    if (own.endpoint() == null) {
      given.blame(query::requireSyntax);
    }
    return parameters.bind(query, own.prefixes(), given);
  }

  private Supplier<Rows> results(Yaml section, SourceSettings own) {
    SavedResults reader = SavedResults.reader().allowPartial(own.allowPartial()).onRemark(remarks);
    if (own.encoding() != null) {
      reader = reader.encoding(own.encoding());
    }
    if (section.has("delimiter")) {
      String text = section.get("delimiter").text();
      reader = reader.delimiter(section.get("delimiter").blame(() -> OptionValues.delimiter(text)));
    }
    if (section.has("skip-lines")) {
      Yaml skip = section.get("skip-lines");
      if (!skip.text().matches("\\d{1,9}")) {
        throw skip.fault("skip-lines takes a whole number.");
      }
      reader = reader.skipLines(Integer.parseInt(skip.text()));
    }
    SavedResults chosen = reader.header(!section.find("no-header").map(Yaml::flag).orElse(false));
    Path file = section.get("results").path();
    return () -> chosen.read(file);
  }

  private ReportPlan.Steps steps(Yaml named, SourceSettings own) {
    Path file = named.path();
    return new ReportPlan.Steps(
        file.toString(), named.blame(() -> Decoding.read(file, own.encoding(), remarks)));
  }

  private Set<String> only(Yaml section) {
    Set<String> only = new HashSet<>();
    for (Yaml item : section.get("only").items()) {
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

  private Options options(Yaml owner, List<Option> declared) {
    Options all = Options.none();
    for (Map.Entry<String, Yaml> member : owner.get("options").members().entrySet()) {
      String name = member.getKey();
      Yaml given = member.getValue();
      Option option =
          declared.stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      given.fault(
                          Wording.unknown(
                              "option", name, Lists.transform(declared, Option::name))));
      if (given.items().isEmpty()) {
        throw given.fault(name + " has no value. Give it one; a flag takes true.");
      }
      List<String> values =
          given.items().stream()
              .map(
                  item ->
                      option.kind() == Option.Kind.FILE && !SourceNames.isEndpoint(item.text())
                          ? item.existing().toString()
                          : parameters.fill(item.text()))
              .toList();
      for (String value : option.repeatable() ? values : List.of(String.join(",", values))) {
        all = all.with(given.blame(() -> Options.none().with(option, value)));
      }
    }
    return all;
  }

  private List<Note> text(Yaml owner) {
    String text = parameters.fill(owner.get("text").text()).strip();
    return text.isEmpty() ? List.of() : List.of(Note.text(text));
  }

  private static boolean hasSteps(Yaml section) {
    return section.has("steps") || section.has("question");
  }

  private Path located(Yaml file) {
    return answered ? file.path() : file.existing();
  }
}
