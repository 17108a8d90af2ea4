package io.github.unflat.workbench.internal.query;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import io.github.unflat.UnflatException;
import io.github.unflat.builder.Question;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.results.SavedResults;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.Settings;
import io.github.unflat.workbench.internal.http.Uploads;
import io.github.unflat.workbench.internal.limits.QueryConfinement;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;

/** The results that are being looked at, kept so that each tab and page reuses one evaluation. */
public final class InputCache {
  /** Names the results that the server was started with. */
  public static final String GIVEN = "given";

  /** Without a base, a relative IRI would tell the folder in which the server runs. */
  private static final String BASE = "BASE <http://localhost/>\n";

  private static final int KEPT = 16;

  private final Settings settings;
  private final Map<String, String> prefixes;
  private final Question start;
  private final Cache<String, Input> answers = recent();
  private final Cache<String, Input> evaluations = recent();
  private final Cache<String, Input> uploads = recent();

  public InputCache(Settings settings) {
    this.settings = settings;
    prefixes =
        Maps.filterValues(
            settings.source().origin().withPrefixes(settings.prefixes()).prefixes(),
            Parameters::isWritable);
    start = Question.on(settings.source(), settings.prefixes());
  }

  /** Frees all that is kept. */
  public void forget() {
    evaluations.invalidateAll();
    answers.invalidateAll();
    uploads.invalidateAll();
  }

  private static Cache<String, Input> recent() {
    return CacheBuilder.newBuilder()
        .concurrencyLevel(1)
        .maximumSize(KEPT)
        .expireAfterAccess(Duration.ofHours(1))
        .softValues()
        .build();
  }

  /** The saved results, the built question or the query that a request names. */
  public Input of(Form form) {
    String upload = form.get("upload");
    if (upload.equals(GIVEN) && settings.results() != null) {
      return Input.of(settings.results().rows());
    }
    if (!upload.isEmpty()) {
      Input input = uploads.getIfPresent(upload);
      if (input == null) {
        throw new UnflatException(
            "the server no longer holds that file. Drop it on the page again.");
      }
      return input;
    }
    if (form.has("steps")) {
      Input answer = answers.getIfPresent(form.get("steps"));
      if (answer == null) {
        answer = Input.of(question(form).rows());
        answers.put(form.get("steps"), answer);
      }
      return answer;
    }
    String text = form.get("query");
    if (form.has("fresh")) {
      evaluations.invalidate(text);
    }
    return evaluations.asMap().computeIfAbsent(text, unused -> uncached(parse(text)));
  }

  /** The question that a request's steps build. */
  public Question question(Form form) {
    return start.replay(form.get("steps"), "steps");
  }

  public Map<String, String> prefixes() {
    return prefixes;
  }

  Input uncached(SelectQuery query) {
    return Input.of(settings.source(), query);
  }

  SelectQuery parse(String text) {
    SelectQuery query = SelectQuery.parse(text, "query", prefixes);
    if (!settings.allowRemote()) {
      QueryConfinement.check(query, settings.source());
    }
    if (!settings.source().isLocal()) {
      return query;
    }
    query.requireSyntax();
    return needsBase(new QueryText(text, "query"))
        ? SelectQuery.parse(BASE + text, "query", prefixes)
        : query;
  }

  private static boolean needsBase(QueryText text) {
    return text.hasRelativeIris()
        || IntStream.range(0, text.size()).anyMatch(i -> text.get(i).isAny("IRI", "URI"));
  }

  /** Reads saved results, and returns the name under which they are kept. */
  public String upload(byte[] bytes, String fileName) throws IOException {
    byte[] plain = new Uploads(settings.bounds()).unpack(bytes, fileName);
    Rows rows = SavedResults.reader().read(new ByteArrayInputStream(plain), fileName);
    String name = Hashing.sha256().hashBytes(bytes).toString().substring(0, 16);
    uploads.put(name, Input.of(rows));
    return name;
  }
}
