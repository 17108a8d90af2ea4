package io.github.unflat.document;

import java.util.List;

/**
 * A column of a table, as people see it.
 *
 * @param name for programs: unique among its neighbours
 * @param heading for people
 * @param fields the columns of the inner tables; empty for a column of values
 * @param numeric whether the values are numbers, and so are set right
 * @param alternative whether these inner tables are alternatives to those just before them, not
 *     lists that combine with them
 */
public record Field(
    String name, String heading, List<Field> fields, boolean numeric, boolean alternative) {
  public Field {
    fields = List.copyOf(fields);
  }

  /** A column of values. */
  public static Field of(String heading) {
    return new Field(heading, heading, List.of(), false, false);
  }

  /** A column of numbers. */
  public static Field numbers(String heading) {
    return new Field(heading, heading, List.of(), true, false);
  }

  /** A column of inner tables. */
  public static Field tables(String heading, List<Field> fields) {
    return new Field(heading, heading, fields, false, false);
  }

  /** Whether every cell holds a {@link Content.Nested}. */
  public boolean isNested() {
    return !fields.isEmpty();
  }
}
