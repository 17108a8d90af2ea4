package io.github.unflat.builder.internal.step;

import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.StepRefusal;
import java.util.Optional;
import java.util.stream.Stream;

/** The steps that keep only the highest or the lowest rows, and that take this back. */
final class RankingEdits {
  private RankingEdits() {}

  /** A second ranking by the same column, in the same groups, replaces the first. */
  static Draft rank(Draft draft, Step.Rank step, String column) {
    String each = step.each().isEmpty() ? "" : draft.existing(step.each());
    StepRefusal.unless(
        !each.equals(column), "the rows of each " + each + " all have the same " + column + ".");
    StepRefusal.unless(
        !Saturation.atFocus(draft).orElseThrow().dimensions().isEmpty(),
        "the table has only one row. Group it first, with group-by.");
    Optional<Ranking> earlier =
        on(draft, column).filter(one -> one.each().equals(each)).findFirst();
    Ranking ranking =
        new Ranking(
            earlier.map(Ranking::id).orElse(draft.nextId()),
            draft.focusTable(),
            column,
            step.highest(),
            step.count(),
            each,
            earlier.map(Ranking::things).orElse(draft.pattern().visibleColumns()));
    return draft.with(ranking).sortedAs(ranking);
  }

  static Draft remove(Draft draft, String column) {
    return draft.without(
        on(draft, column)
            .reduce((first, last) -> last)
            .orElseThrow(
                () ->
                    new StepRefusal(
                        "no top or bottom was taken of " + column + " in this table.")));
  }

  private static Stream<Ranking> on(Draft draft, String column) {
    return draft
        .rankings()
        .filter(one -> one.table() == draft.focusTable() && one.column().equals(column));
  }
}
