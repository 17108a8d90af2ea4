package example;

import io.github.unflat.document.Document;
import io.github.unflat.nest.Nesting;
import io.github.unflat.render.Renderers;
import io.github.unflat.table.Rows;
import java.io.IOException;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.QueryExecutionFactory;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.RDFDataMgr;

/** Runs a query with plain Jena, and prints its result as a nested Markdown table. */
public final class FilmsAsMarkdown {
  private FilmsAsMarkdown() {}

  /** Takes a query file and a data file. */
  public static void main(String[] files) throws IOException {
    try (QueryExecution execution =
        QueryExecutionFactory.create(QueryFactory.read(files[0]), RDFDataMgr.loadModel(files[1]))) {
      Rows rows = Rows.of(execution.execSelect());
      Renderers.named("md").render(Document.of(Nesting.of(rows)), System.out);
    }
  }
}
