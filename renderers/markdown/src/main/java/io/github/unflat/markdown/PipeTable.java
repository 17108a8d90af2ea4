package io.github.unflat.markdown;

import static java.util.stream.Collectors.joining;

import io.github.unflat.document.Change;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.Remarks;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A table with one row for each outer row. Each list is a cell of bullets. */
final class PipeTable {
  private static final String BETWEEN_VALUES = " · ";

  private final Links links;

  PipeTable(Links links) {
    this.links = links;
  }

  void write(Table table, LineWriter lines) {
    List<Field> fields = table.fields();
    lines.gap().add(row(fields.stream().map(PipeTable::heading).toList()));
    lines.add(row(fields.stream().map(field -> field.numeric() ? "--:" : "---").toList()));
    for (List<Content> row : BlockWriter.watched(table.body().rows())) {
      List<String> cells = new ArrayList<>(fields.size());
      for (int i = 0; i < fields.size(); i++) {
        cells.add(cell(fields.get(i), row.get(i)));
      }
      lines.add(row(cells));
    }
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  /** A list's heading, over a key to its bullets. */
  private static String heading(Field field) {
    List<String> lines = new ArrayList<>(List.of(Inline.text(Header.heading(field))));
    if (field.isNested() && !Header.isPlainList(field)) {
      legend(field, 0, lines);
    }
    return String.join("<br>", lines);
  }

  private static void legend(Field list, int depth, List<String> lines) {
    lines.add(
        list.fields().stream()
            .filter(field -> !field.isNested())
            .map(field -> Inline.text(field.heading()))
            .collect(joining(BETWEEN_VALUES, bullet(depth), "")));
    list.fields().stream().filter(Field::isNested).forEach(f -> legend(f, depth + 1, lines));
  }

  private String cell(Field field, Content content) {
    if (content instanceof Content.Nested list) {
      List<String> lines = new ArrayList<>();
      bullets(field.fields(), list, 0, lines);
      return String.join("<br>", lines);
    }
    return content instanceof Value value ? links.value(value) : "";
  }

  private void bullets(List<Field> fields, Content.Nested list, int depth, List<String> lines) {
    boolean severalLists = fields.stream().filter(Field::isNested).count() > 1;
    for (List<Content> row : list.rows()) {
      boolean signed = row.get(0) instanceof Value first && first.change() != Change.NONE;
      StringJoiner values =
          new StringJoiner(BETWEEN_VALUES, signed ? indent(depth) : bullet(depth), "");
      for (int i = 0; i < fields.size(); i++) {
        if (!fields.get(i).isNested()) {
          values.add(row.get(i) instanceof Value value ? links.value(value) : "–");
        }
      }
      lines.add(values.toString());
      for (int i = 0; i < fields.size(); i++) {
        if (row.get(i) instanceof Content.Nested inner) {
          if (severalLists && (!inner.rows().isEmpty() || inner.omitted() > 0)) {
            lines.add(indent(depth + 1) + Inline.text(Header.heading(fields.get(i))) + ":");
          }
          bullets(fields.get(i).fields(), inner, depth + 1, lines);
        }
      }
    }
    if (list.omitted() > 0) {
      lines.add(indent(depth) + Remarks.omitted(list.omitted()));
    }
  }

  private static String bullet(int depth) {
    return indent(depth) + (depth % 2 == 0 ? "• " : "◦ ");
  }

  private static String indent(int depth) {
    return "&emsp;".repeat(depth);
  }
}
