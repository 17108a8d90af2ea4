package io.github.unflat.builder.internal.sparql;

import io.github.unflat.query.internal.Patterns;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * Jena 5.6, and so Fuseki, fails where a table is empty and is joined with a subquery that holds a
 * join of its own: it closes that join before it has started. A union with nothing means the same
 * as the subquery, and is not set up until it is read.
 */
final class JoinGuard {
  private final boolean isOn;
  private boolean wasUsed;

  private JoinGuard(boolean isOn) {
    this.isOn = isOn;
  }

  static JoinGuard on() {
    return new JoinGuard(true);
  }

  /** For a query that people read, where no table is empty. */
  static JoinGuard off() {
    return new JoinGuard(false);
  }

  boolean wasUsed() {
    return wasUsed;
  }

  Query around(Query joined) {
    if (!isOn || Patterns.walkDeep(joined.getQueryPattern()).stream().noneMatch(JoinGuard::joins)) {
      return joined;
    }
    wasUsed = true;
    ElementUnion union = new ElementUnion(Patterns.group(List.of(new ElementSubQuery(joined))));
    union.addElement(Patterns.group(List.of(new ElementFilter(NodeValue.FALSE))));
    Query guarded = Patterns.subquery(joined.getProjectVars(), Patterns.group(List.of(union)));
    // Without an offset, Jena would evaluate the union again for each row on its left.
    guarded.setOffset(0);
    return guarded;
  }

  /** Filters and bindings only work on the rows before them. */
  private static boolean joins(Element element) {
    return element instanceof ElementGroup group
        && group.getElements().stream()
            .skip(1)
            .anyMatch(part -> !(part instanceof ElementFilter || part instanceof ElementBind));
  }
}
