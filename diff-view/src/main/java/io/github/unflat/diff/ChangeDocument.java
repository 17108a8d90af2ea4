package io.github.unflat.diff;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Change;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Names;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * A difference for people: a summary, and a table in which signs stand for the inner {@code change}
 * columns.
 */
final class ChangeDocument {
  private static final List<Change> KINDS = List.of(Change.ADDED, Change.REMOVED, Change.CHANGED);

  private static final List<Change> KINDS_IN_A_LIST =
      List.of(Change.REMOVED, Change.ADDED, Change.CHANGED);

  /** A column of the difference that is shown, and those inside it. */
  private record Shown(int index, Column column, List<Shown> inner) {}

  private final boolean ordered;
  private final Names names;
  private final Map<Var, Map<Node, Value>> values;

  private ChangeDocument(NestedTable table) {
    ordered =
        table.origin().query().flatMap(SelectQuery::syntax).filter(Query::hasOrderBy).isPresent();
    names = Names.of(table).forPeople();
    SetMultimap<Var, Node> terms = LinkedHashMultimap.create();
    table.forEachTerm(terms::put);
    names.prefetch(terms.values());
    values = Maps.toMap(terms.keySet(), variable -> names.values(variable, terms.get(variable)));
  }

  /** Shows a table, which is that of the changes or the start of it. */
  static Document of(Changes changes, NestedTable table) {
    ChangeDocument layout = new ChangeDocument(table);
    Var key = table.schema().variables().get(0);
    List<Block> blocks = new ArrayList<>(List.of(new NoteBlock(Note.text(summary(changes)))));
    if (!changes.table().rows().isEmpty()) {
      List<Shown> columns = layout.shown(table.schema(), table.rows(), true);
      blocks.add(layout.counts(changes, key));
      blocks.add(
          new Table(
              "What changed",
              columns.stream().map(layout::field).toList(),
              layout.rows(
                  table.schema(), columns, new Cell.Table(table.rows(), table.omitted()), true)));
    }
    String subject = key.equals(Level.CHANGE) ? "Results" : layout.names.title(key);
    return new Document(subject + ": what changed", blocks).withNotes(layout.names.notes());
  }

  private static String summary(Changes changes) {
    return changes.table().rows().isEmpty()
        ? "No difference was found; " + Wording.number(changes.same()) + " the same."
        : "%s added, %s removed, %s changed, %s the same."
            .formatted(
                Wording.number(changes.added()),
                Wording.number(changes.removed()),
                Wording.number(changes.changed()),
                Wording.number(changes.same()));
  }

  /** How many keys were added, removed and changed, and how many rows of each of their lists. */
  private Table counts(Changes changes, Var key) {
    NestedTable all = changes.table();
    List<List<Content>> rows = new ArrayList<>();
    rows.add(
        counts(key.equals(Level.CHANGE) ? "result" : names.heading(key), all.schema(), all.rows()));
    for (Shown shown : shown(all.schema(), all.rows(), true)) {
      if (shown.column instanceof Column.Table list) {
        rows.add(
            counts(
                field(shown).heading(),
                list.schema(),
                all.rows().stream().flatMap(row -> row.table(shown.index).stream()).toList()));
      }
    }
    return new Table(
        "Summary",
        Stream.concat(
                Stream.of(Field.of("column")),
                KINDS.stream().map(kind -> Field.numbers(kind.status().text())))
            .toList(),
        rows);
  }

  private static List<Content> counts(String heading, Schema schema, List<Row> rows) {
    return Stream.<Content>concat(
            Stream.of(Value.text(heading)),
            KINDS.stream()
                .map(
                    kind ->
                        Value.number(
                            rows.stream()
                                .filter(row -> Level.change(schema, row) == kind)
                                .count())))
        .toList();
  }

  /** Lists in which nothing differs are left out, and so are labels that their things show. */
  private List<Shown> shown(Schema schema, List<Row> rows, boolean outer) {
    List<Shown> shown = new ArrayList<>();
    for (int i = 0; i < schema.columns().size(); i++) {
      int index = i;
      Column column = schema.columns().get(i);
      if (column instanceof Column.Table list) {
        List<Row> inner = rows.stream().flatMap(row -> row.table(index).stream()).toList();
        boolean differs =
            !inner.isEmpty()
                || rows.stream()
                    .anyMatch(row -> ((Cell.Table) row.cells().get(index)).omitted() > 0);
        List<Shown> columns = differs ? shown(list.schema(), inner, false) : List.of();
        if (!columns.isEmpty()) {
          shown.add(new Shown(i, column, columns));
        }
      } else if (column instanceof Column.Term term
          && (term.variable().equals(Level.CHANGE)
              ? outer
              : i == 0 || !names.isFolded(term.variable()))) {
        shown.add(new Shown(i, column, List.of()));
      }
    }
    return shown;
  }

  private Field field(Shown shown) {
    List<Field> inner = shown.inner.stream().map(this::field).toList();
    String heading =
        shown.column instanceof Column.Term term
            ? term.variable().equals(Level.CHANGE) ? "change" : names.heading(term.variable())
            : inner.get(0).heading();
    return new Field(shown.column.name(), heading, inner, false, false);
  }

  private Content.Nested rows(Schema schema, List<Shown> columns, Cell.Table table, boolean outer) {
    List<Row> rows = new ArrayList<>(table.rows());
    if (!ordered && schema.columns().get(0) instanceof Column.Term first) {
      // What a list lost stands above what it gained.
      rows.sort(
          Comparator.<Row>comparingInt(
                  row -> (outer ? KINDS : KINDS_IN_A_LIST).indexOf(Level.change(schema, row)))
              .thenComparing(
                  row -> value(first, row.term(0)).map(Value::fullText).orElse(""),
                  String.CASE_INSENSITIVE_ORDER));
    }
    return new Content.Nested(
        Lists.transform(rows, row -> row(schema, columns, row, outer)), table.omitted());
  }

  private Optional<Value> value(Column.Term column, @Nullable Node term) {
    return Optional.ofNullable(term).map(values.getOrDefault(column.variable(), Map.of())::get);
  }

  private List<Content> row(Schema schema, List<Shown> columns, Row row, boolean outer) {
    Change change = Level.change(schema, row);
    List<Content> cells = new ArrayList<>();
    for (Shown shown : columns) {
      if (shown.column instanceof Column.Table list) {
        cells.add(
            rows(list.schema(), shown.inner, (Cell.Table) row.cells().get(shown.index), false));
      } else if (shown.column instanceof Column.Term term) {
        Optional<Value> value = value(term, row.term(shown.index));
        if (term.variable().equals(Level.CHANGE)) {
          cells.add(change.status());
        } else if (!outer && cells.isEmpty()) {
          cells.add(change.mark(value.orElse(Value.text("(no value)"))));
        } else {
          cells.add(value.isPresent() ? value.get() : Content.EMPTY);
        }
      }
    }
    return cells;
  }
}
