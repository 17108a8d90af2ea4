package io.github.unflat.render.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.unflat.document.Outline;
import java.util.List;
import org.apache.jena.vocabulary.RDF;

/** A few words on what a node holds, for one whose name says nothing. */
public final class Glimpse {
  private static final int MOST_VALUES = 3;

  private Glimpse() {}

  /** The first outgoing edges that tell it from its like: neither its type nor blank nodes. */
  public static String of(List<Outline.Line> edges) {
    return edges.stream()
        .filter(edge -> !edge.incoming() && !edge.value().term().isBlank())
        .filter(edge -> !requireNonNull(edge.property()).term().equals(RDF.Nodes.type))
        .limit(MOST_VALUES)
        .map(
            edge ->
                DisplayWidth.shorten(
                    Printable.line(edge.relation() + " " + edge.value().text()), 40))
        .collect(joining(" · "));
  }
}
