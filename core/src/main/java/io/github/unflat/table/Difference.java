package io.github.unflat.table;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/**
 * How the rows that something shows differ from the answers, both taken as sets.
 *
 * @param invented the rows shown that are not answers
 * @param lost the answers that are not shown
 */
public record Difference(BigInteger invented, long lost) {
  /** Compares flat rows. A variable that only one side has is unbound on the other. */
  public static Difference between(Rows answers, Rows shown) {
    List<Var> variables =
        List.copyOf(
            Sets.union(
                ImmutableSet.copyOf(answers.variables()), ImmutableSet.copyOf(shown.variables())));
    Rows.Builder both = Rows.builder(variables);
    for (Rows rows : List.of(answers, shown)) {
      int[] columns = variables.stream().mapToInt(rows.variables()::indexOf).toArray();
      int[] ids =
          IntStream.rangeClosed(0, rows.termCount())
              .map(id -> id == Rows.UNBOUND ? id : both.id(rows.term(id)))
              .toArray();
      int[] row = new int[columns.length];
      for (int at = 0; at < rows.size(); at++) {
        for (int i = 0; i < row.length; i++) {
          row[i] = columns[i] < 0 ? Rows.UNBOUND : ids[rows.id(at, columns[i])];
        }
        both.add(row);
      }
    }
    int union = both.build(Origin.unknown()).distinct().size();
    return new Difference(
        BigInteger.valueOf((long) union - answers.distinct().size()),
        (long) union - shown.distinct().size());
  }

  /**
   * Compares with the flattening of a table that repeats no row, without building it: each answer
   * is looked up, and whatever else the table stands for is invented.
   */
  public static Difference between(Rows answers, NestedTable shown) {
    Rows distinct = answers.distinct();
    Membership table = new Membership(shown, distinct);
    long found = IntStream.range(0, distinct.size()).filter(table::contains).count();
    return new Difference(
        shown.flatRowCount().subtract(BigInteger.valueOf(found)), distinct.size() - found);
  }

  /** Whether the rows shown are exactly the answers. */
  public boolean isNone() {
    return invented.signum() == 0 && lost == 0;
  }
}
