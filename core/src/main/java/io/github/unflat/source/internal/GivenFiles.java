package io.github.unflat.source.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;

/** The files that a dataset was read from, each of which a FROM may pick as a graph. */
record GivenFiles(List<Path> files, IntFunction<Graph> graphs) {
  private static final Symbol KEY = Symbol.create("urn:x-unflat:files");

  void attachTo(DatasetGraph dataset) {
    dataset.getContext().set(KEY, this);
  }

  /** The graph of the file that an IRI names, if it is one of the dataset's. */
  static Optional<Graph> graph(DatasetGraph dataset, String iri) {
    Context context = dataset.getContext();
    if (context == null
        || !(context.get(KEY) instanceof GivenFiles given)
        || !iri.startsWith("file:")) {
      return Optional.empty();
    }
    return IntStream.range(0, given.files.size())
        .filter(i -> names(iri, given.files.get(i)))
        .mapToObj(given.graphs)
        .findFirst();
  }

  private static boolean names(String iri, Path file) {
    try {
      return Files.isSameFile(Path.of(IRILib.IRIToFilename(iri)), file);
    } catch (IOException | InvalidPathException | AtlasException noSuchFile) {
      return false;
    }
  }
}
