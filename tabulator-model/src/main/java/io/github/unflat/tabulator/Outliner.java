package io.github.unflat.tabulator;

import static com.google.common.base.Preconditions.checkArgument;

import io.github.unflat.Note;
import io.github.unflat.source.Source;
import io.github.unflat.tabulator.internal.edges.EdgeSource;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.List;
import org.apache.jena.graph.Node;

/**
 * Opens the resources of a source one at a time, and fetches only what is asked for. It may be
 * shared between threads.
 *
 * <pre>{@code
 * Outliner outliner = Outliner.of(source);
 * Outliner.Page first = outliner.open(france, 0, 100);
 * }</pre>
 *
 * <p>Local data is read across all its graphs. An endpoint cannot be asked about a blank node, so
 * one is fetched with the resource that leads to it, and can be opened only by the same outliner.
 */
public final class Outliner {
  private final EdgeSource edges;

  /**
   * Some of a resource's edges: outgoing before incoming, then by property and value.
   *
   * @param offset how many edges come before these
   * @param total how many the resource has
   */
  public record Page(List<PlainEdge> edges, long offset, long total) {
    public Page {
      edges = List.copyOf(edges);
    }

    /** How many edges come after these. */
    public long remaining() {
      return Math.max(0, total - offset - edges.size());
    }
  }

  private Outliner(EdgeSource edges) {
    this.edges = edges;
  }

  /** Outlines the data of a source, which the caller closes. */
  public static Outliner of(Source source) {
    return new Outliner(EdgeSource.of(source));
  }

  /**
   * At most {@code limit} edges of a resource, after the first {@code offset}. A literal has none.
   */
  public Page open(Node resource, int offset, int limit) {
    checkArgument(offset >= 0 && limit >= 0, "An offset and a limit cannot be negative.");
    if (!PlainGraphs.canName(resource)) {
      return new Page(List.of(), offset, 0);
    }
    long total = edges.count(List.of(resource)).getOrDefault(resource, 0L);
    return new Page(total == 0 ? List.of() : edges.page(resource, offset, limit), offset, total);
  }

  /** What a reader should know of the pages so far, such as that an endpoint cut a reply short. */
  public List<Note> notes() {
    return edges.notes();
  }
}
