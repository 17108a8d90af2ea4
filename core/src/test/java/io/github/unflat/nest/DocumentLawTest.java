package io.github.unflat.nest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.results.ResultsJson;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/**
 * However a document lays a table out, it stands for the same rows, also once it has been saved.
 */
class DocumentLawTest {
  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void documentStandsForTheRowsOfItsTable(@ForAll Random random) throws IOException {
    Generated generated = new Generated(random.nextLong());
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    String order =
        generated
            .pick(List.of("", " ORDER BY %s", " ORDER BY DESC(%s) LIMIT 6"))
            .formatted(generated.pick(columns));
    SelectQuery query = Inline.query(generated.select(columns, pattern) + order);
    Answers answers = Answers.of(Inline.data(generated.data(true)), query);
    NestedTable table = answers.nest(Nesting.automatic());

    Document document = Document.of(table);
    Set<Map<String, Node>> shown = Set.copyOf(Definitions.flatten(read(document)));
    assertThat(shown).as("%s", query).containsAll(Definitions.solutions(answers.rows()));
    assertThat(Definitions.flatten(table)).as("%s", query).containsAll(shown);

    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    ResultsJson.write(table, saved);
    NestedTable again = Nesting.of(Inline.results(saved.toString(UTF_8)));
    assertThat(Definitions.flatten(read(Document.of(again))))
        .as("%s", query)
        .isEqualTo(Definitions.flatten(read(document)));
  }

  private static NestedTable read(Document document) {
    Table table = (Table) document.blocks().get(0);
    return new NestedTable(
        schema(table.fields()), (Cell.Table) cell(table.body()), Origin.unknown());
  }

  private static Schema schema(List<Field> fields) {
    return new Schema(
        fields.stream()
            .<Column>map(
                field ->
                    field.isNested()
                        ? new Column.Table(
                            field.name(), schema(field.fields()), field.alternative())
                        : new Column.Term(Var.alloc(field.name())))
            .toList());
  }

  private static Cell cell(Content content) {
    return content instanceof Content.Nested list
        ? new Cell.Table(
            list.rows().stream()
                .map(row -> new Row(row.stream().map(DocumentLawTest::cell).toList()))
                .toList(),
            0)
        : Cell.of(content instanceof Value value ? value.term() : null);
  }
}
