package io.github.unflat.workbench.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.workbench.internal.http.ErrorReply;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.RefusedRequest;
import io.github.unflat.workbench.internal.http.RequestGate;
import io.github.unflat.workbench.internal.http.Settings;
import io.github.unflat.workbench.internal.http.Templates;
import io.github.unflat.workbench.internal.limits.Jobs;
import io.github.unflat.workbench.internal.query.InputCache;
import io.github.unflat.workbench.internal.query.SparqlProtocol;
import io.github.unflat.workbench.internal.query.Tabs;
import io.github.unflat.workbench.internal.report.ReportPage;
import io.github.unflat.workbench.internal.source.OpenSource;
import io.github.unflat.workbench.internal.source.Sources;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.json.JavalinGson;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** Every address that the server answers, and how failures are told. */
public final class Routes {
  private static final String CODEMIRROR = "/META-INF/resources/webjars/codemirror/5.65.16/";

  /** The address holds the whole query. */
  private static final int LONGEST_HEADER = 256 << 10;

  private static final Map<String, String> BORROWED =
      Map.of(
          "theme.css",
          "/io/github/unflat/html/theme.css",
          "outline.css",
          "/io/github/unflat/html/outline.css",
          "codemirror.css",
          CODEMIRROR + "lib/codemirror.css",
          "codemirror.js",
          CODEMIRROR + "lib/codemirror.js",
          "matchbrackets.js",
          CODEMIRROR + "addon/edit/matchbrackets.js",
          "hints.js",
          CODEMIRROR + "addon/hint/show-hint.js",
          "sparql.js",
          CODEMIRROR + "mode/sparql/sparql.js");
  private static final Map<String, String> ASSET_TYPES =
      Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Settings settings;
  private final Jobs jobs;
  private final Sources sources;
  private final Tabs tabs;

  public Routes(Settings settings, Jobs jobs) {
    this.settings = settings;
    this.jobs = jobs;
    sources = new Sources(settings);
    jobs.whenMemoryIsShort(sources::free);
    tabs = new Tabs(form -> sources.of(form).inputs().of(form), jobs);
  }

  public void addTo(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.jetty.host = settings.host();
    config.jetty.port = settings.port();
    config.jetty.modifyHttpConfiguration(http -> http.setRequestHeaderSize(LONGEST_HEADER));
    config.jsonMapper(new JavalinGson());
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;

    RoutesConfig routes = config.routes;
    routes.before(new RequestGate(settings));
    routes.get("/", page("query"));
    routes.get("/build", page("build"));
    routes.get("/browse", page("browse"));
    routes.get("/report", page("report"));
    routes.get("/assets/{name}", Routes::asset);
    routes.get("/frames/{id}", tabs::frame);
    routes.post("/api/show", tabs::show);
    routes.post("/api/download", tabs::download);
    routes.post("/api/upload", this::upload);
    routes.post(
        "/api/progress",
        request -> request.json(Map.of("text", jobs.progress(Form.of(request).get("job")))));
    routes.post("/api/cancel", request -> jobs.cancel(Form.of(request).get("job")));
    routes.post("/api/open-files", this::openFiles);
    routes.post("/api/open-endpoint", this::openEndpoint);
    routes.post("/api/report", this::report);
    routes.post("/api/vocabulary", json((source, form) -> source.vocabulary().get()));
    routes.post("/api/step", json((source, form) -> source.build().step(form)));
    routes.post("/api/question", json((source, form) -> source.build().question(form)));
    routes.post("/api/suggestions", json((source, form) -> source.build().suggestions(form)));
    routes.post("/api/search", json((source, form) -> source.browse().search(form)));
    routes.post("/api/resource", json((source, form) -> source.browse().resource(form)));
    routes.post("/api/values", json((source, form) -> source.browse().values(form)));
    routes.post("/api/pattern", json((source, form) -> source.browse().pattern(form)));
    SparqlProtocol protocol = new SparqlProtocol(sources.given().inputs(), tabs, jobs);
    routes.get("/sparql", protocol);
    routes.post("/sparql", protocol);
    routes.exception(Exception.class, this::fail);
    routes.exception(
        HttpResponseException.class,
        (e, request) ->
            tell(request, e.getStatus(), HttpStatus.forStatus(e.getStatus()).getMessage() + "."));
  }

  private Handler page(String name) {
    Map<String, Object> fixed = new HashMap<>(tabs.variables());
    fixed.put("page", name);
    fixed.put("uploadLimit", settings.bounds().uploadBytes());
    fixed.put("allowOpen", settings.allowOpen());
    fixed.put("reportFormats", ReportPage.formats());
    return request -> {
      Optional<OpenSource> held = sources.find(Strings.nullToEmpty(request.queryParam("source")));
      Settings shown = held.orElse(sources.given()).settings();
      Settings.Saved saved = held.isPresent() ? shown.results() : null;
      Map<String, Object> variables = new HashMap<>(fixed);
      variables.put("source", held.map(OpenSource::name).orElse("no data"));
      variables.put("sourceId", held.map(OpenSource::id).orElse("lost"));
      variables.put("sources", sources.all());
      variables.put("examples", shown.examples());
      variables.put("given", saved == null ? "" : InputCache.GIVEN);
      variables.put("givenName", saved == null ? "" : saved.name());
      request
          .contentType("text/html; charset=utf-8")
          .result(Templates.page(name, variables).getBytes(UTF_8));
    };
  }

  private Handler json(BiFunction<OpenSource, Form, Map<String, Object>> work) {
    return request -> {
      Form form = Form.of(request);
      request.json(jobs.run(request, () -> work.apply(sources.of(form), form)));
    };
  }

  private void openFiles(Context request) {
    sources.requireOpening();
    Form form = Form.parse(Strings.nullToEmpty(request.queryString()));
    InputStream body = request.bodyInputStream();
    request.json(jobs.run(request, () -> sources.openFiles(form, body)));
  }

  private void openEndpoint(Context request) throws IOException {
    sources.requireOpening();
    Form form = Form.of(request);
    request.json(jobs.run(request, () -> sources.openEndpoint(form)));
  }

  private void report(Context request) throws IOException {
    Form form = Form.of(request);
    jobs.run(request, () -> new ReportPage(sources, tabs).write(form))
        .send(request.header("Content-Disposition", "attachment"));
  }

  private static void asset(Context request) {
    String name = request.pathParam("name");
    InputStream in =
        name.matches("[a-z]+\\.(css|js|svg)")
            ? Routes.class.getResourceAsStream(
                BORROWED.getOrDefault(name, "/io/github/unflat/workbench/assets/" + name))
            : null;
    if (in == null) {
      throw new RefusedRequest(HttpStatus.NOT_FOUND, "Not Found.");
    }
    request
        .contentType(ASSET_TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
        .result(in);
  }

  /** The body is read within the job, so that only so many are ever in memory. */
  private void upload(Context request) {
    String name =
        Wording.trim(Objects.requireNonNullElse(request.queryParam("name"), "results"), 100);
    InputCache inputs = sources.of(Form.parse(Strings.nullToEmpty(request.queryString()))).inputs();
    InputStream body = request.bodyInputStream();
    String id =
        jobs.run(
            request,
            () -> inputs.upload(Form.bounded(body, settings.bounds().uploadBytes()), name));
    request.json(Map.of("upload", id));
  }

  private void fail(Exception failure, Context request) {
    boolean fromPage = request.path().startsWith("/api/");
    if (fromPage && failure instanceof UnflatException fault) {
      answer(request, fault);
    } else if (fromPage && failure instanceof RefusedRequest refused && refused.isCancellation()) {
      answer(request, new UnflatException(String.valueOf(refused.getMessage())));
    } else if (failure instanceof UnflatException fault) {
      tell(request, 400, String.valueOf(fault.getMessage()));
    } else if (failure instanceof RefusedRequest refused) {
      tell(request, refused.status.getCode(), String.valueOf(refused.getMessage()));
    } else {
      tell(
          request,
          500,
          "Unflat failed unexpectedly: "
              + Wording.trim(Throwables.getRootCause(failure).toString(), 300));
    }
  }

  /** A page expects mistakes and its own cancellations, but browsers log each failed request. */
  private void answer(Context request, UnflatException fault) {
    request
        .removeHeader("Content-Disposition")
        .header("X-Unflat-Error", "true")
        .json(ErrorReply.of(fault, tabs.spelling()));
  }

  private static void tell(Context request, int status, String message) {
    request
        .status(status)
        .contentType("text/plain; charset=utf-8")
        .result((message + "\n").getBytes(UTF_8));
  }
}
