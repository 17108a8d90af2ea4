package io.github.unflat.workbench.internal.http;

import io.github.unflat.report.ReportSource;
import io.github.unflat.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.graph.GraphFactory;

/** The queries that the editor offers, and the data to serve when none is given. */
public final class Examples {
  /** A query, and the view that shows it best: empty for the usual one. */
  public record Example(String title, String query, String view) {}

  private static final List<String> FILES =
      Stream.of("films", "countries", "museums", "peaks", "library")
          .map(name -> "examples/" + name + ".ttl")
          .toList();

  private Examples() {}

  /** The same data, as the files that come with Unflat. */
  public static ReportSource files() {
    return ReportSource.builder().files(FILES.stream().map(Path::of).toList()).build();
  }

  public static Source data() {
    Graph graph = GraphFactory.createDefaultGraph();
    for (String name : FILES) {
      RDFParser.fromString(Templates.resource(name), Lang.TURTLE).parse(graph);
    }
    return Source.of(graph);
  }

  public static List<Example> embedded() {
    return List.of(
        example("Films: lists side by side", "examples/films", ""),
        example("Films: the two youngest actors", "examples/films-youngest", ""),
        example("Films: a filter across lists", "examples/films-filter", ""),
        example("Cities: lists within lists", "examples/countries", ""),
        example("Museums: a lattice", "examples/museums", ""),
        example("Peaks: a map", "examples/peaks", "plot"));
  }

  /** The first one runs unasked, so on an endpoint it must be cheap. */
  public static List<Example> forAnyData(boolean local) {
    Example classes = example("Classes, by size", "queries/classes", "");
    Example properties = example("The properties of each class", "queries/properties", "");
    Example statements = example("Some statements", "queries/statements", "");
    return local
        ? List.of(properties, classes, statements)
        : List.of(statements, classes, properties);
  }

  private static Example example(String title, String name, String view) {
    return new Example(title, Templates.resource(name + ".rq").strip(), view);
  }
}
