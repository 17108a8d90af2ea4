package io.github.unflat.tabulator;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;

/**
 * The graph of a result: the query's triple patterns, filled in from each row. Values that no such
 * triple holds are tied to the first column, with their column as the property.
 */
final class ResultGraph {
  private static final String COLUMN = "urn:unflat:column:";

  private final List<Var> columns;
  private final List<Templates.Template> templates;
  private final boolean hasPattern;
  private final Set<Triple> matched = new LinkedHashSet<>();
  private final SetMultimap<Var, Node> covered = HashMultimap.create();
  private final Set<LooseValue> cells = new LinkedHashSet<>();
  private final Set<Node> keys = new LinkedHashSet<>();
  private final Map<Node, Value> standIns = new HashMap<>();
  private final Map<Node, Node> standInFor = new HashMap<>();
  private final Names names;
  private final Map<String, String> prefixes;
  private final int missed;
  private final boolean fromNesting;
  private long rowsRead;

  /** A value in a column, beside a value of the first column, which is ANY if there is none. */
  private record LooseValue(Node key, Var column, Node value) {}

  ResultGraph(Input input) {
    columns = input.variables();
    SelectQuery asked = input.query().orElse(null);
    Query query = asked == null ? null : asked.syntax().orElse(null);
    Source source = input.source().orElse(null);
    Query witness = query == null || source == null ? null : WitnessQuery.of(query).orElse(null);
    Templates found = query == null ? null : new Templates(witness == null ? query : witness);
    hasPattern = found != null;
    templates = found == null ? List.of() : found.all();
    missed = found == null ? 0 : found.missed();
    Input shown =
        witness == null || source == null ? input : Input.of(source, SelectQuery.of(witness));
    if (asked != null && source != null && !asked.hasTableAggregates() && needsNoWholeRows()) {
      NestedTable table = shown.nest(Nesting.automatic());
      Origin origin = table.origin().withQuery(asked);
      prefixes = origin.prefixes();
      names = Names.of(table.withOrigin(origin));
      table.rows().forEach(row -> read(table.schema(), row, new HashMap<>()));
      fromNesting = true;
    } else {
      Rows rows = shown.rows();
      Origin origin = asked == null ? rows.origin() : rows.origin().withQuery(asked);
      prefixes = origin.prefixes();
      names = Names.of(rows.withOrigin(origin));
      Schema flat = Schema.flat(rows.variables());
      rows.asList().forEach(row -> read(flat, row, new HashMap<>()));
      fromNesting = false;
    }
  }

  /**
   * Whether a path through a nested table tells all that its flat rows would, so that their product
   * need not be built. It does if each triple proves itself, and all hang on the first column.
   */
  private boolean needsNoWholeRows() {
    Set<Var> reached = new HashSet<>(columns.subList(0, Math.min(1, columns.size())));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Templates.Template template : templates) {
        Set<Var> variables = variables(template);
        grew |= !Collections.disjoint(reached, variables) && reached.addAll(variables);
      }
    }
    return reached.containsAll(columns)
        && templates.stream()
            .allMatch(
                one ->
                    one.proofs().isEmpty() || !Collections.disjoint(one.proofs(), variables(one)));
  }

  private static Set<Var> variables(Templates.Template template) {
    return Patterns.variables(new TriplePath(template.triple()));
  }

  private void read(Schema schema, Row row, Map<Var, Node> above) {
    List<Var> bound = new ArrayList<>();
    for (int at = 0; at < row.cells().size(); at++) {
      if (schema.columns().get(at) instanceof Column.Term column
          && row.cells().get(at) instanceof Cell.Term cell) {
        above.put(column.variable(), cell.node());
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
        matched.add(triple);
        for (Node term :
            List.of(pattern.getSubject(), pattern.getPredicate(), pattern.getObject())) {
          if (term instanceof Var variable) {
            covered.put(variable, row.get(variable));
          }
        }
      }
    }
    for (Var column : columns) {
      Node value = row.get(column);
      if (value != null && column.equals(columns.get(0))) {
        keys.add(value);
      } else if (value != null
          && !names.isFolded(column)
          && !covered.containsEntry(column, value)) {
        cells.add(new LooseValue(row.getOrDefault(columns.get(0), Node.ANY), column, value));
      }
    }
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
    return rooted(!hasPattern);
  }

  /** What the rows matched, and the columns that it leaves out. */
  Rooted forPeople() {
    return rooted(true);
  }

  private Rooted rooted(boolean withColumns) {
    Graphset.Builder builder = new Graphset.Builder();
    matched.forEach(builder::add);
    Set<Node> keysWithCells = cells.stream().map(LooseValue::key).collect(Collectors.toSet());
    List<Node> roots = new ArrayList<>();
    for (Node key : keys) {
      if (PlainGraph.canName(key)) {
        roots.add(key);
      } else if (withColumns
          && (keysWithCells.contains(key) || !covered.containsEntry(columns.get(0), key))) {
        roots.add(standIn(key));
        builder.add(Triple.create(standIn(key), property(columns.get(0)), key));
      }
    }
    roots.forEach(builder::edgesOf);
    if (withColumns) {
      for (LooseValue cell : cells) {
        Node subject = PlainGraph.canName(cell.key) ? cell.key : standIn(cell.key);
        builder.add(Triple.create(subject, property(cell.column), cell.value));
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
    return prefixes;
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
    if (!hasPattern && !loose.isEmpty()) {
      notes.add(
          Note.info(
              "No query tells what links the columns, so each is a property of %s. Which values shared a row is not shown."
                  .formatted(columns.get(0))));
    } else if (!loose.isEmpty()) {
      notes.add(
          Note.warning(
              "No triple that the rows prove holds %s. The outline shows such values under %s, by column; JSON and N-Triples leave them out."
                  .formatted(Wording.list(loose), columns.get(0))));
    } else if (missed > 0) {
      notes.add(
          Note.info(
              "The rows do not tell what "
                  + Wording.count(missed, "pattern")
                  + " of the query matched, so that is left out."));
    }
    // How the nested table was arranged is of no concern here.
    names.notes().stream()
        .filter(note -> !fromNesting || note.kind() != Note.Kind.INFO)
        .forEach(notes::add);
    return notes;
  }
}
