package io.github.unflat.source.internal;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Labels;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Unordered;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.atlas.web.HttpException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryDeniedException;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.system.Txn;

/** Data in this process, in memory or in a store, which Jena's own engine queries. */
public final class LocalSource implements Source {
  private final DatasetGraph dataset;
  private final Map<String, String> prefixes;
  private final LabelPreference preference;
  private final RdfFiles reader;
  private final Runnable release;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Map<String, Graph> fetched = new ConcurrentHashMap<>();

  public LocalSource(
      DatasetGraph dataset,
      Map<String, String> prefixes,
      LabelPreference preference,
      RdfFiles reader,
      Runnable release) {
    this.dataset = dataset;
    this.prefixes = prefixes;
    this.preference = preference;
    this.reader = reader;
    this.release = release;
  }

  @Override
  public Rows select(SelectQuery pasted) {
    SelectQuery query = pasted.inLanguages(languages());
    Query syntax = query.requireSyntax();
    Origin origin = origin().withQuery(query);
    return evaluate(
        syntax,
        query.name(),
        solutions ->
            query.hasTableAggregates()
                ? AggregateResults.of(syntax, solutions, origin)
                : Rows.of(solutions).withOrigin(origin));
  }

  @Override
  public Rows select(Query query) {
    return evaluate(query, "query", Rows::of).withOrigin(origin());
  }

  private Rows evaluate(Query query, String name, Function<RowSet, Rows> collect) {
    if (!reader.allowRemote()) {
      refuseServices(query, name);
    }
    return read(
        data -> {
          try (QueryExec execution =
              QueryExec.dataset(withNamedGraphs(query, name))
                  .context(
                      LocalExecutor.install(Context.setupContextForDataset(ARQ.getContext(), data)))
                  .query(query)
                  .set(ARQ.httpServiceAllowed, reader.allowRemote())
                  .build()) {
            return collect.apply(execution.select());
          } catch (QueryCancelledException e) {
            // Jena clears the flag as it notices it.
            Thread.currentThread().interrupt();
            throw new CancellationException("Cancelled.");
          } catch (ArithmeticException e) {
            throw AggregateResults.divisionByZero(name);
          } catch (QueryDeniedException e) {
            throw UnflatException.at(
                name, 0, 0, "a SERVICE would reach the network. Pass --allow-remote to permit it.");
          } catch (JenaException | HttpException e) {
            if (Stores.isOfStore(e)) {
              throw Stores.failure(name, e);
            }
            throw new UnflatException(
                name
                    + ": the query failed: "
                    + Wording.trim(String.valueOf(e.getMessage()), 300)
                    + ". Check its functions and any SERVICE.",
                e);
          } catch (StackOverflowError e) {
            throw UnflatException.at(
                name,
                0,
                0,
                "the query is too large, or follows a path too long, to evaluate. Simplify it.");
          }
        });
  }

  private static void refuseServices(Query query, String name) {
    for (Element element : Patterns.walkDeep(new ElementSubQuery(query))) {
      if (element instanceof ElementService service) {
        String advice =
            Patterns.isLabelService(service)
                ? "Only Wikidata has it: pass --endpoint wikidata, or remove the clause."
                : "Pass --allow-remote to permit it.";
        throw UnflatException.at(
            name,
            0,
            0,
            "SERVICE "
                + Wording.quote(service.getServiceNode().toString())
                + " would reach the network. "
                + advice);
      }
    }
  }

  /** FROM picks graphs of the data, or files that it was read from. Any other must be fetched. */
  private DatasetGraph withNamedGraphs(Query query, String name) {
    List<String> wanted =
        Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream()).toList();
    if (wanted.stream().allMatch(this::hasGraph)) {
      return dataset;
    }
    DatasetGraph extended = DatasetGraphFactory.createGeneral();
    for (String iri : wanted) {
      Node graph = NodeFactory.createURI(iri);
      extended.addGraph(
          graph,
          hasGraph(iri)
              ? dataset.getGraph(graph)
              : GivenFiles.graph(dataset, iri).orElseGet(() -> fetch(iri, name)));
    }
    return extended;
  }

  private boolean hasGraph(String iri) {
    return iri.startsWith("urn:x-arq:") || dataset.containsGraph(NodeFactory.createURI(iri));
  }

  private Graph fetch(String iri, String name) {
    if (!reader.allowRemote()) {
      throw UnflatException.at(
          name,
          0,
          0,
          "FROM "
              + Wording.quote(iri)
              + " names a graph that is not in the data. "
              + (iri.startsWith("file:")
                  ? "Give that file with -d, or pass --allow-remote to read it."
                  : "Remove the clause, or pass --allow-remote to fetch it."));
    }
    return fetched.computeIfAbsent(iri, address -> RDFParser.source(address).toGraph());
  }

  @Override
  public Origin origin() {
    return Origin.unknown()
        .withHint(new Unordered(true))
        .withPrefixes(read(data -> data.prefixes().getMappingCopy()))
        .withPrefixes(prefixes)
        .withLabels(preference.enabled() ? new LocalLabels(this, preference) : Labels.none());
  }

  @Override
  public List<String> languages() {
    return preference.languages();
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public <T> T read(Function<DatasetGraph, T> reading) {
    return dataset.supportsTransactions()
        ? Txn.calculateRead(dataset, () -> reading.apply(dataset))
        : reading.apply(dataset);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      release.run();
    }
  }
}
