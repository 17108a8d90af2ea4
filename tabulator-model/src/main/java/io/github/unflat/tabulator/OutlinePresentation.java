package io.github.unflat.tabulator;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.tabulator.internal.edges.EdgeSource;
import io.github.unflat.tabulator.internal.edges.EndpointEdges;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import io.github.unflat.tabulator.internal.outline.GraphsetFormats;
import io.github.unflat.tabulator.internal.outline.OutlineLines;
import io.github.unflat.tabulator.internal.outline.OutlineWalk;
import io.github.unflat.tabulator.internal.result.ResultGraph;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;

/** An outline under the view's options. People and programs each get a walk of their own. */
final class OutlinePresentation implements Presentation {
  private static final int LINES = 250_000;

  /** From one resource, connected data leads everywhere, and nobody asked for all of it. */
  private static final int LINES_BELOW_ROOTS = 2_000;

  /** A class on a public endpoint can have millions of edges, and Virtuoso sorts only this many. */
  private static final int LINES_FROM_AN_ENDPOINT = 10_000;

  /** Where an export stops following an endpoint's links. */
  private static final int EDGES_FROM_AN_ENDPOINT = 1_000_000;

  private final OutlineScope subject;
  private final Options options;
  private final int depth;
  private final Supplier<Document> document = Suppliers.memoize(this::write);
  private final Supplier<OutlineWalk> exported = Suppliers.memoize(this::walkForPrograms);

  OutlinePresentation(OutlineScope subject, Options options) {
    this.subject = subject;
    this.options = options;
    depth = options.count(OutlineView.DEPTH).orElse(Integer.MAX_VALUE);
  }

  private List<Node> roots(OutlineScope.Reach reach) {
    return reach.roots().stream()
        .limit(options.count(OutlineView.LIMIT).orElse(Integer.MAX_VALUE))
        .toList();
  }

  @Override
  public Document document() {
    return document.get();
  }

  private Document write() {
    boolean isOpenEnded =
        depth == Integer.MAX_VALUE
            && subject.result().isEmpty()
            && options.text(OutlineView.PROJECT).isEmpty()
            && options.count(OutlineView.MAX_LINES).isEmpty()
            && (options.text(OutlineView.ROOT).isPresent()
                || options.text(OutlineView.SELECT).isPresent());
    int most =
        options
            .count(OutlineView.MAX_LINES)
            .orElse(
                subject.shown().edges() instanceof EndpointEdges ? LINES_FROM_AN_ENDPOINT : LINES);
    int each = options.count(OutlineView.LIMIT_EACH).orElse(Integer.MAX_VALUE);
    List<Node> roots = roots(subject.shown());
    OutlineWalk walk =
        new OutlineWalk(
            subject.shown().edges(),
            roots,
            new OutlineWalk.Bounds(
                depth, most, isOpenEnded ? LINES_BELOW_ROOTS : most, each, false));
    Map<Node, Value> values = values(walk);
    List<Outline.Line> lines = OutlineLines.of(walk, values, subject.result().isPresent());
    List<Note> notes = new ArrayList<>(cutRoots(subject.shown()));
    if (roots.isEmpty()) {
      notes.add(Note.info("There is nothing to outline."));
    }
    long closed = lines.stream().filter(line -> line.omitted() > 0).count();
    if (closed > 0) {
      notes.add(
          Note.warning(
              "%s more edges than are shown. %s"
                  .formatted(
                      Wording.count(closed, "resource") + (closed == 1 ? " has" : " have"),
                      walk.isFull()
                          ? "For more, give a larger --max-lines than "
                              + Wording.number(lines.size())
                              + ", or start from another --root."
                          : each == Integer.MAX_VALUE
                              ? "Raise --depth, or start from another --root."
                              : "Raise --limit-each or --depth.")));
    }
    notes.addAll(subject.notes().get());
    String title =
        subject
            .result()
            .map(ResultGraph::title)
            .orElseGet(
                () ->
                    roots.size() == 1 && options.text(OutlineView.ROOT).isPresent()
                        ? requireNonNull(values.get(roots.get(0))).text()
                        : "Outline");
    return new Document(title, List.of(new Outline("", lines))).withNotes(notes);
  }

  /**
   * Properties, resources and literals are named apart: a name and its bearer need no telling
   * apart.
   */
  private Map<Node, Value> values(OutlineWalk walk) {
    Map<Node, Value> madeUp = subject.result().map(ResultGraph::standIns).orElse(Map.of());
    Set<Node> properties = new LinkedHashSet<>();
    Set<Node> literals = new LinkedHashSet<>();
    for (OutlineWalk.Visit visit : walk.visits().values()) {
      for (PlainEdge edge : visit.edges) {
        properties.add(edge.property());
        if (!PlainGraphs.canName(edge.value())) {
          literals.add(edge.value());
        }
      }
    }
    Map<Node, Node> originals =
        Maps.filterKeys(
            subject.result().map(ResultGraph::originals).orElse(Map.of()),
            walk.visits()::containsKey);
    Set<Node> resources = new LinkedHashSet<>(walk.visits().keySet());
    resources.removeIf(node -> madeUp.containsKey(node) || originals.containsKey(node));
    originals
        .values()
        .forEach(term -> (PlainGraphs.canName(term) ? resources : literals).add(term));
    properties.removeAll(madeUp.keySet());
    subject.names().prefetch(Sets.union(properties, resources));
    Map<Node, Value> values = new HashMap<>(madeUp);
    literals.forEach(
        literal ->
            values.put(
                literal,
                literal.isLiteral()
                    ? Value.of(literal)
                    : requireNonNull(subject.names().values(List.of(literal)).get(literal))));
    values.putAll(subject.names().values(resources));
    values.putAll(subject.names().values(properties));
    subject
        .result()
        .map(ResultGraph::variableNames)
        .orElse(Map.of())
        .forEach(
            (property, name) ->
                values.put(property, new Value(name, Value.Kind.RESOURCE, property, "")));
    originals.forEach((copy, term) -> values.put(copy, requireNonNull(values.get(term))));
    return values;
  }

  private List<Note> cutRoots(OutlineScope.Reach reach) {
    int kept = roots(reach).size();
    return kept == reach.roots().size()
        ? List.of()
        : List.of(
            Note.warning(
                "Only the first %s of %s are roots here."
                    .formatted(
                        Wording.number(kept), Wording.count(reach.roots().size(), "resource"))));
  }

  private OutlineWalk walkForPrograms() {
    EdgeSource edges = subject.exported().edges();
    long most = edges instanceof EndpointEdges ? EDGES_FROM_AN_ENDPOINT : Long.MAX_VALUE;
    OutlineWalk walk =
        new OutlineWalk(
            edges,
            roots(subject.exported()),
            new OutlineWalk.Bounds(
                depth, most, most, Integer.MAX_VALUE, depth == Integer.MAX_VALUE));
    if (walk.isFull()) {
      throw new UnflatException(
          "The roots reach more than "
              + Wording.count(most, "edge")
              + " of the endpoint. Bound them with --depth or --project.");
    }
    return walk;
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(cutRoots(subject.exported()));
    OutlineWalk walk = exported.get();
    if (depth < Integer.MAX_VALUE
        && walk.visits().values().stream()
            .anyMatch(
                visit -> visit.edges.isEmpty() && visit.total > (visit.parent == null ? 0 : 1))) {
      notes.add(Note.warning("Resources at depth " + depth + " are not opened."));
    }
    subject.result().ifPresent(result -> notes.addAll(result.notesForPrograms()));
    notes.addAll(subject.notes().get());
    return notes;
  }

  @Override
  public Map<String, Object> stats() {
    Graphset graphset = exported.get().graphset();
    return ImmutableMap.of(
        "roots", roots(subject.exported()).size(),
        "graphs", graphset.graphs().size(),
        "edges", graphset.graphs().stream().mapToLong(graph -> graph.edges().size()).sum(),
        "triples", PlainGraphs.triples(graphset).count());
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    Graphset graphset = exported.get().graphset();
    switch (format) {
      case "json" -> GraphsetFormats.writeJson(roots(subject.exported()), graphset, notes(), out);
      case "nt" -> GraphsetFormats.writeTriples(graphset, notes(), out);
      default -> {
        return Presentation.super.export(format, out);
      }
    }
    return List.of();
  }
}
