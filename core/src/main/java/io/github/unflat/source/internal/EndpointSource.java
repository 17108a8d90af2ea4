package io.github.unflat.source.internal;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.internal.IncompleteResult;
import io.github.unflat.results.internal.ReadSettings;
import io.github.unflat.results.internal.ResultsReader;
import io.github.unflat.source.Source;
import io.github.unflat.table.Labels;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.net.HttpURLConnection;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;

/** A SPARQL endpoint. A reply that is known to be incomplete is refused or marked. */
public final class EndpointSource implements Source {
  private static final int USUAL_CAP = 10_000;

  private final HttpEndpoint endpoint;
  private final Map<String, String> prefixes;
  private final LabelPreference preference;
  private final boolean allowPartial;
  private final EndpointLabels.Cache labels = new EndpointLabels.Cache();
  private volatile boolean virtuoso;

  public EndpointSource(
      HttpEndpoint endpoint,
      Map<String, String> prefixes,
      LabelPreference preference,
      boolean allowPartial) {
    this.endpoint = endpoint;
    this.prefixes = prefixes;
    this.preference = preference;
    this.allowPartial = allowPartial;
  }

  @Override
  public Rows select(SelectQuery query) {
    if (query.hasTableAggregates()) {
      return new RemoteAggregates(this, query).evaluate();
    }
    try {
      Rows rows =
          send(
              query.standardText(),
              query.syntax().map(Query::getLimit).orElse(Query.NOLIMIT),
              allowPartial);
      return rows.withOrigin(
          rows.origin()
              .withQuery(query)
              .withExplanation(List.of("The endpoint was sent the query as it was typed.")));
    } catch (Refusal refusal) {
      if (query.syntax().isEmpty() && refusal.status() == HttpURLConnection.HTTP_BAD_REQUEST) {
        // Neither Jena nor the endpoint can read it, so it is a mistake and not a dialect.
        try {
          query.requireSyntax();
        } catch (UnflatException fault) {
          throw fault.followedBy(String.valueOf(refusal.getMessage()));
        }
      }
      throw refusal;
    }
  }

  @Override
  public Rows select(Query query) {
    String text = query.toString();
    Rows rows = send(text, query.getLimit(), allowPartial);
    return rows.withOrigin(
        rows.origin()
            .withExplanation(
                List.of("The endpoint was sent this standard query:\n" + text.strip())));
  }

  /** Whether a reply so far has come from Virtuoso. */
  public boolean isVirtuoso() {
    return virtuoso;
  }

  private Rows send(String query, long limit, boolean keepPartial) {
    return endpoint.query(query, reply -> read(reply, limit, keepPartial));
  }

  private Rows read(HttpEndpoint.Reply reply, long limit, boolean keepPartial) {
    virtuoso = reply.headers().firstValue("Server").orElse("").contains("Virtuoso");
    Rows rows;
    try {
      rows =
          ResultsReader.read(
              reply.body(),
              endpoint.name(),
              new ReadSettings(null, null, 0, keepPartial, note -> {}));
    } catch (IncompleteResult e) {
      throw new Refusal(endpoint.redact(String.valueOf(e.getMessage())), reply.status());
    } catch (UnflatException e) {
      throw new UnflatException(endpoint.redact(String.valueOf(e.getMessage())));
    }
    String type = reply.headers().firstValue("Content-Type").orElse("");
    if (rows.size() == 0
        && type.startsWith("text/plain")
        && rows.variables().size() == 1
        && !rows.variables().get(0).getVarName().matches("[^_]+")) {
      throw new Refusal(
          endpoint.name()
              + ": the endpoint sent a line of text, not SPARQL results. Check the address.",
          reply.status());
    }
    Origin origin = origin().withNotes(rows.origin().notes());
    Optional<String> cut = rows.size() == limit ? Optional.empty() : cut(reply);
    if (cut.isPresent() && !keepPartial) {
      throw new Refusal(
          endpoint.name()
              + ": the result is partial: "
              + cut.get()
              + ", after "
              + Wording.count(rows.size(), "row")
              + ". Narrow the query, or pass --allow-partial to keep these rows.",
          reply.status());
    }
    if (cut.isPresent()) {
      origin =
          origin.withNote(
              Note.partial(
                  "Partial result: "
                      + cut.get()
                      + ", after "
                      + Wording.count(rows.size(), "row")
                      + "."));
    } else if (rows.size() == USUAL_CAP && limit != USUAL_CAP) {
      origin =
          origin.withNote(
              Note.warning(
                  "The endpoint sent exactly 10,000 rows, the usual cap of older servers, so the result may be partial."));
    }
    return rows.withOrigin(origin);
  }

  /** Why a reply with a status of success is not the whole answer. */
  private Optional<String> cut(HttpEndpoint.Reply reply) {
    HttpHeaders headers = reply.headers();
    if (headers.firstValue("X-SQL-State").filter(state -> state.contains("S1TAT")).isPresent()) {
      return Optional.of(
          "the endpoint timed out"
              + headers
                  .firstValue("X-SQL-Message")
                  .map(message -> " (" + Wording.trim(endpoint.redact(message), 160) + ")")
                  .orElse(""));
    }
    if (headers.firstValue("X-SPARQL-MaxRows").isPresent()) {
      return Optional.of("the endpoint reached its cap on rows");
    }
    return reply.status() == HttpURLConnection.HTTP_PARTIAL
        ? Optional.of("the endpoint sent only a part (HTTP 206)")
        : Optional.empty();
  }

  @Override
  public Origin origin() {
    return Origin.unknown()
        .withPrefixes(prefixes)
        .withLabels(
            preference.enabled()
                ? new EndpointLabels(
                    query -> send(query.toString(), Query.NOLIMIT, false), preference, labels)
                : Labels.none());
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public <T> T read(Function<DatasetGraph, T> reader) {
    throw new UnflatException(
        endpoint.name() + ": an endpoint can only be queried, not read whole. Give a query.");
  }

  @Override
  public void close() {}
}
