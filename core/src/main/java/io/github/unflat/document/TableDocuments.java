package io.github.unflat.document;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.document.internal.Picking;
import io.github.unflat.document.internal.RowFilter;
import io.github.unflat.document.internal.RowOrder;
import io.github.unflat.document.internal.ShownValues;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Concatenations;
import io.github.unflat.table.internal.LayoutHint;
import io.github.unflat.table.internal.PlainLayout;
import io.github.unflat.table.internal.SliceNotes;
import io.github.unflat.table.internal.Wishes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** Turns results into tables for people. Rows are made on demand, so nothing is held twice. */
final class TableDocuments {
  private final ShownValues values;
  private final TableFields fields;

  private TableDocuments(ShownValues values, Origin origin, Set<Var> spanning) {
    this.values = values;
    this.fields = new TableFields(values, Wishes.of(origin), spanning);
  }

  static Document of(NestedTable nested) {
    LayoutHint layout = LayoutHint.of(nested);
    Wishes wishes = Wishes.of(nested.origin());
    // A list that the user has named must still be there.
    boolean namesList =
        Stream.of(
                wishes.sort().stream().map(Wishes::column),
                wishes.filter().stream().flatMap(term -> RowFilter.column(term).stream()),
                wishes.hide().stream(),
                wishes.headings().keySet().stream())
            .flatMap(names -> names)
            .anyMatch(name -> isList(name, nested.schema()));
    PlainLayout plain =
        new PlainLayout(
            nested, namesList ? new LayoutHint(true, Set.of(), layout.regrouped(), null) : layout);
    Schema schema = plain.table().schema();
    NestedTable split = Concatenations.split(plain.table());
    ShownValues values = ShownValues.of(split).all();
    NestedTable table = Picking.apply(split, values, RowOrder.forPeople(values, split.origin()));
    Origin origin = table.origin();
    if (layout.regrouped() && (layout.lines() == null || namesList) && wishes.sort().isEmpty()) {
      origin = origin.withNote(regrouped(nested.schema(), values.names()));
    }
    Optional<Query> syntax = origin.query().flatMap(SelectQuery::syntax);
    return new TableDocuments(values, origin, plain.spanning())
        .document(table.schema(), table.rows(), table.omitted(), origin)
        .mapNotes(note -> syntax.map(query -> SliceNotes.beside(schema, query, note)).orElse(note));
  }

  static Document of(Rows rows) {
    ShownValues values = ShownValues.of(rows).all();
    Schema schema = Schema.flat(rows.variables());
    List<Row> sorted = RowOrder.forPeople(values, rows.origin()).sort(schema, rows.asList());
    return new TableDocuments(values, rows.origin(), Set.of())
        .document(schema, sorted, 0, rows.origin());
  }

  private static boolean isList(String name, Schema schema) {
    return schema.columns().stream()
        .anyMatch(
            column ->
                column instanceof Column.Table list
                    && (list.name().equals(name) || isList(name, list.schema())));
  }

  private static Note regrouped(Schema schema, Names names) {
    return Note.info(
        schema.columns().get(0) instanceof Column.Term key
            ? "Grouping by %s changes the order of the rows: ORDER BY holds only inside each list. The flat view keeps the whole order."
                .formatted(names.heading(key.variable()))
            : "ORDER BY holds only inside each list. The flat view keeps the whole order.");
  }

  private Document document(Schema schema, List<Row> rows, long omitted, Origin origin) {
    List<Field> shown = fields.of(schema);
    boolean keyed = !shown.isEmpty() && schema.columns().get(0) instanceof Column.Term;
    String title = values.names().title(keyed ? schema.variables().get(0) : Var.alloc("result"));
    Function<Row, List<Content>> contents = contents(schema);
    Table table =
        new Table("", shown, new Content.Nested(Lists.transform(rows, contents::apply), omitted));
    return new Document(title, List.of(table)).withNotes(Names.of(origin).notes());
  }

  private Function<Row, List<Content>> contents(Schema schema) {
    List<Function<Row, Content>> cells = new ArrayList<>();
    for (int i = 0; i < schema.columns().size(); i++) {
      int index = i;
      Column column = schema.columns().get(i);
      if (!fields.isShown(schema, column)) {
        continue;
      }
      if (column instanceof Column.Table table) {
        Function<Row, List<Content>> inner = contents(table.schema());
        cells.add(
            row ->
                new Content.Nested(
                    Lists.transform(row.table(index), inner::apply),
                    row.cells().get(index) instanceof Cell.Table cell ? cell.omitted() : 0));
      } else if (column instanceof Column.Term term) {
        Map<Node, Value> shown = values.column(term.variable());
        cells.add(
            row ->
                row.cells().get(index) instanceof Cell.Term cell
                    ? Objects.requireNonNullElseGet(
                        shown.get(cell.node()), () -> Value.of(cell.node()))
                    : Content.EMPTY);
      }
    }
    return row -> {
      Content[] contents = new Content[cells.size()];
      Arrays.setAll(contents, i -> cells.get(i).apply(row));
      return List.of(contents);
    };
  }
}
