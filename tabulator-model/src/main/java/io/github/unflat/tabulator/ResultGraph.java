package io.github.unflat.tabulator;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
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
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;

/**
 * The graph of a result: the query's triple patterns, filled in from each row. Values to which no
 * such triples lead from the first column are tied to it, with their column as the property.
 */
final class ResultGraph {
  private static final String COLUMN = "urn:unflat:column:";

  private final List<Var> columns;
  private final Evidence evidence;
  private final List<Templates.Template> templates;
  private final Map<Var, Integer> distances;
  private final Set<Match> matched = new LinkedHashSet<>();
  private final Set<Node> keysInTriples = new HashSet<>();
  private final Set<LooseValue> linked = new HashSet<>();
  private final Set<LooseValue> cells = new LinkedHashSet<>();
  private final Set<Node> keys = new LinkedHashSet<>();
  private final Map<Node, Value> standIns = new HashMap<>();
  private final Map<Node, Node> standInFor = new HashMap<>();
  private final Names names;

  private long rowsRead;

  /** A value in a column, beside a value of the first column, which is ANY if there is none. */
  private record LooseValue(Node key, Var column, Node value) {}

  /** A triple, and the way in which the query follows it from the first column. */
  private record Match(Triple triple, Direction direction) {}

  ResultGraph(Input input) {
    columns = input.variables();
    evidence = Evidence.of(input);
    names = evidence.names();
    templates = evidence.templates().map(Templates::all).orElse(List.of());
    distances = evidence.templates().map(all -> all.distancesFrom(columns)).orElse(Map.of());
    evidence.rows().forEach(row -> read(evidence.schema(), row, new HashMap<>()));
    // What links a value may lie in another row, or in a table further in.
    cells.removeIf(linked::contains);
    linked.clear();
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
    for (Templates.Template template : templates) {
      Triple pattern = template.triple();
      Triple triple =
          Triple.create(
              fill(pattern.getSubject(), row),
              fill(pattern.getPredicate(), row),
              fill(pattern.getObject(), row));
      if (triple.isConcrete()
          && PlainGraph.canName(triple.getSubject())
          && triple.getPredicate().isURI()
          && (template.proofs().isEmpty()
              || template.proofs().stream().anyMatch(row::containsKey))) {
        boolean backwards =
            PlainGraph.canName(triple.getObject())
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
        if (PlainGraph.canName(value)) {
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
  Rooted forPrograms() {
    return rooted(evidence.templates().isEmpty(), true);
  }

  /** What the rows matched, and the columns that it leaves out. */
  Rooted forPeople() {
    return rooted(true, true);
  }

  /**
   * The same, with each triple only at the end that is nearer to the first column. A value that
   * many rows share then does not lead back to all of them.
   */
  Rooted awayFromRoots() {
    return rooted(true, false);
  }

  private Rooted rooted(boolean withColumns, boolean bothWays) {
    Graphset.Builder builder = new Graphset.Builder();
    BiConsumer<Triple, Direction> add =
        bothWays ? (triple, any) -> builder.add(triple) : builder::add;
    matched.forEach(match -> add.accept(match.triple, match.direction));
    Set<Node> keysWithCells = cells.stream().map(LooseValue::key).collect(Collectors.toSet());
    List<Node> roots = new ArrayList<>();
    for (Node key : keys) {
      if (PlainGraph.canName(key)) {
        roots.add(key);
      } else if (withColumns && (keysWithCells.contains(key) || !keysInTriples.contains(key))) {
        roots.add(standIn(key));
        add.accept(Triple.create(standIn(key), property(columns.get(0)), key), Direction.OUTGOING);
      }
    }
    roots.forEach(builder::edgesOf);
    if (withColumns) {
      for (LooseValue cell : cells) {
        Node subject = PlainGraph.canName(cell.key) ? cell.key : standIn(cell.key);
        add.accept(Triple.create(subject, property(cell.column), cell.value), Direction.OUTGOING);
      }
    }
    return new Rooted(builder.build(), roots);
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

  Map<String, String> prefixes() {
    return evidence.origin().prefixes();
  }

  Names names() {
    return names;
  }

  /** How the terms that were made up here are shown. */
  Map<Node, Value> standIns() {
    return standIns;
  }

  String title() {
    return columns.isEmpty() ? "Results" : names.title(columns.get(0));
  }

  /** To be asked after the labels have been looked up. */
  List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    List<Var> loose = cells.stream().map(LooseValue::column).distinct().toList();
    int missed = evidence.templates().map(Templates::missed).orElse(0);
    if (evidence.templates().isEmpty() && !loose.isEmpty()) {
      notes.add(
          Note.info(
              "No query tells what links the columns, so each is a property of %s. Which values shared a row is not shown."
                  .formatted(columns.get(0))));
    } else if (!loose.isEmpty()) {
      notes.add(
          Note.warning(
              "No triples that the rows prove lead from %2$s to %1$s. The outline shows such values under %2$s, by column; JSON and N-Triples hold only triples."
                  .formatted(Wording.list(loose), columns.get(0))));
    } else if (missed > 0) {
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
