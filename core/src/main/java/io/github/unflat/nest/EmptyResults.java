package io.github.unflat.nest;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.internal.DataFacts;
import java.util.List;
import org.apache.jena.query.Query;

/** The likely reasons why a query has no answers. */
final class EmptyResults {
  private EmptyResults() {}

  static List<Note> hints(Source source, SelectQuery query) {
    boolean onlyNamed =
        source.isLocal()
            && !query.syntax().map(Query::hasDatasetDescription).orElse(false)
            && source.read(data -> data.getDefaultGraph().isEmpty() && data.size() > 0);
    if (onlyNamed && !query.text().matches("(?is).*\\bGRAPH\\b.*")) {
      return List.of(
          Note.info(
              "All the data is in named graphs. A query reaches it with GRAPH ?g { … } or FROM <urn:x-arq:UnionGraph>."));
    }
    // Whoever turns labels off wants an endpoint to be asked nothing beside the query.
    boolean mayAsk = source.isLocal() || source.origin().labels() instanceof DataFacts;
    try {
      return query
          .syntax()
          .filter(syntax -> mayAsk)
          .map(syntax -> new MissingTerms(source, syntax).notes())
          .orElse(List.of());
    } catch (UnflatException cannotTell) {
      return List.of();
    }
  }
}
