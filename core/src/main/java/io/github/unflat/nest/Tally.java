package io.github.unflat.nest;

import com.google.common.math.LongMath;
import io.github.unflat.internal.Partition;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Rows;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToLongFunction;
import org.apache.jena.sparql.core.Var;

/**
 * The different combinations of some columns, in order of first appearance, and how many flat rows
 * share each. Immutable.
 */
public final class Tally {
  private final Rows rows;
  private final long[] counts;

  /** Merges the rows that agree in some columns. */
  Tally(Rows all, IntToLongFunction weights, Collection<Var> variables) {
    Relation relation = Relation.of(all);
    Partition same = Partition.of(all.size(), relation.columns(variables));
    this.rows =
        same.count() == all.size()
            ? all
            : relation
                .pick(same.firstRows())
                .toRows(all.variables(), all::term)
                .withOrigin(all.origin());
    this.counts = new long[same.count()];
    for (int row = 0; row < all.size(); row++) {
      int kind = same.classes()[row];
      counts[kind] = LongMath.saturatedAdd(counts[kind], weights.applyAsLong(row));
    }
  }

  /** One row of the result for each combination, with all its columns. */
  public Rows rows() {
    return rows;
  }

  /** How many flat rows share the combination in one of these rows, duplicates included. */
  public long count(int row) {
    return counts[row];
  }

  /** The number of all flat rows, or {@link Long#MAX_VALUE} if there are more. */
  public long total() {
    return Arrays.stream(counts).reduce(0, LongMath::saturatedAdd);
  }
}
