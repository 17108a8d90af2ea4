package io.github.unflat.document;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.github.unflat.internal.Variables;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Turns results into tables for people. Rows are made on demand, so nothing is held twice. */
final class TableDocuments {
  private final Names names;
  private final Map<Var, Map<Node, Value>> values = new HashMap<>();

  private TableDocuments(Names names, Map<Var, Set<Node>> terms) {
    this.names = names;
    terms.keySet().removeIf(names::isFolded);
    names.prefetch(terms.values().stream().flatMap(Set::stream).toList());
    terms.forEach((variable, column) -> values.put(variable, names.values(variable, column)));
  }

  static Document of(NestedTable table) {
    Map<Var, Set<Node>> terms = new LinkedHashMap<>();
    table.forEachTerm(
        (variable, term) ->
            terms.computeIfAbsent(variable, unused -> new LinkedHashSet<>()).add(term));
    TableDocuments documents = new TableDocuments(Names.of(table), terms);
    Function<Row, List<Content>> contents = documents.contents(table.schema());
    return documents.document(
        table.schema(),
        new Content.Nested(Lists.transform(table.rows(), contents::apply), table.omitted()));
  }

  static Document of(Rows rows) {
    Map<Var, Set<Node>> terms = new LinkedHashMap<>();
    for (int column = 0; column < rows.variables().size(); column++) {
      Set<Node> distinct = new LinkedHashSet<>();
      BitSet seen = new BitSet();
      for (int id : rows.ids(column)) {
        if (id != Rows.UNBOUND && !seen.get(id)) {
          seen.set(id);
          distinct.add(rows.term(id));
        }
      }
      terms.put(rows.variables().get(column), distinct);
    }
    TableDocuments documents = new TableDocuments(Names.of(rows), terms);
    Schema schema = Schema.flat(rows.variables());
    Function<Row, List<Content>> contents = documents.contents(schema);
    return documents.document(
        schema, new Content.Nested(Lists.transform(rows.asList(), contents::apply), 0));
  }

  private Document document(Schema schema, Content.Nested body) {
    List<Field> fields = fields(schema);
    boolean keyed = !fields.isEmpty() && schema.columns().get(0) instanceof Column.Term;
    String title = names.title(keyed ? schema.variables().get(0) : Var.alloc("result"));
    return new Document(title, List.of(new Table("", fields, body))).withNotes(names.notes());
  }

  private boolean isShown(Schema schema, Column column) {
    return !(column instanceof Column.Term term
        && names.isFolded(term.variable())
        && schema
            .columns()
            .contains(new Column.Term(Variables.owner(term.variable()).orElseThrow())));
  }

  private List<Field> fields(Schema schema) {
    List<Field> fields = new ArrayList<>();
    for (Column column : schema.columns()) {
      if (column instanceof Column.Table table) {
        fields.add(
            new Field(
                table.name(),
                names.heading(table),
                fields(table.schema()),
                false,
                table.alternative()));
      } else if (column instanceof Column.Term term && isShown(schema, term)) {
        Collection<Value> all = values.getOrDefault(term.variable(), Map.of()).values();
        long numbers = all.stream().filter(value -> value.kind() == Value.Kind.NUMBER).count();
        fields.add(
            new Field(
                term.name(),
                names.heading(term.variable()),
                List.of(),
                2 * numbers > all.size(),
                false));
      }
    }
    Multiset<String> headings = HashMultiset.create(Lists.transform(fields, Field::heading));
    fields.replaceAll(
        field ->
            headings.count(field.heading()) == 1 || field.heading().equals(field.name())
                ? field
                : renamed(field));
    return fields;
  }

  private static Field renamed(Field field) {
    String variable = field.isNested() ? field.fields().get(0).name() : field.name();
    return new Field(
        field.name(),
        field.heading() + " (" + variable + ")",
        field.fields(),
        field.numeric(),
        field.alternative());
  }

  private Function<Row, List<Content>> contents(Schema schema) {
    List<Function<Row, Content>> cells = new ArrayList<>();
    for (int i = 0; i < schema.columns().size(); i++) {
      int index = i;
      Column column = schema.columns().get(i);
      if (column instanceof Column.Table table) {
        Function<Row, List<Content>> inner = contents(table.schema());
        cells.add(
            row ->
                new Content.Nested(
                    Lists.transform(row.table(index), inner::apply),
                    row.cells().get(index) instanceof Cell.Table cell ? cell.omitted() : 0));
      } else if (column instanceof Column.Term term && isShown(schema, term)) {
        Map<Node, Value> shown = values.getOrDefault(term.variable(), Map.of());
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
