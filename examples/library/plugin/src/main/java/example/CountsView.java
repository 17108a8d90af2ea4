package example;

import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Names;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A view of how many different values each column has. */
public final class CountsView implements View {
  @Override
  public String name() {
    return "counts";
  }

  @Override
  public String description() {
    return "Counts the different values of each column.";
  }

  @Override
  public Presentation present(Input input, Options options) {
    Rows rows = input.rows();
    List<List<Content>> counts = new ArrayList<>();
    for (int column = 0; column < rows.variables().size(); column++) {
      long values =
          Arrays.stream(rows.ids(column)).filter(id -> id != Rows.UNBOUND).distinct().count();
      counts.add(
          List.of(Value.text(rows.variables().get(column).getVarName()), Value.number(values)));
    }
    Table table =
        new Table("", List.of(Field.of("column"), Field.numbers("distinct values")), counts);
    // A view passes the result's notes on, so that a partial result is never taken for whole.
    return () -> new Document("Counts", List.of(table)).withNotes(Names.of(rows).notes());
  }
}
