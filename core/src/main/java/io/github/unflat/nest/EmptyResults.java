package io.github.unflat.nest;

import io.github.unflat.Note;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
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
    return onlyNamed
        ? List.of(
            Note.info(
                "All the data is in named graphs. A query reaches it with GRAPH ?g { … } or FROM <urn:x-arq:UnionGraph>."))
        : List.of();
  }
}
