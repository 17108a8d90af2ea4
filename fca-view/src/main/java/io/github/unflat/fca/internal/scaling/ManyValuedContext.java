package io.github.unflat.fca.internal.scaling;

import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Names;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** For each object of a result, the values that it has in each other column. */
public final class ManyValuedContext {
  final Var key;
  public final Names names;

  /** Each object with its position, in order of first appearance. */
  public final Map<Node, Integer> objects = new LinkedHashMap<>();

  /** For each column and each of its values, the positions of the objects that have it. */
  public final Map<Var, Map<Node, IntArrayList>> holders = new LinkedHashMap<>();

  public final List<Note> notes = new ArrayList<>();

  private final boolean nestedHere;
  private boolean lacksKey;

  private record Fact(Var variable, Node value) {}

  private ManyValuedContext(Var key, List<Var> variables, Names names, boolean nestedHere) {
    this.key = key;
    this.names = names;
    this.nestedHere = nestedHere;
    List<Var> folded = new ArrayList<>();
    for (Var variable : variables) {
      if (!variable.equals(key)) {
        if (names.isFolded(variable)) {
          folded.add(variable);
        } else {
          holders.put(variable, new LinkedHashMap<>());
        }
      }
    }
    if (!folded.isEmpty()) {
      notes.add(
          Note.info("Labels name things and are no attributes: " + Wording.list(folded) + "."));
    }
  }

  /** A nested table holds independent lists apart, where flat rows would multiply them. */
  public static ManyValuedContext of(Input input, Var key) {
    Query syntax = input.query().flatMap(SelectQuery::syntax).orElse(null);
    boolean mayBeCut = syntax != null && (syntax.hasLimit() || syntax.hasOffset());
    if (input.source().isPresent()
        && !mayBeCut
        && input.query().filter(query -> !query.hasTableAggregates()).isPresent()) {
      NestedTable table = input.nest(Nesting.automatic().order(List.of(key.getVarName())));
      return of(table, input.variables(), key, true);
    }
    Rows rows = input.rows();
    ManyValuedContext context =
        rows.nesting()
            .filter(table -> table.schema().variables().equals(rows.variables()))
            .map(table -> of(table, rows.variables(), key, false))
            .orElseGet(() -> of(rows, key));
    if (syntax != null && isCut(syntax, rows)) {
      context.notes.add(
          Note.warning(
              "The query's own LIMIT or OFFSET cuts the rows, so objects may lack attributes, and implications may hold only of the rows that are left."));
    }
    return context;
  }

  private static boolean isCut(Query query, Rows rows) {
    return query.getOffset() > 0
        || (query.hasLimit() && rows.nesting().isEmpty() && rows.size() >= query.getLimit());
  }

  private static ManyValuedContext of(Rows rows, Var key) {
    ManyValuedContext context = new ManyValuedContext(key, rows.variables(), Names.of(rows), false);
    int[] keys = rows.ids(rows.variables().indexOf(key));
    int[] positions = new int[rows.termCount() + 1];
    for (int id : keys) {
      if (id == Rows.UNBOUND) {
        context.lacksKey = true;
      } else if (positions[id] == 0) {
        positions[id] = context.position(rows.term(id)) + 1;
      }
    }
    for (Var variable : context.holders.keySet()) {
      Progress.report("columns", rows.variables().indexOf(variable));
      int[] values = rows.ids(rows.variables().indexOf(variable));
      LongOpenHashSet seen = new LongOpenHashSet();
      for (int row = 0; row < keys.length; row++) {
        if (keys[row] != Rows.UNBOUND
            && values[row] != Rows.UNBOUND
            && seen.add((long) keys[row] << Integer.SIZE | values[row])) {
          context.add(positions[keys[row]] - 1, variable, rows.term(values[row]));
        }
      }
    }
    return context;
  }

  private static ManyValuedContext of(
      NestedTable table, List<Var> variables, Var key, boolean nestedHere) {
    ManyValuedContext context = new ManyValuedContext(key, variables, Names.of(table), nestedHere);
    table.rows().forEach(row -> context.read(table.schema(), row, List.of()));
    return context;
  }

  /** Goes down to the key, with the values that share a flat row with everything below. */
  private void read(Schema schema, Row row, List<Fact> around) {
    List<Column> columns = schema.columns();
    int keyAt =
        Iterables.indexOf(
            columns,
            column ->
                column instanceof Column.Table inner
                    ? inner.schema().variables().contains(key)
                    : column.name().equals(key.getVarName()));
    List<Fact> facts = new ArrayList<>(around);
    for (int start = 0; start < columns.size(); start = schema.endOfRun(start)) {
      int end = schema.endOfRun(start);
      for (int at = start; at < end; at++) {
        if (keyAt < start || keyAt >= end) {
          collect(columns.get(at), row, at, facts);
        } else if (at != keyAt && !row.table(at).isEmpty()) {
          lacksKey = true;
        }
      }
    }
    Node object = row.term(keyAt);
    if (object != null) {
      int position = position(object);
      facts.forEach(fact -> add(position, fact.variable, fact.value));
    } else if (columns.get(keyAt) instanceof Column.Table inner && !row.table(keyAt).isEmpty()) {
      row.table(keyAt).forEach(below -> read(inner.schema(), below, facts));
    } else {
      lacksKey = true;
    }
  }

  private static void collect(Column column, Row row, int at, List<Fact> facts) {
    Node value = row.term(at);
    if (column instanceof Column.Table inner) {
      for (Row below : row.table(at)) {
        for (int next = 0; next < below.cells().size(); next++) {
          collect(inner.schema().columns().get(next), below, next, facts);
        }
      }
    } else if (value != null) {
      facts.add(new Fact(((Column.Term) column).variable(), value));
    }
  }

  private int position(Node object) {
    return objects.computeIfAbsent(object, unused -> objects.size());
  }

  private void add(int object, Var variable, Node value) {
    Map<Node, IntArrayList> values = holders.get(variable);
    if (values != null) {
      values.computeIfAbsent(value, unused -> new IntArrayList(2)).add(object);
    }
  }

  /** What a reader must be told, once the labels have been looked up. */
  public List<Note> allNotes() {
    List<Note> all = new ArrayList<>(notes);
    if (lacksKey) {
      all.add(
          Note.warning(
              "Rows in which " + key + " is unbound belong to no object, and are left out."));
    }
    // How the nested table was arranged is of no concern here.
    names.notes().stream()
        .filter(note -> !nestedHere || note.kind() != Note.Kind.INFO)
        .forEach(all::add);
    return all;
  }
}
