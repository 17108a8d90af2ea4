package io.github.unflat.tabulator.internal.result;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.table.internal.Headings;
import io.github.unflat.tabulator.Direction;
import io.github.unflat.tabulator.internal.graph.GraphsetBuilder;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;

/**
 * The graph of a result: the query's triple patterns, filled in from each row. Values to which no
 * such triples lead from the first column are tied to what they belong to, with their column as the
 * property.
 */
public final class ResultGraph {
  private static final String COLUMN = "urn:unflat:column:";

  private final List<Var> columns;
  private final ProvenTriples evidence;
  private final List<TripleTemplates.Template> templates;
  private final Map<Var, Integer> distances;
  private final Set<Match> matched = new LinkedHashSet<>();
  private final Set<Node> keysInTriples = new HashSet<>();
  private final Set<LooseValue> linked = new HashSet<>();
  private final Set<LooseValue> cells = new LinkedHashSet<>();
  private final Set<Node> keys = new LinkedHashSet<>();
  private final Map<Node, Value> standIns = new HashMap<>();
  private final Map<Node, Node> standInFor = new HashMap<>();
  private final Map<LooseValue, Node> copyFor = new HashMap<>();
  private final Map<Node, Node> originals = new HashMap<>();
  private final Set<LooseValue> placed = new LinkedHashSet<>();
  private final Names names;
  private final Names readable;

  private long rowsRead;

  /** A value in a column, beside the value that it hangs from, which is ANY if there is none. */
  private record LooseValue(Node key, Var column, Node value) {}

  /** A triple, and the way in which the query follows it from the first column. */
  private record Match(Triple triple, Direction direction) {}

  public ResultGraph(Input input) {
    columns = input.variables();
    evidence = ProvenTriples.of(input);
    names = evidence.names();
    readable = names.forPeople();
    templates = evidence.templates().map(TripleTemplates::all).orElse(List.of());
    distances = evidence.templates().map(all -> all.distancesFrom(columns)).orElse(Map.of());
    evidence.rows().forEach(row -> read(evidence.schema(), row, new HashMap<>()));
    // What links a value may lie in another row, or in a table further in.
    cells.removeIf(linked::contains);
    linked.clear();
    if (evidence.templates().isEmpty()) {
      placed.addAll(cells);
    } else {
      looseColumns().forEach(this::place);
      dropCopied();
    }
  }

  private List<Var> looseColumns() {
    Set<Var> loose = cells.stream().map(LooseValue::column).collect(Collectors.toSet());
    return columns.stream().filter(loose::contains).toList();
  }

  /**
   * Hangs a column's values from the values that they belong to. The first of those holds them
   * itself if it is a resource that is not a root. For the others, copies under it do, since what
   * hangs from a resource is shown wherever that resource is.
   */
  private void place(Var column) {
    List<Var> before = columns.subList(0, columns.indexOf(column));
    ColumnPlacement placement =
        new ColumnPlacement(
            evidence,
            before.stream()
                .filter(one -> one.equals(columns.get(0)) || !names.isFolded(one))
                .toList(),
            column);
    List<Var> owners = placement.owners();
    boolean firstHolds =
        !owners.isEmpty()
            && IntStream.range(0, placement.size())
                .mapToObj(row -> placement.term(row, owners.get(0)))
                .noneMatch(keys::contains);
    for (int row = 0; row < placement.size(); row++) {
      Node holder = placement.term(row, columns.get(0));
      Node value = placement.term(row, column);
      if (!cells.contains(new LooseValue(holder, column, value))) {
        continue;
      }
      for (Var owner : owners) {
        Node term = placement.term(row, owner);
        if (term == Node.ANY || owner.equals(columns.get(0))) {
          continue;
        }
        boolean holds = firstHolds && owner.equals(owners.get(0)) && PlainGraphs.canName(term);
        holder = holds ? term : copy(new LooseValue(holder, owner, term));
      }
      placed.add(new LooseValue(holder, column, value));
    }
  }

  private Node copy(LooseValue original) {
    return copyFor.computeIfAbsent(
        original,
        unused -> {
          Node blank = NodeFactory.createBlankNode("copy" + (copyFor.size() + 1) + "_in_result");
          originals.put(blank, original.value);
          placed.add(new LooseValue(original.key, original.column, blank));
          return blank;
        });
  }

  /** A value need not stand beside its copy, unless it has edges of its own. */
  private void dropCopied() {
    Set<Node> withEdges = new HashSet<>();
    placed.forEach(cell -> withEdges.add(cell.key));
    for (Match match : copyFor.isEmpty() ? Set.<Match>of() : matched) {
      withEdges.add(
          match.direction == Direction.OUTGOING
              ? match.triple.getSubject()
              : match.triple.getObject());
    }
    placed.removeIf(
        cell ->
            copyFor.containsKey(cell)
                && !(PlainGraphs.canName(cell.value) && withEdges.contains(cell.value)));
  }

  private void read(Schema schema, Row row, Map<Var, Node> above) {
    List<Var> bound = new ArrayList<>();
    for (int at = 0; at < row.cells().size(); at++) {
      if (schema.columns().get(at) instanceof Column.Term column
          && row.cells().get(at) instanceof Cell.Term cell
          && above.putIfAbsent(column.variable(), cell.node()) == null) {
        bound.add(column.variable());
      }
    }
    read(above);
    for (int at = 0; at < row.cells().size(); at++) {
      if (schema.columns().get(at) instanceof Column.Table inner) {
        row.table(at).forEach(below -> read(inner.schema(), below, above));
      }
    }
    bound.forEach(above::remove);
  }

  private void read(Map<Var, Node> row) {
    if (++rowsRead % 8192 == 0) {
      Progress.report("rows outlined", rowsRead);
    }
    Multimap<Node, Node> leads = ArrayListMultimap.create();
    for (TripleTemplates.Template template : templates) {
      Triple pattern = template.triple();
      Triple triple =
          Triple.create(
              fill(pattern.getSubject(), row),
              fill(pattern.getPredicate(), row),
              fill(pattern.getObject(), row));
      if (triple.isConcrete()
          && PlainGraphs.canName(triple.getSubject())
          && triple.getPredicate().isURI()
          && (template.proofs().isEmpty()
              || template.proofs().stream().anyMatch(row::containsKey))) {
        boolean backwards =
            PlainGraphs.canName(triple.getObject())
                && distance(pattern.getObject()) < distance(pattern.getSubject());
        matched.add(new Match(triple, backwards ? Direction.INCOMING : Direction.OUTGOING));
        Node near = backwards ? pattern.getObject() : pattern.getSubject();
        leads.put(near, backwards ? pattern.getSubject() : pattern.getObject());
        leads.put(near, pattern.getPredicate());
        if (!backwards && !columns.isEmpty() && pattern.getObject().equals(columns.get(0))) {
          // A literal cannot be a root, so what holds it takes its place.
          leads.put(pattern.getObject(), near);
        }
      }
    }
    if (!columns.isEmpty()) {
      tie(row, leads);
    }
  }

  /** Finds the values of a row to which its triples do not lead from the first column. */
  private void tie(Map<Var, Node> row, Multimap<Node, Node> leads) {
    Node key = row.getOrDefault(columns.get(0), Node.ANY);
    Set<Node> reached = new HashSet<>();
    if (key == Node.ANY) {
      leads.keySet().forEach(start -> follow(start, leads, reached));
    } else {
      keys.add(key);
      follow(columns.get(0), leads, reached);
      if (leads.containsKey(columns.get(0))) {
        keysInTriples.add(key);
      }
    }
    for (Var column : columns.subList(1, columns.size())) {
      Node value = row.get(column);
      if (value != null && !names.isFolded(column)) {
        (reached.contains(column) ? linked : cells).add(new LooseValue(key, column, value));
        if (PlainGraphs.canName(value)) {
          follow(column, leads, reached);
        }
      }
    }
  }

  private static void follow(Node term, Multimap<Node, Node> leads, Set<Node> reached) {
    if (reached.add(term)) {
      leads.get(term).forEach(next -> follow(next, leads, reached));
    }
  }

  private int distance(Node term) {
    return term instanceof Var variable
        ? distances.getOrDefault(variable, Integer.MAX_VALUE)
        : Integer.MAX_VALUE;
  }

  private static Node fill(Node term, Map<Var, Node> row) {
    if (term.isTripleTerm()) {
      Triple inner = term.getTriple();
      return NodeFactory.createTripleTerm(
          fill(inner.getSubject(), row),
          fill(inner.getPredicate(), row),
          fill(inner.getObject(), row));
    }
    return term.isVariable() ? row.getOrDefault(term, term) : term;
  }

  /** Only what the rows matched; or, where there is no query to tell that, the columns. */
  public RootedGraphset forPrograms() {
    return rooted(evidence.templates().isEmpty(), true);
  }

  /** What the rows matched, and the columns that it leaves out. */
  public RootedGraphset forPeople() {
    return rooted(true, true);
  }

  /**
   * The same, with each triple only at the end that is nearer to the first column. A value that
   * many rows share then does not lead back to all of them.
   */
  public RootedGraphset awayFromRoots() {
    return rooted(true, false);
  }

  private RootedGraphset rooted(boolean withColumns, boolean bothWays) {
    GraphsetBuilder builder = new GraphsetBuilder();
    BiConsumer<Triple, Direction> add =
        bothWays ? (triple, any) -> builder.add(triple) : builder::add;
    matched.forEach(match -> add.accept(match.triple, match.direction));
    Set<Node> keysWithCells = placed.stream().map(LooseValue::key).collect(Collectors.toSet());
    List<Node> roots = new ArrayList<>();
    for (Node key : keys) {
      if (PlainGraphs.canName(key)) {
        roots.add(key);
      } else if (withColumns && (keysWithCells.contains(key) || !keysInTriples.contains(key))) {
        roots.add(standIn(key));
        add.accept(Triple.create(standIn(key), property(columns.get(0)), key), Direction.OUTGOING);
      }
    }
    roots.forEach(builder::edgesOf);
    if (withColumns) {
      for (LooseValue cell : placed) {
        Node subject = PlainGraphs.canName(cell.key) ? cell.key : standIn(cell.key);
        add.accept(Triple.create(subject, property(cell.column), cell.value), Direction.OUTGOING);
      }
    }
    return new RootedGraphset(builder.build(), roots);
  }

  /** A literal cannot hold edges, so a blank node that looks like it does. */
  private Node standIn(Node key) {
    return standInFor.computeIfAbsent(
        key,
        unused -> {
          Node blank = NodeFactory.createBlankNode("row" + (standInFor.size() + 1) + "_of_result");
          String text =
              key == Node.ANY ? "(no " + names.heading(columns.get(0)) + ")" : Value.of(key).text();
          standIns.put(blank, new Value(text, Value.Kind.BLANK, blank, ""));
          return blank;
        });
  }

  private Node property(Var column) {
    Node property = NodeFactory.createURI(COLUMN + column.getVarName());
    standIns.computeIfAbsent(
        property, term -> new Value(names.heading(column), Value.Kind.RESOURCE, term, ""));
    return property;
  }

  public Map<String, String> prefixes() {
    return evidence.origin().prefixes();
  }

  public Names names() {
    return readable;
  }

  /** What the query calls the values of each property that leads to one well-named column. */
  public Map<Node, String> variableNames() {
    SetMultimap<Node, Node> objects = LinkedHashMultimap.create();
    for (TripleTemplates.Template template : templates) {
      Triple triple = template.triple();
      boolean forwards = distance(triple.getObject()) >= distance(triple.getSubject());
      objects.put(triple.getPredicate(), forwards ? triple.getObject() : Node.ANY);
    }
    Map<Node, String> named = new HashMap<>();
    objects
        .asMap()
        .forEach(
            (property, all) -> {
              if (property.isURI()
                  && all.size() == 1
                  && all.iterator().next() instanceof Var column
                  && columns.contains(column)
                  && !readable.isFolded(column)
                  && !Headings.isCryptic(column)) {
                named.put(property, readable.heading(column));
              }
            });
    named.keySet().removeAll(evidence.origin().labels().of(named.keySet()).keySet());
    return named;
  }

  /** How the terms that were made up here are shown. */
  public Map<Node, Value> standIns() {
    return standIns;
  }

  /** The value that each copy is to look like. */
  public Map<Node, Node> originals() {
    return originals;
  }

  public String title() {
    return columns.isEmpty() ? "Results" : readable.title(columns.get(0));
  }

  /** What an export lacks, since it holds only triples. */
  public List<Note> notesForPrograms() {
    return evidence.templates().isEmpty() || looseColumns().isEmpty()
        ? List.of()
        : List.of(
            Note.warning(
                "This format holds only triples, and none that the rows prove lead from %s to %s. Those values are left out."
                    .formatted(columns.get(0), Wording.list(looseColumns()))));
  }

  /** To be asked after the labels have been looked up. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    List<Var> loose = looseColumns();
    ColumnRoles roles = new ColumnRoles(evidence.origin().query());
    List<Var> unlinked =
        loose.stream()
            .filter(column -> !roles.isComputed(column) && !roles.isGroupKey(column))
            .toList();
    int missed = evidence.templates().map(TripleTemplates::missed).orElse(0);
    if (evidence.templates().isEmpty() && !loose.isEmpty()) {
      notes.add(
          Note.info(
              "No query tells what links the columns, so each is a property of %s. Which values shared a row is not shown."
                  .formatted(columns.get(0))));
    } else if (!unlinked.isEmpty()) {
      notes.add(
          Note.info(
              "The rows do not show which triples lead from %2$s to %1$s, so such values stand under their column's name."
                  .formatted(Wording.list(unlinked), columns.get(0))));
    } else if (missed > 0 && loose.isEmpty()) {
      notes.add(
          Note.info(
              "The rows do not tell what "
                  + Wording.count(missed, "pattern")
                  + " of the query matched, so that is left out."));
    }
    notes.addAll(evidence.notes());
    return notes;
  }
}
