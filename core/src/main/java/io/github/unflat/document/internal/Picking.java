package io.github.unflat.document.internal;

import com.google.common.collect.Comparators;
import com.google.common.collect.Streams;
import io.github.unflat.Progress;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Wishes;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Filters, sorts and then cuts rows, as the wishes of their origin say. */
public final class Picking {
  /** Selecting the least rows sets room aside for twice as many. */
  private static final int MOST_SELECTED = 1 << 20;

  private record Placed(Row row, RowOrder.Place place) {}

  private Picking() {}

  /** The rows of a table for programs, on the levels of its schema. */
  public static NestedTable apply(NestedTable table) {
    Wishes wishes = Wishes.of(table.origin());
    if (!wishes.needAllRows()) {
      return cut(table, wishes);
    }
    ShownValues values = ShownValues.of(table);
    return apply(table, values, RowOrder.forPrograms(values, table.origin()));
  }

  public static NestedTable apply(NestedTable table, ShownValues values, RowOrder order) {
    Origin origin = table.origin();
    Wishes wishes = Wishes.of(origin);
    List<Row> rows = table.rows();
    if (!wishes.filter().isEmpty()) {
      rows = rows.stream().filter(RowFilter.of(table.schema(), values, origin)).toList();
      origin =
          Trimming.withoutLines(origin)
              .withNote(
                  RowFilter.note(
                      BigInteger.valueOf(rows.size()),
                      BigInteger.valueOf(table.rows().size()),
                      wishes.filter()));
    }
    return cut(
        new NestedTable(
            table.schema(),
            new Cell.Table(order.sort(table.schema(), rows), table.omitted()),
            origin),
        wishes);
  }

  private static NestedTable cut(NestedTable table, Wishes wishes) {
    NestedTable cut = Trimming.apply(table, wishes.limit(), wishes.limitEach());
    return cut.withOrigin(cut.origin().withHint(wishes.afterPicking()));
  }

  /**
   * The first flat rows that pass the filter, in order. They are read a part at a time, and only
   * those that may be among the first are kept.
   */
  public static Rows first(Iterable<Rows> batches, Wishes wishes, int count) {
    Rows first = batches.iterator().next();
    Origin origin = first.origin().withHint(wishes);
    Schema schema = Schema.flat(first.variables());
    LongAdder all = new LongAdder();
    LongAdder kept = new LongAdder();
    Stream<Placed> rows =
        Streams.stream(batches)
            .flatMap(
                batch -> {
                  ShownValues values = ShownValues.of(batch.withOrigin(origin));
                  BiFunction<Row, Long, RowOrder.Place> places =
                      RowOrder.forPrograms(values, origin).places(schema);
                  all.add(batch.size());
                  Progress.report("rows read", all.sum());
                  return batch.asList().stream()
                      .filter(RowFilter.of(schema, values, origin))
                      .map(
                          row -> {
                            kept.increment();
                            return new Placed(row, places.apply(row, kept.sum()));
                          });
                });
    Comparator<Placed> order = Comparator.comparing(Placed::place);
    Rows.Builder picked = Rows.builder(first.variables());
    for (Placed one :
        count <= MOST_SELECTED
            ? rows.collect(Comparators.least(count, order))
            : rows.sorted(order).toList()) {
      if (picked.size() < count) {
        picked.add(IntStream.range(0, one.row().cells().size()).mapToObj(one.row()::term).toList());
      }
    }
    return picked.build(
        done(origin, BigInteger.valueOf(kept.sum()), BigInteger.valueOf(all.sum())));
  }

  /** The origin of flat rows that have been picked, of which the filter kept so many. */
  static Origin done(Origin origin, BigInteger kept, BigInteger all) {
    Wishes wishes = Wishes.of(origin);
    Origin done = origin.withHint(wishes.afterPicking());
    return wishes.filter().isEmpty()
        ? done
        : done.withNote(RowFilter.note(kept, all, wishes.filter()));
  }
}
