package io.github.unflat.tabulator.internal.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.document.Names;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Presentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** A hierarchy as an outline, with notes on its cycles and on all that it leaves out. */
public final class TreePresentation implements Presentation {
  private static final int MOST_CYCLES_NAMED = 10;
  private static final int MOST_NODES_NAMED = 8;

  private final Rows rows;
  private final Kinship columns;
  private final Names names;
  private final Hierarchy hierarchy;
  private final Cycles cycles;
  private final Map<Node, Value> values;
  private final List<Integer> roots;
  private final Optional<int[]> counts;
  private final TreeLines layout;
  private final List<Map<Var, Set<Node>>> descriptions;
  private final Map<Var, Map<Node, Value>> described = new LinkedHashMap<>();
  private final Map<Var, Value> headings = new HashMap<>();
  private int undescribing;

  /**
   * Arranges the rows.
   *
   * @param asked the roots, as the user wrote them; none for all that have no parent
   */
  public TreePresentation(Rows rows, Kinship columns, List<String> asked, int deepest) {
    this.rows = rows;
    this.columns = columns;
    names = Names.of(rows).forPeople();
    hierarchy = new Hierarchy(rows, columns);
    values = names.values(hierarchy.terms());
    boolean ordered =
        rows.origin().query().flatMap(SelectQuery::syntax).map(Query::hasOrderBy).orElse(true);
    Comparator<Integer> order =
        ordered
            ? Comparator.naturalOrder()
            : Comparator.comparing(node -> name(node).fullText(), String.CASE_INSENSITIVE_ORDER);
    if (!ordered) {
      IntStream.range(0, hierarchy.size()).forEach(node -> hierarchy.children(node).sort(order));
    }
    cycles = new Cycles(hierarchy);
    counts = Descendants.count(cycles);
    roots =
        asked.isEmpty()
            ? tops().stream().sorted(order).toList()
            : asked.stream().flatMap(root -> find(root).stream()).distinct().toList();
    descriptions = new ArrayList<>(Collections.nCopies(hierarchy.size(), Map.of()));
    describe();
    Node property = columns.property();
    layout =
        new TreeLines(
            hierarchy,
            roots,
            deepest,
            property == null ? Value.text("child") : Value.of(property),
            property != null && !columns.downward(),
            new Captions());
  }

  /** The nodes without a parent, and one of each cycle that nothing leads to. */
  private List<Integer> tops() {
    BitSet led = new BitSet();
    IntStream.range(0, cycles.groupCount())
        .flatMap(group -> Arrays.stream(cycles.below(group)))
        .forEach(led::set);
    return IntStream.range(0, cycles.groupCount())
        .filter(group -> !led.get(group))
        .mapToObj(group -> cycles.members(group).get(0))
        .toList();
  }

  /** The node with this IRI, or else those with this name. */
  private List<Integer> find(String root) {
    int colon = root.indexOf(':');
    Map<String, String> prefixes = new HashMap<>(Prefixes.wellKnown());
    prefixes.putAll(rows.origin().prefixes());
    String namespace = colon < 0 ? null : prefixes.get(root.substring(0, colon));
    for (String iri :
        List.of(
            root.replaceFirst("^<(.*)>$", "$1"),
            namespace == null ? root : namespace + root.substring(colon + 1))) {
      if (hierarchy.number(NodeFactory.createURI(iri)) >= 0) {
        return List.of(hierarchy.number(NodeFactory.createURI(iri)));
      }
    }
    List<Integer> named =
        IntStream.range(0, hierarchy.size())
            .filter(node -> name(node).text().equals(root) || name(node).fullText().equals(root))
            .boxed()
            .toList();
    if (named.isEmpty()) {
      throw new UnflatException(
          "--root %s is in neither %s nor %s. Give the IRI or the name of a node."
              .formatted(Wording.quote(root), columns.child(), columns.parent()));
    }
    return named;
  }

  private void describe() {
    int child = rows.variables().indexOf(columns.child());
    for (Var column : rows.variables()) {
      if (column.equals(columns.child())
          || column.equals(columns.parent())
          || names.isFolded(column)) {
        continue;
      }
      int at = rows.variables().indexOf(column);
      Set<Node> all = new LinkedHashSet<>();
      for (int row = 0; row < rows.size(); row++) {
        Node term = rows.get(row, at);
        int node = hierarchy.number(rows.get(row, child));
        if (term != null && node < 0) {
          undescribing++;
        } else if (term != null) {
          if (descriptions.get(node).isEmpty()) {
            descriptions.set(node, new LinkedHashMap<>());
          }
          descriptions.get(node).computeIfAbsent(column, first -> new LinkedHashSet<>()).add(term);
          all.add(term);
        }
      }
      described.put(column, names.values(column, all));
      headings.put(column, Value.text(names.heading(column)));
    }
  }

  private Value name(int node) {
    return requireNonNull(values.get(hierarchy.terms().get(node)));
  }

  private final class Captions implements TreeLines.Captions {
    @Override
    public Value name(int node) {
      return TreePresentation.this.name(node);
    }

    @Override
    public List<Outline.Line> description(int node, int depth) {
      List<Outline.Line> lines = new ArrayList<>(0);
      descriptions
          .get(node)
          .forEach(
              (column, terms) -> {
                for (Node term : terms) {
                  Value value = requireNonNull(requireNonNull(described.get(column)).get(term));
                  // A label that is the node's name would only repeat the line above.
                  if (terms.size() > 1
                      || !term.isLiteral()
                      || !value.text().equals(name(node).text())) {
                    lines.add(new Outline.Line(depth, headings.get(column), false, value, -1, 0));
                  }
                }
              });
      return lines;
    }

    @Override
    public int descendants(int node) {
      return counts.map(all -> all[cycles.group(node)]).orElse(0);
    }
  }

  @Override
  public Document document() {
    List<Note> notes = new ArrayList<>(cycleNotes());
    if (layout.leftOut() > 0) {
      notes.add(
          Note.warning(
              "Deeper levels are left out, with "
                  + Wording.count(layout.leftOut(), "node")
                  + " (--depth)."));
    }
    if (undescribing > 0) {
      notes.add(
          Note.warning(
              "Rows without a %s describe no node, so the tree lacks %s."
                  .formatted(columns.child(), Wording.count(undescribing, "value"))));
    }
    if (counts.isEmpty()) {
      notes.add(
          Note.warning("So many nodes have several parents that descendants are not counted."));
    }
    long reached = reached().count();
    if (reached < hierarchy.size()) {
      notes.add(
          Note.info(
              "%s of %s are at or below the chosen roots (--root)."
                  .formatted(Wording.number(reached), Wording.count(hierarchy.size(), "node"))));
    }
    if (layout.continues()) {
      notes.add(
          Note.info(
              "A branch of more than "
                  + Outline.MAX_DEPTH
                  + " levels goes on further down, from the left edge."));
    }
    notes.add(
        Note.info(
            "Each %s stands below its %s. Choose other columns with --child and --parent."
                .formatted(columns.child(), columns.parent())));
    return new Document(names.title(columns.child()), List.of(new Outline("", layout.lines())))
        .withNotes(notes)
        .withNotes(names.notes());
  }

  private List<Note> cycleNotes() {
    int[] found =
        IntStream.range(0, cycles.groupCount())
            .filter(group -> cycles.isCycle(group) && layout.reaches(cycles.members(group).get(0)))
            .toArray();
    List<Note> notes = new ArrayList<>();
    for (int group : Arrays.copyOf(found, Math.min(found.length, MOST_CYCLES_NAMED))) {
      List<Integer> round = cycles.round(group);
      List<String> way =
          new ArrayList<>(
              round.stream()
                  .limit(Math.min(MOST_NODES_NAMED, round.size() - 1))
                  .map(node -> name(node).fullText())
                  .toList());
      if (way.size() < round.size() - 1) {
        way.add("… " + Wording.number(round.size() - 1 - way.size()) + " more");
      }
      way.add(way.get(0));
      int others = cycles.members(group).size() - (round.size() - 1);
      notes.add(
          Note.warning(
              "A cycle, each above the next: "
                  + String.join(" → ", way)
                  + "."
                  + (others > 0
                      ? " Cycles that touch it hold " + Wording.count(others, "more node") + "."
                      : "")));
    }
    if (found.length > notes.size()) {
      notes.add(
          Note.warning(
              "The tree has " + Wording.count(found.length - notes.size(), "more cycle") + "."));
    }
    return notes;
  }

  private IntStream reached() {
    return IntStream.range(0, hierarchy.size()).filter(layout::reaches);
  }

  @Override
  public Map<String, Object> stats() {
    long children =
        reached().boxed().flatMap(node -> hierarchy.children(node).stream()).distinct().count();
    return ImmutableMap.of(
        "nodes",
        reached().count(),
        "edges",
        reached().mapToLong(node -> hierarchy.children(node).size()).sum(),
        "roots",
        reached().count() - children);
  }
}
