package io.github.unflat.nest;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Modifiers;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Unordered;
import java.util.List;
import org.apache.jena.query.Query;

/** A query's own LIMIT and OFFSET, taken to count outer rows. */
final class ThingLimit {
  private final SelectQuery query;
  private final int start;
  private final int end;

  ThingLimit(SelectQuery query) {
    Query syntax = query.syntax().orElseGet(query::requireSyntax);
    this.query = query;
    this.start = Ints.saturatedCast(Math.max(0, syntax.getOffset()));
    this.end =
        syntax.hasLimit()
            ? Ints.saturatedCast(LongMath.saturatedAdd(start, syntax.getLimit()))
            : Settings.UNLIMITED;
  }

  /** With table aggregates, LIMIT and OFFSET count outer rows as it is. */
  static boolean concerns(SelectQuery query) {
    return !query.hasTableAggregates()
        && !Modifiers.withoutSlice(query.text()).equals(query.text());
  }

  /** How many outer rows must be found. */
  int end() {
    return end;
  }

  /** Takes its rows from the first ones of the query without the limit. */
  NestedTable apply(NestedTable first, boolean uncounted) {
    int size = first.rows().size();
    List<Row> rows = first.rows().subList(Math.min(start, size), Math.min(end, size));
    Origin origin = Trimming.withoutLines(first.origin()).withQuery(query);
    long all = size + first.omitted();
    if (uncounted || all > rows.size()) {
      origin =
          Unordered.cut(origin)
              .withNote(
                  Note.info(
                      "The query's own %s %s%s%s, each complete (--limit-things)."
                          .formatted(
                              end == Settings.UNLIMITED ? "OFFSET leaves" : "LIMIT keeps",
                              uncounted ? "" : Wording.number(rows.size()) + " of ",
                              Wording.count(uncounted ? rows.size() : all, "outer row"),
                              start > 0
                                  ? ", from number " + Wording.number(start + 1L) + " on"
                                  : "")));
    }
    return new NestedTable(first.schema(), new Cell.Table(rows, 0), origin);
  }
}
