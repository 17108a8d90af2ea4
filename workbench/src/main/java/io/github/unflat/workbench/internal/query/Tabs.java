package io.github.unflat.workbench.internal.query;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.io.ByteSource;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.html.HtmlRenderer;
import io.github.unflat.internal.Cuts;
import io.github.unflat.option.Option;
import io.github.unflat.option.OptionSpelling;
import io.github.unflat.option.Options;
import io.github.unflat.option.internal.OptionOwners;
import io.github.unflat.render.Renderers;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import io.github.unflat.workbench.internal.http.ErrorReply;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.RefusedRequest;
import io.github.unflat.workbench.internal.http.Reply;
import io.github.unflat.workbench.internal.http.RequestGate;
import io.github.unflat.workbench.internal.limits.Jobs;
import io.github.unflat.workbench.internal.table.Arrangement;
import io.github.unflat.workbench.internal.table.Paging;
import io.github.unflat.workbench.internal.table.Parts;
import io.github.unflat.workbench.internal.table.StaleColumns;
import io.github.unflat.workbench.internal.table.TableCsv;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** The installed views: their controls, their pages and their downloads. */
public final class Tabs {
  private static final int LARGEST_FRAME = 32 << 20;

  record Control(String name, String label, String widget, Option option) {}

  record Tab(
      String name,
      String title,
      String description,
      boolean occasional,
      boolean tabular,
      List<Control> main,
      List<Control> more,
      List<Format> formats) {}

  /** The view of all views comes after them. */
  private final List<View> views =
      Views.all().stream()
          .sorted(Comparator.comparing(view -> view.name().equals("compare")))
          .toList();

  private final OptionOwners formatOwners = formatOwners();
  private final List<Option> formatOptions = formatOwners.declared();
  private final Function<Form, Input> inputs;
  private final Jobs jobs;
  private final Cache<String, byte[]> frames =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(2L * LARGEST_FRAME)
          .weigher((String id, byte[] page) -> page.length)
          .expireAfterWrite(Duration.ofMinutes(5))
          .build();

  public Tabs(Function<Form, Input> inputs, Jobs jobs) {
    this.inputs = inputs;
    this.jobs = jobs;
  }

  private static OptionOwners formatOwners() {
    OptionOwners owners = new OptionOwners();
    Renderers.all().forEach(renderer -> owners.add(renderer, renderer.options()));
    return owners;
  }

  /** What the templates need to draw the tabs. */
  public Map<String, Object> variables() {
    List<Option> layouts =
        formatOptions.stream().filter(option -> option.kind() == Option.Kind.CHOICE).toList();
    return Map.of(
        "tabs", views.stream().map(Tabs::tab).toList(), "layouts", controls("format", layouts));
  }

  private static Tab tab(View view) {
    boolean tabular = StaleColumns.hasTableOptions(view);
    // The table's headings, its filter box and its menu of columns stand for these.
    List<Option> elsewhere =
        tabular
            ? List.of(
                TableOptions.SORT, TableOptions.FILTER, TableOptions.HIDE, TableOptions.HEADING)
            : List.of();
    List<Control> inSight = controls(view.name(), view.mainOptions());
    List<Control> more =
        controls(view.name(), view.options()).stream()
            .filter(control -> !inSight.contains(control) && !elsewhere.contains(control.option()))
            .toList();
    String title = view.name().substring(0, 1).toUpperCase(Locale.ROOT) + view.name().substring(1);
    return new Tab(
        view.name(),
        title,
        view.description(),
        view.unsuitedTo(Input.none()).isPresent(),
        tabular,
        inSight,
        more,
        Format.all(view));
  }

  private static List<Control> controls(String scope, List<Option> options) {
    return options.stream()
        .filter(option -> option.kind() != Option.Kind.FILE)
        .map(
            option ->
                new Control(
                    scope + "." + option.name(),
                    label(option.name()),
                    option.control().name().toLowerCase(Locale.ROOT),
                    option))
        .toList();
  }

  private static String label(String option) {
    return option.replace('-', ' ');
  }

  /** Pages name an option as its control is labelled. A flag of the server itself stays a flag. */
  public OptionSpelling spelling() {
    return name ->
        Stream.concat(
                views.stream().flatMap(view -> view.options().stream()), formatOptions.stream())
            .filter(option -> option.name().equals(name) && option.kind() != Option.Kind.FILE)
            .findFirst()
            .map(option -> "“" + label(name) + "”");
  }

  /** The view that a request names, or the first. */
  View view(Form form) {
    return form.get("view").isEmpty() ? views.get(0) : Views.named(form.get("view"));
  }

  /** The view that the query asks for, unless the request names another. */
  public View view(Form form, Input input) {
    View asked = Views.askedFor(input);
    return form.get("view").isEmpty() || view(form).name().equals(asked.name())
        ? asked
        : view(form);
  }

  Options options(Form form, View view) {
    return form.options(view.name(), view.options()).with(form.options("format", formatOptions));
  }

  /** Renders a page of a view, and answers with the address of its frame. */
  public void show(Context request) throws IOException {
    Form form = Form.of(request);
    Map<String, Object> answer =
        jobs.run(
            request,
            () -> {
              Input input = inputs.apply(form);
              Map<String, Object> shown =
                  new HashMap<>(
                      Map.of(
                          "variables",
                          Var.varNames(input.variables()),
                          "asked",
                          Views.askedFor(input).name()));
              try {
                shown.putAll(frame(input, form));
                shown.put(
                    "unsuited",
                    views.stream()
                        .filter(view -> view.unsuitedTo(input).isPresent())
                        .map(View::name)
                        .toList());
              } catch (UnflatException e) {
                // The controls need the variables all the more when the view has failed.
                shown.putAll(ErrorReply.of(e, spelling()));
              }
              return shown;
            });
    request.json(answer);
  }

  private Map<String, Object> frame(Input input, Form form) throws IOException {
    View view = view(form, input);
    Options options = ownOptions(form, view, input);
    Document whole = asOnPage(view.present(input, options), form, view).document();
    Paging paging = new Paging(form.count("page"));
    Document page = paging.cut(whole);
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    new HtmlRenderer().render(page, Reply.limited(html, LARGEST_FRAME));
    String id = UUID.randomUUID().toString();
    frames.put(id, html.toByteArray());
    return Map.of(
        "frame",
        "frames/" + id,
        "pages",
        paging.pages(),
        "title",
        page.title(),
        "options",
        options.asMap(),
        "tables",
        Parts.of(whole).stream().map(Tabs::described).toList());
  }

  private static Map<String, Object> described(Parts.Part part) {
    return Map.of(
        "title", part.title(), "picture", part.isPicture(), "columns", Parts.columns(part.table()));
  }

  /** The options of a view that a page asks for, without those about columns that are gone. */
  public Options ownOptions(Form form, View view, Input input) {
    return StaleColumns.removed(form.options(view.name(), view.options()), view, input);
  }

  private Presentation asOnPage(Presentation shown, Form form, View view) {
    return new AsOnPage(
        shown,
        document -> Arrangement.apply(form, view.name(), document).mapNotes(this::respelled));
  }

  /** One table of a view as CSV, or one picture as SVG. */
  private Reply writePart(View view, Input input, Form form) throws IOException {
    Document whole =
        asOnPage(view.present(input, ownOptions(form, view, input)), form, view).document();
    Parts.Part part = Parts.numbered(whole, form.count("part"));
    List<Note> warnings =
        part.notes().stream()
            .filter(note -> note.kind() == Note.Kind.WARNING || note.kind() == Note.Kind.PARTIAL)
            .toList();
    if (form.get("format").equals("csv")) {
      return Reply.of(
          "text/csv",
          out ->
              Stream.concat(
                      TableCsv.write(part.table(), out).stream(),
                      Cuts.lost(warnings).map(Note::partial).stream())
                  .toList());
    }
    Format svg = Format.of(Renderers.named("svg"));
    Document picture = new Document(whole.title(), List.of(part.block())).withNotes(warnings);
    return Reply.of(svg.mediaType(), out -> svg.write(() -> picture, Options.none(), out));
  }

  public void frame(Context request) throws IOException {
    byte[] page = frames.asMap().remove(request.pathParam("id"));
    if (page == null) {
      throw new RefusedRequest(HttpStatus.GONE, "This view has expired. Choose its tab again.");
    }
    RequestGate.admit(request, ByteSource.wrap(page), "'self'");
    request.contentType("text/html; charset=utf-8").result(page);
  }

  public void download(Context request) throws IOException {
    Form form = Form.of(request);
    jobs.run(
            request,
            () -> {
              Input input = inputs.apply(form);
              View view = view(form, input);
              return form.has("part")
                  ? writePart(view, input, form)
                  : write(view, input, Format.of(view, form.get("format")), form);
            })
        .send(request.header("Content-Disposition", "attachment"));
  }

  Reply write(View view, Input input, Format format, Form form) throws IOException {
    Options options = options(form, view);
    Options own = form.options(view.name(), view.options());
    Options visible = formatOwners.visibleTo(view, options).with(own);
    Presentation presentation = asOnPage(view.present(input, visible), form, view);
    return Reply.of(format.mediaType(), out -> format.write(presentation, options, out));
  }

  /** The filter box is in sight, so a note need not say which option has filtered. */
  private Note respelled(Note note) {
    return spelling()
        .respell(
            note.kind() == Note.Kind.INFO
                ? new Note(note.kind(), note.text().replaceFirst(" \\(--filter\\)\\.$", "."))
                : note);
  }
}
