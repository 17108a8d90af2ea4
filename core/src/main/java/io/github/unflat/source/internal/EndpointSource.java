package io.github.unflat.source.internal;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Modifiers;
import io.github.unflat.results.internal.IncompleteResult;
import io.github.unflat.source.Source;
import io.github.unflat.table.Labels;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Unordered;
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
  private static final int LEAST_CAP = 100;
  private static final String CAPPED = "the endpoint reached its cap on rows";

  /**
   * What an endpoint sent.
   *
   * @param cut why the rows are not all that was asked for, if that is known
   */
  public record Answer(Rows rows, Optional<String> cut) {
    /** Whether it was cut by a cap on rows, so that a smaller question would be answered. */
    public boolean isCapped() {
      return cut.filter(CAPPED::equals).isPresent();
    }
  }

  private final HttpEndpoint endpoint;
  private final Map<String, String> prefixes;
  private final LabelPreference preference;
  private final boolean allowPartial;
  private final EndpointLabels.Cache labels = new EndpointLabels.Cache();
  private volatile int silentCap = -1;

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
  public Rows select(SelectQuery pasted) {
    SelectQuery query = pasted.inLanguages(languages());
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
      if (query.syntax().isEmpty() && refusal.reason() == Refusal.Reason.MALFORMED) {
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
    return select(query.toString(), query.getLimit());
  }

  /** Sends standard text as it stands. The limit is its own, or {@link Query#NOLIMIT}. */
  public Rows select(String text, long limit) {
    Rows rows = send(text, limit, allowPartial);
    return rows.withOrigin(
        rows.origin()
            .withExplanation(
                List.of("The endpoint was sent this standard query:\n" + text.strip())));
  }

  /**
   * Sends a query without OFFSET, whose rows will be built on and so must be known to be whole or
   * cut. A round count may be a cap that the server does not own up to: one more row is asked for.
   *
   * @throws Refusal if there are no rows to give
   */
  public Answer ask(String text, long limit) {
    Answer answer = receive(text, limit, true);
    int count = answer.rows().size();
    boolean round = count >= LEAST_CAP && (count % 50 == 0 || Integer.bitCount(count) == 1);
    if (answer.cut().isPresent() || count == limit || !round) {
      return answer;
    }
    String next = Modifiers.withSlice(Modifiers.withoutOrder(text), count, 1);
    Answer beyond = receive(next, 1, true);
    if (beyond.rows().size() == 0 && beyond.cut().isEmpty()) {
      return answer;
    }
    if (beyond.rows().size() == 1) {
      silentCap = count;
    }
    return new Answer(answer.rows(), Optional.of(CAPPED));
  }

  private Rows send(String query, long limit, boolean keepPartial) {
    Answer answer = receive(query, limit, keepPartial);
    Rows rows = answer.rows();
    if (rows.origin().notes().stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL)) {
      return rows;
    }
    if (answer.cut().isPresent()) {
      String cause = answer.cut().get() + ", after " + Wording.count(rows.size(), "row") + ".";
      if (!keepPartial) {
        throw new Refusal(
            endpoint.name()
                + ": the result is partial: "
                + cause
                + " Narrow the query, or pass --allow-partial to keep these rows.",
            Refusal.Reason.TOO_MUCH);
      }
      return rows.withOrigin(rows.origin().withNote(Note.partial("Partial result: " + cause)));
    }
    return rows.size() == USUAL_CAP && limit != USUAL_CAP
        ? rows.withOrigin(
            rows.origin()
                .withNote(
                    Note.warning(
                        "The endpoint sent exactly 10,000 rows, the usual cap of older servers, so the result may be partial.")))
        : rows;
  }

  private Answer receive(String query, long limit, boolean keepPartial) {
    return endpoint.query(query, reply -> read(reply, query, limit, keepPartial));
  }

  private Answer read(HttpEndpoint.Reply reply, String query, long limit, boolean keepPartial) {
    Rows rows;
    try {
      rows = ReplyReader.read(reply, query, endpoint.name(), keepPartial);
    } catch (IncompleteResult e) {
      throw new Refusal(endpoint.redact(String.valueOf(e.getMessage())), Refusal.Reason.TOO_MUCH);
    } catch (UnflatException e) {
      throw new Refusal(endpoint.redact(String.valueOf(e.getMessage())), Refusal.Reason.OTHER);
    }
    List<Note> notes =
        Lists.transform(
            rows.origin().notes(), note -> new Note(note.kind(), endpoint.redact(note.text())));
    Optional<String> cut =
        notes.stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL)
            ? Optional.of("the reply broke off")
            : rows.size() == limit
                ? Optional.empty()
                : cut(reply).or(() -> Optional.of(CAPPED).filter(cap -> rows.size() == silentCap));
    return new Answer(rows.withOrigin(origin().withNotes(notes)), cut);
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
      return Optional.of(CAPPED);
    }
    return reply.status() == HttpURLConnection.HTTP_PARTIAL
        ? Optional.of("the endpoint sent only a part (HTTP 206)")
        : Optional.empty();
  }

  @Override
  public Origin origin() {
    return Origin.unknown()
        .withHint(new Unordered(true))
        .withPrefixes(prefixes)
        .withLabels(
            preference.enabled()
                ? new EndpointLabels(
                    query -> send(query.toString(), Query.NOLIMIT, false), preference, labels)
                : Labels.none());
  }

  @Override
  public List<String> languages() {
    return preference.languages();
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
