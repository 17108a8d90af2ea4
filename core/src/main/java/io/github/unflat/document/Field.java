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
 * @param spanning whether neighbouring outer rows that agree in all such columns may show these
 *     values once. Every row holds them all the same.
 */
public record Field(
    String name,
    String heading,
    List<Field> fields,
    boolean numeric,
    boolean alternative,
    boolean spanning) {
  public Field {
    fields = List.copyOf(fields);
  }

  /** A column whose values stand in every row. */
  public Field(
      String name, String heading, List<Field> fields, boolean numeric, boolean alternative) {
    this(name, heading, fields, numeric, alternative, false);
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
