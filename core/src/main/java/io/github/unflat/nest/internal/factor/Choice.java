package io.github.unflat.nest.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of a branch, with the rows of each child branch under it.
 *
 * @param ids the terms in the branch's columns
 * @param weight how many of the branch's solutions it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // There is one for each row, and none is compared.
record Choice(int[] ids, BigInteger weight, List<List<Choice>> below) {
  /** The same row, with other rows of one child. */
  Choice with(int child, List<Choice> rows) {
    List<List<Choice>> lists = new ArrayList<>(below);
    lists.set(child, rows);
    return new Choice(ids, weight, lists);
  }

  /** How many ways there are to choose one of these rows, and all below it. */
  static BigInteger combinations(List<Choice> rows) {
    return rows.stream()
        .map(
            row ->
                row.below.stream()
                    .map(Choice::combinations)
                    .reduce(BigInteger.ONE, BigInteger::multiply))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
