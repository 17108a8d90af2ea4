package io.github.unflat.builder.internal.step;

import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.PatternBlock;
import java.math.BigDecimal;
import java.util.List;
import org.apache.jena.graph.Node;

/** One line of a step file. A name that was not given is the empty string. */
public sealed interface Step {
  record Prefix(String prefix, String namespace) implements Step {}

  /** A pattern step. Only {@code same} has a column, and only the others have a term. */
  record Match(PatternBlock.Mode mode, Clause.Kind kind, Node term, String column, String name)
      implements Step {}

  record FocusColumn(String column, String tableOf) implements Step {}

  record FocusExpression(String column, List<Integer> path) implements Step {}

  /** The position counts from 0. */
  record Apply(Operator operator, int position) implements Step {}

  record FillValue(Node term) implements Step {}

  record FillColumn(String column) implements Step {}

  record Name(String name) implements Step {}

  record StartAggregate(Aggregate function, String separator, String name) implements Step {}

  record GroupBy(String column) implements Step {}

  record Also(Aggregate function, String column, String separator, String name) implements Step {}

  record Share(String name) implements Step {}

  /** The column is the empty string for the one at the focus. */
  record Sort(boolean descending, String column) implements Step {}

  record Rank(boolean highest, int count, String column, String each) implements Step {}

  record Unrank() implements Step {}

  record Bin(BigDecimal width, String name) implements Step {}

  record Unsort() implements Step {}

  record Remove() implements Step {}

  record RemoveMatch(Match match) implements Step {}

  record RemoveApply() implements Step {}
}
