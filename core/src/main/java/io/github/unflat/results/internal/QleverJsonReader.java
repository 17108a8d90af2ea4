package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads QLever's own JSON: the variables in {@code selected}, and arrays of terms in {@code res}.
 */
final class QleverJsonReader extends JsonFormat {
  private final List<String> selected = new ArrayList<>();
  // Older servers sort the members by name, so the rows come first.
  private final List<Json> held = new ArrayList<>();
  private Rows.@Nullable Builder rows;

  QleverJsonReader(String name) {
    super(name);
  }

  @Override
  void read(JsonCursor json, Window bytes) throws IOException {
    long total = 0;
    for (String member = json.member(); member != null; member = json.member()) {
      switch (member) {
        case "selected" -> selected(json);
        case "res" -> {
          json.array("\"res\"");
          while (json.element()) {
            add(json.value(), json);
          }
        }
        case "resultsize", "resultSizeTotal" -> total = json.count("the size of the result");
        case "exception" ->
            throw json.fault(
                "this is an error message: " + Wording.trim(json.text("the exception"), 200));
        default -> json.parser().skipChildren();
      }
    }
    if (rows == null) {
      throw json.fault("this JSON of QLever has no \"selected\"");
    }
    // Its page asks for only the first rows.
    if (total > rows.size()) {
      throw new Capped(total);
    }
  }

  private void selected(JsonCursor json) throws IOException {
    json.array("\"selected\"");
    if (rows != null) {
      throw json.fault("\"selected\" stands twice");
    }
    while (json.element()) {
      selected.add(json.text("a variable"));
    }
    rows = Rows.builder(Terms.variables(selected));
    held.forEach(row -> add(row, json));
    held.clear();
  }

  private void add(Json row, JsonCursor json) {
    if (rows == null) {
      held.add(row);
      return;
    }
    int[] ids = new int[selected.size()];
    if (row instanceof Json.Items cells && cells.items().size() == ids.length) {
      for (int i = 0; i < ids.length; i++) {
        Json cell = cells.items().get(i);
        ids[i] =
            rows.id(
                cell instanceof Json.Text text
                    ? Notation.UNESCAPED.term(text.text())
                    : JsonTerms.read(cell, json));
      }
    } else if (!(row instanceof Json.Null)) {
      throw json.fault("a row of \"res\" does not have one term for each of \"selected\"");
    }
    rows.add(ids);
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows).map(builder -> builder.build(Origin.unknown()));
  }
}
