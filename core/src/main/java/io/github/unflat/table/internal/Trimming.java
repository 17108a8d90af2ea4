package io.github.unflat.table.internal;

import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import java.math.BigInteger;
import java.util.List;

/** Applies the limits to a nested table, and says what they left out. */
public final class Trimming {
  /** A limit that cuts nothing. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private final int each;
  private long leftOut;

  private Trimming(int each) {
    this.each = each;
  }

  /** Keeps the first outer rows, and the first rows of each list. */
  public static NestedTable apply(NestedTable table, int limit, int limitEach) {
    Origin origin = table.origin();
    List<Row> rows = table.rows().subList(0, Math.min(limit, table.rows().size()));
    long omitted = table.omitted() + table.rows().size() - rows.size();
    if (omitted > 0 && limit != UNLIMITED) {
      origin =
          Unordered.cut(withoutLines(origin))
              .withNote(
                  Note.warning(
                      "Showing the first "
                          + Wording.number(rows.size())
                          + " of "
                          + Wording.count(rows.size() + omitted, "row")
                          + "; "
                          + Wording.number(omitted)
                          + " left out (--limit)."));
    }
    if (limitEach != UNLIMITED) {
      Trimming trimming = new Trimming(limitEach);
      rows = rows.stream().map(trimming::trim).toList();
      if (trimming.leftOut > 0) {
        origin =
            withoutLines(origin)
                .withNote(
                    Note.warning(
                        "Each list shows at most "
                            + Wording.count(limitEach, "row")
                            + "; "
                            + Wording.number(trimming.leftOut)
                            + " more left out in all (--limit-each)."));
      }
    }
    return new NestedTable(table.schema(), new Cell.Table(rows, omitted), origin);
  }

  /** The warning for a cut after which the other rows were not counted. */
  public static Note moreLeftOut(int limit) {
    return Note.warning(
        "Showing the first " + Wording.count(limit, "row") + "; more are left out (--limit).");
  }

  /** The origin of some of a table's rows. */
  public static Origin withoutLines(Origin origin) {
    return origin
        .hint(LayoutHint.class)
        .map(layout -> origin.withHint(layout.withoutLines()))
        .orElse(origin);
  }

  /** With a note that counts the merged duplicates, if there are any. */
  public static Origin withDuplicates(Origin origin, BigInteger duplicates) {
    if (duplicates.signum() <= 0) {
      return origin;
    }
    return origin.withNote(
        Note.info(
            Wording.number(duplicates)
                + (duplicates.equals(BigInteger.ONE)
                    ? " duplicate row was"
                    : " duplicate rows were")
                + " merged."));
  }

  private Row trim(Row row) {
    return new Row(
        row.cells().stream()
            .map(cell -> cell instanceof Cell.Table table ? trim(table) : cell)
            .toList());
  }

  private Cell trim(Cell.Table table) {
    int cut = Math.max(0, table.rows().size() - each);
    leftOut += cut;
    return new Cell.Table(
        table.rows().stream().limit(each).map(this::trim).toList(), table.omitted() + cut);
  }
}
