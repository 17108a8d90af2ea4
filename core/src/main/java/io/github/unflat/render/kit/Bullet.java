package io.github.unflat.render.kit;

import static java.util.stream.Collectors.joining;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An item of an indented list: how formats without columns show rows and outlines.
 *
 * @param label stands before the value; may be empty
 * @param value null for an item that only heads those below it, or is a remark
 * @param details further values of the same row, each under its heading
 * @param line the index of the outline's line that this stands for, or -1
 * @param last whether no sibling follows
 */
public record Bullet(
    int depth,
    String label,
    @Nullable Value value,
    List<Map.Entry<String, Value>> details,
    int line,
    boolean last) {
  private static final Value UNBOUND = Value.text("–");

  /** The value that names a row: its first, if that is bound. */
  public static Optional<Value> key(List<Content> row) {
    return !row.isEmpty() && row.get(0) instanceof Value value
        ? Optional.of(value)
        : Optional.empty();
  }

  /** All of an outer row but its {@link #key}. Unbound values and empty lists are left out. */
  public static void ofRow(List<Field> fields, List<Content> row, Consumer<Bullet> sink) {
    for (Map.Entry<String, Value> detail : details(fields, row)) {
      sink.accept(new Bullet(0, detail.getKey(), detail.getValue(), List.of(), -1, false));
    }
    lists(fields, row, 0, sink);
  }

  /** An outline, in which several values of one property stand under one label. */
  public static void ofOutline(Outline outline, Consumer<Bullet> sink) {
    OutlineTree tree = new OutlineTree(outline);
    for (int root : tree.roots()) {
      resource(tree, root, 0, "", true, sink);
    }
  }

  private static void resource(
      OutlineTree tree, int index, int depth, String label, boolean last, Consumer<Bullet> sink) {
    Outline.Line line = tree.line(index);
    sink.accept(new Bullet(depth, label, line.value(), List.of(), index, last));
    List<List<Integer>> groups = tree.groups(index);
    for (int g = 0; g < groups.size(); g++) {
      List<Integer> group = groups.get(g);
      String relation = tree.line(group.get(0)).relation();
      boolean lastGroup = g == groups.size() - 1 && line.omitted() == 0;
      if (group.size() == 1 || relation.isEmpty()) {
        for (int i = 0; i < group.size(); i++) {
          resource(
              tree, group.get(i), depth + 1, relation, lastGroup && i == group.size() - 1, sink);
        }
      } else {
        sink.accept(heading(depth + 1, relation + ":", lastGroup));
        for (int i = 0; i < group.size(); i++) {
          resource(tree, group.get(i), depth + 2, "", i == group.size() - 1, sink);
        }
      }
    }
    if (line.omitted() > 0) {
      sink.accept(heading(depth + 1, Remarks.omitted(line.omitted()), true));
    }
  }

  private static void lists(
      List<Field> fields, List<Content> row, int depth, Consumer<Bullet> sink) {
    for (int i = 0; i < fields.size(); i++) {
      if (row.get(i) instanceof Content.Nested list
          && (!list.rows().isEmpty() || list.omitted() > 0)) {
        Field field = fields.get(i);
        sink.accept(heading(depth, Header.heading(field) + ":", false));
        for (List<Content> inner : list.rows()) {
          Value key = key(inner).orElse(UNBOUND);
          sink.accept(new Bullet(depth + 1, "", key, details(field.fields(), inner), -1, false));
          lists(field.fields(), inner, depth + 2, sink);
        }
        if (list.omitted() > 0) {
          sink.accept(heading(depth + 1, Remarks.omitted(list.omitted()), false));
        }
      }
    }
  }

  private static List<Map.Entry<String, Value>> details(List<Field> fields, List<Content> row) {
    List<Map.Entry<String, Value>> details = new ArrayList<>();
    for (int i = 1; i < fields.size(); i++) {
      if (row.get(i) instanceof Value value) {
        details.add(Map.entry(fields.get(i).heading(), value));
      }
    }
    return details;
  }

  private static Bullet heading(int depth, String text, boolean last) {
    return new Bullet(depth, text, null, List.of(), -1, last);
  }

  /** The item as one text, given how a format writes labels and values. */
  public String text(UnaryOperator<String> labels, Function<Value, String> values) {
    if (value == null) {
      return labels.apply(label);
    }
    String text = (label.isEmpty() ? "" : labels.apply(label + ":") + " ") + values.apply(value);
    return details.isEmpty()
        ? text
        : details.stream()
            .map(entry -> labels.apply(entry.getKey() + ":") + " " + values.apply(entry.getValue()))
            .collect(joining(", ", text + " (", ")"));
  }
}
