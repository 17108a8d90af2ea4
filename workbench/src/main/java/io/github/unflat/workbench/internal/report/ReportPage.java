package io.github.unflat.workbench.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import io.github.unflat.report.Report;
import io.github.unflat.report.ReportRun;
import io.github.unflat.report.ReportSection;
import io.github.unflat.report.ReportSource;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.Reply;
import io.github.unflat.workbench.internal.http.Uploads;
import io.github.unflat.workbench.internal.query.Tabs;
import io.github.unflat.workbench.internal.source.OpenSource;
import io.github.unflat.workbench.internal.source.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes a report of the sections that a page has collected. The report file and the documents come
 * from one {@link Report}, so the command line writes the same from that file.
 */
public final class ReportPage {
  private record Collected(
      ReportSection.Builder section, OpenSource source, String query, Input input) {}

  private final Sources sources;
  private final Tabs tabs;

  public ReportPage(Sources sources, Tabs tabs) {
    this.sources = sources;
    this.tabs = tabs;
  }

  /** The installed formats that a report downloads in, beside its own file. */
  public static List<Format> formats() {
    return Stream.of("html", "xlsx", "md")
        .flatMap(name -> Renderers.find(name).stream())
        .map(Format::of)
        .toList();
  }

  /** Each {@code section} of the form is itself a form, as a view is asked for with. */
  public Reply write(Form form) throws IOException {
    List<Collected> sections =
        form.all("section").stream().map(Form::parse).map(this::collect).toList();
    if (sections.isEmpty()) {
      throw new UsageException(
          "the report has no sections. Choose “Add to report” above a result.");
    }
    Report report = report(form.get("title").strip(), sections);
    try (ReportRun run =
        ReportRun.of(report).answers(sections.stream().map(Collected::input).toList()).check()) {
      if (form.get("format").equals("yaml")) {
        return Reply.of(
            "text/yaml",
            out -> {
              out.write(report.toString().getBytes(UTF_8));
              return List.of();
            });
      }
      Renderer renderer = Renderers.named(form.get("format"));
      Document document = run.document(renderer);
      return Reply.of(
          renderer.mediaType(),
          out -> Format.of(renderer).write(() -> document, Options.none(), out));
    }
  }

  private static Report report(String title, List<Collected> sections) {
    OpenSource first = sections.get(0).source();
    Report.Builder report = Report.builder().title(title.isEmpty() ? "Report" : title);
    boolean shared = sections.stream().allMatch(one -> one.source().id().equals(first.id()));
    ReportSource none = ReportSource.builder().build();
    ReportSource all = named(first, sections);
    if (shared && !all.equals(none)) {
      report.source(all);
    }
    for (Collected one : sections) {
      ReportSource own = named(one.source(), List.of(one));
      report.section(
          (shared || own.equals(none) ? one.section() : one.section().source(own)).build());
    }
    return report.build();
  }

  /** The workbench knows the data's prefixes, but a report must declare those that it uses. */
  private static ReportSource named(OpenSource source, List<Collected> sections) {
    ReportSource.Builder named = source.settings().reportSource().toBuilder();
    new TreeMap<>(source.settings().prefixes())
        .forEach((name, iri) -> named.prefix(key(name), iri));
    new TreeMap<>(source.inputs().prefixes())
        .forEach(
            (name, iri) -> {
              Pattern use = Pattern.compile("(?<![\\w<-])" + Pattern.quote(name) + ":");
              if (sections.stream().anyMatch(one -> use.matcher(one.query()).find())) {
                named.prefix(key(name), iri);
              }
            });
    return named.build();
  }

  private Collected collect(Form form) {
    String heading = form.get("heading").isBlank() ? "Untitled" : form.get("heading").strip();
    try {
      OpenSource source = sources.of(form);
      Input input = source.inputs().of(form);
      ReportSection.Builder section = ReportSection.builder(heading);
      if (!form.get("text").isBlank()) {
        section.text(form.get("text").strip());
      }
      if (!form.get("upload").isEmpty()) {
        section.results(Path.of(Uploads.name(form.get("name"))));
      } else if (form.has("steps")) {
        section.question(form.get("steps"));
      } else {
        section.sparql(form.get("query"));
      }
      View view = tabs.view(form, input);
      Options options = tabs.ownOptions(form, view, input);
      // A query's own choice of view may come with options, which only "auto" keeps.
      boolean asked =
          input.query().flatMap(SelectQuery::defaultView).isPresent()
              && view.name().equals(Views.askedFor(input).name());
      section.view(asked ? "auto" : view.name());
      return new Collected(
          options.equals(Options.none()) ? section : section.options(options),
          source,
          form.get("query"),
          input);
    } catch (UnflatException e) {
      throw new UnflatException("section " + Wording.quote(heading) + ": " + e.getMessage(), e);
    }
  }

  /** YAML spells an empty key in a way that few people know. */
  private static String key(String prefix) {
    return prefix.isEmpty() ? ":" : prefix;
  }
}
