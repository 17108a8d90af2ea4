package io.github.unflat.nest;

import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import java.math.BigInteger;
import java.util.List;

/** Applies the limits to a nested table, and says what they left out. */
final class Trimming {
  private final int each;
  private long leftOut;

  private Trimming(int each) {
    this.each = each;
  }

  static NestedTable apply(NestedTable table, Settings settings) {
    Origin origin = table.origin();
    List<Row> rows = table.rows().subList(0, Math.min(settings.limit, table.rows().size()));
    long omitted = table.omitted() + table.rows().size() - rows.size();
    if (omitted > 0 && settings.limit != Settings.UNLIMITED) {
      origin =
          origin.withNote(
              Note.warning(
                  "Showing the first "
                      + Wording.number(rows.size())
                      + " of "
                      + Wording.count(rows.size() + omitted, "row")
                      + "; "
                      + Wording.number(omitted)
                      + " left out (--limit)."));
    }
    if (settings.limitEach != Settings.UNLIMITED) {
      Trimming trimming = new Trimming(settings.limitEach);
      rows = rows.stream().map(trimming::trim).toList();
      if (trimming.leftOut > 0) {
        origin =
            origin.withNote(
                Note.warning(
                    "Each list shows at most "
                        + Wording.count(settings.limitEach, "row")
                        + "; "
                        + Wording.number(trimming.leftOut)
                        + " more left out in all (--limit-each)."));
      }
    }
    return new NestedTable(table.schema(), new Cell.Table(rows, omitted), origin);
  }

  static Origin withDuplicates(Origin origin, BigInteger duplicates) {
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
