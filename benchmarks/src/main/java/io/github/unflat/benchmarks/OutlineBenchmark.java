package io.github.unflat.benchmarks;

import io.github.unflat.tabulator.Graphset;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;

/** RDF as nested graphs, beside Jena loading the same triples, in this process. */
final class OutlineBenchmark implements Benchmark {
  private static final int RUNS = 5;
  private static final int TRIPLES_OF_A_THING = 5;

  @Override
  public String name() {
    return "outline";
  }

  @Override
  public void run(Bench bench) throws Exception {
    for (int triples : List.of(100_000, 1_000_000)) {
      Path file = write(bench.scratch("linked.nt"), triples);
      double load =
          Bench.median(
              RUNS, () -> Bench.check(load(file).size() == triples, "Triples are missing."));
      Graph rdf = load(file);
      double own =
          Bench.median(
              RUNS,
              () ->
                  Bench.check(
                      Graphset.of(rdf).expand().core().asList().size() == 1, "The core is wrong."));
      bench.report(
          String.format(Locale.ROOT, "%,d triples to nested graphs and their core", triples),
          own,
          "Jena loading them from N-Triples",
          load,
          "at most twice as long",
          own <= 2 * load);
    }
  }

  private static Graph load(Path file) {
    return RDFParser.source(file).toGraph();
  }

  /** Things with a class, a name, a number, a link to the next thing, and one to any. */
  private static Path write(Path file, int triples) throws IOException {
    Random random = new Random(1);
    int things = triples / TRIPLES_OF_A_THING;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int thing = 0; thing < things; thing++) {
        String subject = iri("thing" + thing) + " ";
        out.write(subject + "<" + RDF.uri + "type> " + iri("Class" + random.nextInt(20)) + " .\n");
        out.write(subject + iri("name") + " \"Thing " + thing + "\" .\n");
        out.write(
            subject
                + iri("size")
                + " \""
                + random.nextInt(1_000)
                + "\"^^<"
                + XSD.NS
                + "integer> .\n");
        out.write(subject + iri("next") + " " + iri("thing" + (thing + 1)) + " .\n");
        out.write(subject + iri("link") + " " + iri("thing" + random.nextInt(things)) + " .\n");
      }
    }
    return file;
  }

  private static String iri(String name) {
    return "<http://example.org/" + name + ">";
  }
}
