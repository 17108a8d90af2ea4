package io.github.unflat.tabulator.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.PlainEdge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Lays a walk out as the lines of an outline. */
public final class OutlineLines {
  private final OutlineWalk walk;
  private final Map<Node, Value> values;
  private final Map<Node, Value> properties = new HashMap<>();
  private final boolean fromRows;
  private final List<Outline.Line> lines = new ArrayList<>();
  private final Map<Node, Integer> openedAt = new HashMap<>();
  private final Set<Integer> references = new HashSet<>();
  private final Deque<OutlineWalk.Visit> roots = new ArrayDeque<>();

  private record Open(OutlineWalk.Visit visit, Iterator<PlainEdge> edges) {}

  private OutlineLines(OutlineWalk walk, Map<Node, Value> values, boolean fromRows) {
    this.walk = walk;
    this.values = values;
    this.fromRows = fromRows;
  }

  /**
   * The lines, with a value for every term of the walk.
   *
   * @param fromRows whether the graph came from rows. Their order is then kept, and the edge that
   *     leads to a resource is not repeated under it.
   */
  public static List<Outline.Line> of(OutlineWalk walk, Map<Node, Value> values, boolean fromRows) {
    OutlineLines layout = new OutlineLines(walk, values, fromRows);
    walk.visits().values().stream()
        .filter(visit -> visit.parent == null)
        .forEach(layout.roots::add);
    while (!layout.roots.isEmpty()) {
      layout.addTree(layout.roots.pop());
    }
    for (int at : layout.references) {
      Outline.Line line = layout.lines.get(at);
      layout.lines.set(at, line.referringTo(layout.openedAt.getOrDefault(line.value().term(), -1)));
    }
    return layout.lines;
  }

  private void addTree(OutlineWalk.Visit root) {
    Deque<Open> path = new ArrayDeque<>();
    open(root, null, path);
    while (!path.isEmpty()) {
      Open parent = path.element();
      if (!parent.edges.hasNext()) {
        path.pop();
        continue;
      }
      PlainEdge edge = parent.edges.next();
      OutlineWalk.Visit visit = walk.visits().get(edge.value());
      boolean isHome = visit != null && visit.parent == parent.visit && edge.equals(visit.via);
      if (visit != null && isHome && (path.size() < Outline.MAX_DEPTH || shown(visit).isEmpty())) {
        open(visit, edge, path);
        continue;
      }
      if (visit != null) {
        references.add(lines.size());
        if (isHome) {
          roots.add(visit);
        }
      }
      add(path.size(), edge, edge.value(), 0);
    }
  }

  private void open(OutlineWalk.Visit visit, @Nullable PlainEdge via, Deque<Open> path) {
    List<PlainEdge> edges = shown(visit);
    long omitted = visit.total - visit.edges.size();
    // Of a closed resource, the edge that leads to it is on show already.
    if (visit.edges.isEmpty() && via != null) {
      omitted--;
    }
    if (!edges.isEmpty() || omitted > 0) {
      openedAt.put(visit.resource, lines.size());
    }
    add(path.size(), via, visit.resource, Math.max(0, omitted));
    path.push(new Open(visit, edges.iterator()));
  }

  private void add(int depth, @Nullable PlainEdge via, Node term, long omitted) {
    lines.add(
        new Outline.Line(
            depth,
            via == null ? null : property(via),
            via != null && via.direction() == Direction.INCOMING,
            value(term),
            -1,
            omitted));
  }

  private List<PlainEdge> shown(OutlineWalk.Visit visit) {
    List<PlainEdge> edges = new ArrayList<>(visit.edges);
    if (visit.parent != null && visit.via != null && (fromRows || visit.total == 1)) {
      edges.remove(
          new PlainEdge(
              visit.via.property(), visit.via.direction().opposite(), visit.parent.resource));
    }
    if (fromRows) {
      Map<Node, Integer> firstSeen = new HashMap<>();
      edges.forEach(edge -> firstSeen.putIfAbsent(edge.property(), firstSeen.size()));
      edges.sort(
          Comparator.comparing(PlainEdge::direction)
              .thenComparing(edge -> firstSeen.get(edge.property())));
    } else {
      edges.sort(
          Comparator.comparing(PlainEdge::direction)
              .thenComparing(edge -> !edge.property().equals(RDF.Nodes.type))
              .thenComparing(edge -> value(edge.property()).text(), String.CASE_INSENSITIVE_ORDER)
              .thenComparing(edge -> edge.property().getURI())
              .thenComparing(edge -> edge.value().isBlank())
              .thenComparing(
                  edge -> edge.value().isBlank() ? "" : value(edge.value()).fullText(),
                  String.CASE_INSENSITIVE_ORDER));
    }
    return edges;
  }

  /** {@code musicComposer} reads "music composer". */
  private Value property(PlainEdge edge) {
    return properties.computeIfAbsent(
        edge.property(),
        term -> {
          Value value = value(term);
          // Beside another property called "type", it is the other that needs telling apart.
          String qualifier = term.equals(RDF.Nodes.type) ? "" : value.qualifier();
          return new Value(Wording.words(value.text()), value.kind(), term, qualifier);
        });
  }

  private Value value(Node term) {
    return requireNonNull(values.get(term));
  }
}
