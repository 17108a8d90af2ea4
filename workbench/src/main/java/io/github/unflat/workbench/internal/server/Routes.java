package io.github.unflat.workbench.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.Prefixes;
import io.github.unflat.workbench.internal.browse.BrowsePage;
import io.github.unflat.workbench.internal.browse.ResourceLookup;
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
import io.github.unflat.workbench.internal.question.BuildPage;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.json.JavalinGson;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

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
  private final InputCache inputs;
  private final Tabs tabs;

  public Routes(Settings settings, Jobs jobs) {
    this.settings = settings;
    this.jobs = jobs;
    inputs = new InputCache(settings, jobs);
    tabs = new Tabs(inputs, jobs);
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
    routes.get("/assets/{name}", Routes::asset);
    routes.get("/frames/{id}", tabs::frame);
    routes.post("/api/show", tabs::show);
    routes.post("/api/download", tabs::download);
    routes.post("/api/upload", this::upload);
    routes.post(
        "/api/progress",
        request -> request.json(Map.of("text", jobs.progress(Form.of(request).get("job")))));
    routes.post("/api/cancel", request -> jobs.cancel(Form.of(request).get("job")));
    Supplier<Map<String, Object>> vocabulary = Suppliers.memoize(this::vocabulary);
    routes.post("/api/vocabulary", json(form -> vocabulary.get()));
    BuildPage build = new BuildPage(inputs);
    routes.post("/api/step", json(build::step));
    routes.post("/api/question", json(build::question));
    routes.post("/api/suggestions", json(build::suggestions));

    BrowsePage browse = new BrowsePage(settings.source(), inputs.prefixes());
    routes.post("/api/search", json(browse::search));
    routes.post("/api/resource", json(browse::resource));
    routes.post("/api/values", json(browse::values));
    routes.post("/api/pattern", json(browse::pattern));
    SparqlProtocol protocol = new SparqlProtocol(inputs, tabs, jobs);
    routes.get("/sparql", protocol);
    routes.post("/sparql", protocol);
    routes.exception(Exception.class, this::fail);
    routes.exception(
        HttpResponseException.class,
        (e, request) ->
            tell(request, e.getStatus(), HttpStatus.forStatus(e.getStatus()).getMessage() + "."));
  }

  private Handler page(String name) {
    Map<String, Object> variables = new HashMap<>(tabs.variables());
    variables.put("page", name);
    variables.put("source", settings.sourceName());
    variables.put("examples", settings.examples());
    variables.put("given", settings.results() == null ? "" : InputCache.GIVEN);
    variables.put("uploadLimit", settings.bounds().uploadBytes());
    Supplier<String> html = Suppliers.memoize(() -> Templates.page(name, variables));
    return request ->
        request.contentType("text/html; charset=utf-8").result(html.get().getBytes(UTF_8));
  }

  /** What the editor completes. */
  private Map<String, Object> vocabulary() {
    Map<String, String> prefixes = new TreeMap<>(Prefixes.wellKnown());
    prefixes.putAll(inputs.prefixes());
    return Map.of(
        "prefixes", prefixes, "terms", new ResourceLookup(settings.source()).vocabulary());
  }

  private Handler json(Function<Form, Map<String, Object>> work) {
    return request -> {
      Form form = Form.of(request);
      request.json(jobs.run(request, () -> work.apply(form)));
    };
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
