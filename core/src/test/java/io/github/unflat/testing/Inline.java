package io.github.unflat.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.io.ByteArrayInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;

/** Data and queries that are written inside a test, with {@code :} as their prefix. */
public final class Inline {
  public static final String PREFIX = "PREFIX : <http://example.org/> ";

  private Inline() {}

  public static DatasetGraph dataset(String trig) {
    return RDFParser.fromString(PREFIX + trig, Lang.TRIG).toDatasetGraph();
  }

  public static Source data(String trig) {
    return Source.of(dataset(trig));
  }

  public static SelectQuery query(String text) {
    return SelectQuery.parse(PREFIX + text);
  }

  /** Saved results in any format. */
  public static Rows results(String text) {
    return SavedResults.reader().read(new ByteArrayInputStream(text.getBytes(UTF_8)), "results");
  }
}
