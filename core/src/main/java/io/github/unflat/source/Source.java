package io.github.unflat.source;

import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.internal.EndpointSource;
import io.github.unflat.source.internal.HttpEndpoint;
import io.github.unflat.source.internal.LabelPreference;
import io.github.unflat.source.internal.LocalSource;
import io.github.unflat.source.internal.RdfFiles;
import io.github.unflat.source.internal.Stores;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.jspecify.annotations.Nullable;

/**
 * RDF data that answers SELECT queries. It may be shared between threads. Labels are looked up when
 * a document is made, so close a store only after that.
 *
 * <pre>{@code
 * Rows rows = Source.files(Path.of("films.ttl")).select(query);
 * }</pre>
 */
public interface Source extends AutoCloseable {
  /** RDF files in any syntax that Jena reads, also gzipped, loaded into memory. */
  static Source files(Path... files) {
    return builder().files(List.of(files));
  }

  /** A TDB2 store that {@link Builder#load} has filled. */
  static Source store(Path folder) {
    return builder().store(folder);
  }

  /** A SPARQL endpoint, by its URL or as {@code wikidata} or {@code dbpedia}. */
  static Source endpoint(String address) {
    return builder().endpoint(address);
  }

  /** A Jena dataset, which is read in place and not closed. */
  static Source of(DatasetGraph dataset) {
    return builder().of(dataset);
  }

  /** A Jena graph, which is read in place. */
  static Source of(Graph graph) {
    return of(DatasetGraphFactory.wrap(graph));
  }

  /** A way to open a source with other than the default settings. */
  static Builder builder() {
    return new Builder();
  }

  /** Evaluates a query. Interrupting the thread cancels it. */
  Rows select(SelectQuery query);

  /** Evaluates a query given as text. */
  default Rows select(String query) {
    return select(SelectQuery.parse(query));
  }

  /**
   * Evaluates a standard query built with Jena's classes. The rows do not remember it. A local
   * source takes blank nodes in it as themselves.
   */
  Rows select(Query query);

  /** The prefixes and labels of the data. */
  Origin origin();

  /**
   * The languages that were chosen for labels, the best first. They also stand in for Wikidata's
   * {@code [AUTO_LANGUAGE]} in a query.
   */
  default List<String> languages() {
    return List.of();
  }

  /** Whether the data is in this process, and so can be {@link #read}. */
  boolean isLocal();

  /**
   * Reads local data directly, inside a transaction. The reader must not change it.
   *
   * @throws io.github.unflat.UnflatException if the source is an endpoint
   */
  <T> T read(Function<DatasetGraph, T> reader);

  @Override
  void close();

  /** Settings, and then one of the methods that open a source. */
  final class Builder {
    private final List<String> languages = new ArrayList<>();
    private final List<Node> labelProperties = new ArrayList<>();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> prefixes = new TreeMap<>();
    private boolean labels = true;
    private boolean allowRemote;
    private boolean allowPartial;
    private Duration timeout = Duration.ofMinutes(5);
    private @Nullable Charset encoding;
    private Consumer<Note> remarks = note -> {};

    private Predicate<String> trusted = address -> true;

    private Builder() {}

    /** Adds a language for labels, the best first. English and untagged labels come next. */
    public Builder language(String tag) {
      if (!tag.matches("[a-zA-Z]+(-[a-zA-Z0-9]+)*")) {
        throw new UsageException(
            Wording.quote(tag) + " is not a language tag. Write it as en, or pt-BR.");
      }
      languages.add(tag);
      return this;
    }

    /** Adds a property whose values are labels, ahead of the usual ones. */
    public Builder labelProperty(String iri) {
      if (!Parameters.isWritable(iri) || !iri.contains(":")) {
        throw new UsageException(
            Wording.quote(iri)
                + " is not the IRI of a property. Write it in full, or with a known prefix.");
      }
      labelProperties.add(NodeFactory.createURI(iri));
      return this;
    }

    /** Adds a prefix to those of the data, for the options of views that name resources. */
    public Builder prefix(String name, String iri) {
      prefixes.put(name, iri);
      return this;
    }

    /** Whether labels are looked up at all. They are by default. */
    public Builder labels(boolean lookUp) {
      labels = lookUp;
      return this;
    }

    /** Whether local data and its queries may follow SERVICE, FROM and JSON-LD contexts. */
    public Builder allowRemote(boolean allow) {
      allowRemote = allow;
      return this;
    }

    /** Whether a reply that was cut short is marked as partial, instead of refused. */
    public Builder allowPartial(boolean allow) {
      allowPartial = allow;
      return this;
    }

    /** How long one request to an endpoint may take, its body included. Five minutes by default. */
    public Builder timeout(Duration limit) {
      if (limit.isNegative() || limit.isZero()) {
        throw new UsageException("the time-out must be above zero. Give it in seconds.");
      }
      timeout = limit;
      return this;
    }

    /** Sets an HTTP header. Its value is treated as a secret, and goes to no other host. */
    public Builder header(String name, String value) {
      headers.put(name, value);
      return this;
    }

    /** Signs in to an endpoint by HTTP Basic, or by Digest if the server asks for that. */
    public Builder basicCredentials(String user, String password) {
      return header("Authorization", HttpEndpoint.basic(user + ":" + password));
    }

    /** Signs in to an endpoint with a bearer token, in place of any credentials set before. */
    public Builder bearerToken(String token) {
      return header("Authorization", "Bearer " + token);
    }

    /**
     * Sends credentials and headers only to the scheme, host and port of this endpoint; with null,
     * to none. The user agent goes everywhere. By default they go to any endpoint that is opened.
     */
    public Builder credentialsOnlyFor(@Nullable String endpoint) {
      trusted = address -> endpoint != null && HttpEndpoint.sameOrigin(endpoint, address);
      return this;
    }

    /**
     * A reader of saved results with the encoding, the listener and the leave for partial results
     * set here.
     */
    public SavedResults results() {
      SavedResults reader = SavedResults.reader().allowPartial(allowPartial).onRemark(remarks);
      return encoding == null ? reader : reader.encoding(encoding);
    }

    /** The encoding of files without a byte order mark. */
    public Builder encoding(Charset charset) {
      encoding = charset;
      return this;
    }

    /** Who is told what was assumed about a file, and of waits before a retry. */
    public Builder onRemark(Consumer<Note> listener) {
      remarks = listener;
      return this;
    }

    /**
     * Loads RDF files into memory, in any syntax that Jena reads, also gzipped.
     *
     * @throws io.github.unflat.UnflatException with the file and the line, if one cannot be read
     */
    public Source files(List<Path> files) {
      return of(reader().inMemory(files));
    }

    /** Reads a Jena dataset in place. Closing the source does not close it. */
    public Source of(DatasetGraph dataset) {
      return new LocalSource(dataset, new TreeMap<>(prefixes), preference(), reader(), () -> {});
    }

    /**
     * Opens a TDB2 store that {@link #load} has filled. Close the source to release it.
     *
     * @throws io.github.unflat.UnflatException if the folder holds no store, or another process has
     *     it open
     */
    public Source store(Path folder) {
      DatasetGraph store = Stores.open(folder);
      return new LocalSource(
          store, new TreeMap<>(prefixes), preference(), reader(), () -> Stores.close(store));
    }

    /**
     * A SPARQL endpoint, by its URL or as {@code wikidata} or {@code dbpedia}. Nothing is sent
     * until a query runs.
     *
     * @throws UsageException if the address is no HTTP or HTTPS URL
     */
    public Source endpoint(String address) {
      return new EndpointSource(
          new HttpEndpoint(
              address,
              trusted.test(address)
                  ? headers
                  : Maps.filterKeys(headers, "User-Agent"::equalsIgnoreCase),
              timeout,
              remarks),
          new TreeMap<>(prefixes),
          preference(),
          allowPartial);
    }

    /**
     * Adds files to a TDB2 store, which is made if it is missing. It is one transaction: a load
     * that fails or is killed leaves the earlier content whole.
     *
     * @return the number of statements read
     */
    public long load(Path folder, List<Path> files) {
      return Stores.load(folder, files, reader());
    }

    private RdfFiles reader() {
      return new RdfFiles(allowRemote, encoding, remarks);
    }

    private LabelPreference preference() {
      return new LabelPreference(labels, List.copyOf(languages), List.copyOf(labelProperties));
    }
  }
}
