package io.github.unflat.table.internal;

import io.github.unflat.table.Origin;
import java.util.List;
import java.util.Map;

/**
 * The hint that says how the user wants a table shaped. Columns go by the names that were typed.
 *
 * @param sort each a name, perhaps followed by {@code :desc}
 * @param headings the heading for each name
 */
public record Wishes(
    List<String> sort,
    List<String> filter,
    List<String> hide,
    Map<String, String> headings,
    Naming naming,
    int limit,
    int limitEach) {
  public static final Wishes NONE =
      new Wishes(
          List.of(),
          List.of(),
          List.of(),
          Map.of(),
          Naming.LABEL,
          Trimming.UNLIMITED,
          Trimming.UNLIMITED);

  /** What a resource shows. */
  public enum Naming {
    LABEL,
    ID,
    BOTH
  }

  public static Wishes of(Origin origin) {
    return origin.hint(Wishes.class).orElse(NONE);
  }

  /** Whether every row must be seen before the first can be shown. */
  public boolean needAllRows() {
    return !sort.isEmpty() || !filter.isEmpty();
  }

  /** The wishes that are left once the rows have been picked. */
  public Wishes afterPicking() {
    return new Wishes(sort, List.of(), hide, headings, naming, NONE.limit, NONE.limitEach);
  }

  public Wishes withoutLimit() {
    return new Wishes(sort, filter, hide, headings, naming, NONE.limit, limitEach);
  }

  /** The column that a sort names. */
  public static String column(String sort) {
    return sort.replaceFirst("(?i):(asc|desc)$", "");
  }
}
