package io.github.unflat.document.internal;

import io.github.unflat.document.Content;
import io.github.unflat.document.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Filters and sorts the finished table of any view, in the way that nested tables are. */
public final class ContentPicking {
  private record Keyed(List<Content> row, @Nullable NameKey key) {}

  private ContentPicking() {}

  /** The rows that hold every word somewhere, in any case, with or without accents. */
  public static Content.Nested filter(Content.Nested table, List<String> words) {
    List<String> wanted = words.stream().map(NameKey::fold).toList();
    return new Content.Nested(
        table.rows().stream()
            .filter(row -> wanted.stream().allMatch(word -> holds(row, word)))
            .toList(),
        table.omitted());
  }

  private static boolean holds(List<Content> row, String word) {
    return row.stream()
        .anyMatch(
            content ->
                content instanceof Content.Nested list
                    ? list.rows().stream().anyMatch(inner -> holds(inner, word))
                    : content instanceof Value value
                        && NameKey.fold(value.fullText()).contains(word));
  }

  /**
   * Sorts the table, or each of its lists, by a column. Empty cells come last.
   *
   * @param path the positions of the cells that lead from an outer row to the column
   */
  public static Content.Nested sort(Content.Nested table, List<Integer> path, boolean descending) {
    int column = path.get(0);
    if (path.size() > 1) {
      return new Content.Nested(
          table.rows().stream().map(row -> sortList(row, path, descending)).toList(),
          table.omitted());
    }
    Comparator<NameKey> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return new Content.Nested(
        table.rows().stream()
            .map(row -> new Keyed(row, key(row.get(column))))
            .sorted(Comparator.comparing(Keyed::key, Comparator.nullsLast(order)))
            .map(Keyed::row)
            .toList(),
        table.omitted());
  }

  private static List<Content> sortList(List<Content> row, List<Integer> path, boolean descending) {
    List<Content> cells = new ArrayList<>(row);
    if (row.get(path.get(0)) instanceof Content.Nested list) {
      cells.set(path.get(0), sort(list, path.subList(1, path.size()), descending));
    }
    return cells;
  }

  private static @Nullable NameKey key(Content content) {
    if (content instanceof Content.Nested list) {
      return NameKey.of(list.rows().size() + list.omitted());
    }
    return content instanceof Value value ? NameKey.of(value) : null;
  }
}
