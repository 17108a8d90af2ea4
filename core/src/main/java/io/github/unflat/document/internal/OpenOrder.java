package io.github.unflat.document.internal;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.table.internal.Unordered;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;

/** Tells at which levels of a table nobody has chosen the order of the rows. */
final class OpenOrder {
  private static final Pattern ORDER_BY = Pattern.compile("(?i)\\bORDER\\s+BY\\b");

  private final Optional<Unordered> hint;
  private final Set<Var> sorted = new HashSet<>();
  private final Set<Var> paired = new HashSet<>();
  private boolean sortedElsewhere;

  OpenOrder(Origin origin) {
    hint = origin.hint(Unordered.class);
    origin.query().ifPresent(this::read);
  }

  private void read(SelectQuery query) {
    List<SortCondition> order = query.syntax().map(Patterns::order).orElse(List.of());
    order.forEach(condition -> sorted.addAll(Patterns.mentioned(condition.getExpression())));
    // Authors count on the order of a subquery, though SPARQL does not promise it.
    sortedElsewhere =
        ORDER_BY.matcher(query.standardText().replaceAll("(?m)^\\s*#.*", "")).results().count()
            > (sorted.isEmpty() ? 0 : 1);
    Set<Var> concatenations = new ColumnRoles(Optional.of(query)).separators().keySet();
    if (concatenations.size() > 1) {
      // The pieces of two GROUP_CONCATs may belong together by their position.
      Query syntax = query.syntax().orElseThrow();
      concatenations.stream()
          .filter(
              column ->
                  !(syntax.getProject().getExpr(column) instanceof ExprAggregator all
                      && all.getAggregator() instanceof AggGroupConcatDistinct))
          .forEach(paired::add);
    }
  }

  boolean at(Schema level, Schema whole) {
    List<Var> variables = level.variables();
    return hint.filter(known -> known.whole() || !level.equals(whole)).isPresent()
        && !sortedElsewhere
        && whole.variables().containsAll(sorted)
        && Collections.disjoint(variables, sorted)
        && !(variables.size() == 1 && paired.contains(variables.get(0)));
  }
}
