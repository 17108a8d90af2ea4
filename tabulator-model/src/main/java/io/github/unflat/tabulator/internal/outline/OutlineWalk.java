package io.github.unflat.tabulator.internal.outline;

import com.google.common.collect.ImmutableSet;
import io.github.unflat.Progress;
import io.github.unflat.tabulator.Graphset;
import io.github.unflat.tabulator.PlainEdge;
import io.github.unflat.tabulator.PlainGraph;
import io.github.unflat.tabulator.internal.edges.EdgeSource;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Opens resources level by level from some roots, each once and at the first place where it turns
 * up, until a bound is met.
 */
public final class OutlineWalk {
  private static final int SMALL = 12;

  /**
   * How far to go.
   *
   * @param depth levels of edges below a root
   * @param edges in all
   * @param edgesBelowRoots of those, how many may belong to other resources than the roots
   * @param edgesEach of one resource
   * @param throughProperties whether properties are opened as well as values
   */
  public record Bounds(
      int depth, long edges, long edgesBelowRoots, int edgesEach, boolean throughProperties) {}

  /** A resource that was reached. A root has no parent. */
  public static final class Visit {
    final Node resource;
    public final @Nullable Visit parent;
    final @Nullable PlainEdge via;
    public List<PlainEdge> edges = List.of();
    public long total;

    private Visit(Node resource, @Nullable Visit parent, @Nullable PlainEdge via) {
      this.resource = resource;
      this.parent = parent;
      this.via = via;
    }
  }

  private final Map<Node, Visit> visits = new LinkedHashMap<>();
  private final EdgeSource source;
  private final Bounds bounds;
  private long room;
  private boolean full;

  public OutlineWalk(EdgeSource source, List<Node> roots, Bounds bounds) {
    this.source = source;
    this.bounds = bounds;
    room = bounds.edges;
    List<Visit> level = new ArrayList<>();
    roots.forEach(root -> reach(root, null, null, level));
    for (int depth = 0; !level.isEmpty(); depth++) {
      Progress.report("resources", visits.size());
      Map<Node, Long> counts = source.count(level.stream().map(visit -> visit.resource).toList());
      level.forEach(visit -> visit.total = counts.getOrDefault(visit.resource, 0L));
      List<Visit> current = List.copyOf(level);
      level.clear();
      if (depth == 1) {
        room = Math.min(room, bounds.edgesBelowRoots);
      }
      if (depth < bounds.depth) {
        open(current, level);
      }
    }
  }

  /**
   * Below a root, a resource is opened whole or not at all, so that one hub cannot fill the page.
   */
  private void open(List<Visit> level, List<Visit> next) {
    Map<Node, Long> whole = new LinkedHashMap<>();
    long roomHere = full ? 0 : room;
    for (Visit visit : level) {
      long wanted = Math.min(visit.total, bounds.edgesEach);
      long allowed = wanted <= roomHere ? wanted : visit.parent == null ? roomHere : 0;
      roomHere -= allowed;
      room -= allowed;
      if (allowed < wanted && isPartOfItsHolder(visit)) {
        allowed = wanted;
      }
      full |= allowed < wanted;
      if (allowed > 0 && allowed == visit.total) {
        whole.put(visit.resource, allowed);
      } else if (allowed > 0) {
        visit.edges = source.page(visit.resource, 0, (int) allowed);
      }
    }
    Map<Node, List<PlainEdge>> fetched = source.all(whole);
    for (Visit visit : level) {
      visit.edges = fetched.getOrDefault(visit.resource, visit.edges);
      for (PlainEdge edge : visit.edges) {
        reach(edge.value(), visit, edge, next);
        if (bounds.throughProperties) {
          reach(edge.property(), visit, null, next);
        }
      }
    }
  }

  /**
   * A closed blank node says nothing, so a small one is opened where only the soft bound is met.
   */
  private boolean isPartOfItsHolder(Visit visit) {
    return bounds.edgesBelowRoots < bounds.edges
        && visit.resource.isBlank()
        && visit.total <= SMALL
        && visit.parent != null
        && !visit.parent.resource.isBlank();
  }

  private void reach(
      Node term, @Nullable Visit parent, @Nullable PlainEdge via, List<Visit> level) {
    if (PlainGraphs.canName(term) && !visits.containsKey(term)) {
      Visit visit = new Visit(term, parent, via);
      visits.put(term, visit);
      level.add(visit);
    }
  }

  /** Nearest first. */
  public Map<Node, Visit> visits() {
    return visits;
  }

  /** Whether the bound on all edges left something closed. */
  public boolean isFull() {
    return full;
  }

  /** The graphs of the roots and of all else that was opened. */
  public Graphset graphset() {
    return Graphset.of(
        visits.values().stream()
            .filter(visit -> visit.parent == null || !visit.edges.isEmpty())
            .map(visit -> new PlainGraph(visit.resource, ImmutableSet.copyOf(visit.edges)))
            .toList());
  }
}
