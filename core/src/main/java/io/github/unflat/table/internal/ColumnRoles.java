package io.github.unflat.table.internal;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/** What part each column plays in a query. Without a query, no column has any. */
public final class ColumnRoles {
  private static final Pattern NAMING =
      Pattern.compile(
          "(?i)(?!(given|first|last|family|middle|nick|postal|zip|job|country|language|status) )"
              + "(.* )?(label|name|title|id|identifier|code|notation|accession|mnemonic|isbn|doi)");

  private final Set<Var> aggregates = new HashSet<>();
  private final Set<Var> computed = new HashSet<>();
  private final Set<Var> groupKeys = new HashSet<>();
  private final Map<Var, String> separators = new HashMap<>();
  private final ListMultimap<Node, TriplePath> byObject = ArrayListMultimap.create();

  public ColumnRoles(Optional<SelectQuery> query) {
    query.flatMap(SelectQuery::syntax).ifPresent(this::collect);
  }

  private void collect(Query query) {
    groupKeys.addAll(query.getGroupBy().getVars());
    computed.addAll(query.getGroupBy().getExprs().keySet());
    query.getProject().forEachExpr(this::projected);
    collect(query.getQueryPattern());
  }

  private void collect(Element element) {
    Patterns.triples(element).forEach(triple -> byObject.put(triple.getObject(), triple));
    if (element instanceof ElementBind bind) {
      computed.add(bind.getVar());
    } else if (element instanceof ElementSubQuery subquery) {
      collect(subquery.getQuery());
    } else if (!Patterns.onlyRemoves(element)) {
      Patterns.children(element).forEach(this::collect);
    }
  }

  private void projected(Var column, Expr expression) {
    for (Expr part : Patterns.parts(expression)) {
      if (part instanceof ExprAggregator) {
        aggregates.add(column);
      }
    }
    computed.add(column);
    if (expression instanceof ExprAggregator whole) {
      if (whole.getAggregator() instanceof AggGroupConcat all) {
        separators.put(column, Objects.requireNonNullElse(all.getSeparator(), " "));
      } else if (whole.getAggregator() instanceof AggGroupConcatDistinct distinct) {
        separators.put(column, Objects.requireNonNullElse(distinct.getSeparator(), " "));
      }
    }
  }

  /** Whether an aggregate computes the column, and no query round it groups by it. */
  public boolean isAggregate(Var column) {
    return aggregates.contains(column) && !groupKeys.contains(column);
  }

  /** Whether an expression gives the column its values, so that no triple holds them. */
  public boolean isComputed(Var column) {
    return computed.contains(column);
  }

  public boolean isGroupKey(Var column) {
    return groupKeys.contains(column);
  }

  /** The separator of each column that is a GROUP_CONCAT. */
  public Map<Var, String> separators() {
    return separators;
  }

  /** The patterns that give a column its values, if the subjects of them all are not selected. */
  public List<TriplePath> ofHiddenSubjects(Var column, Collection<Var> selected) {
    List<TriplePath> triples = byObject.get(column);
    boolean hidden =
        triples.stream()
            .allMatch(
                triple ->
                    triple.getSubject() instanceof Var subject
                        && !selected.contains(subject)
                        && !selected.contains(Variables.label(subject)));
    // A GROUP BY makes it a key, unless it also groups by something that is not shown.
    return hidden && !(isGroupKey(column) && selected.containsAll(groupKeys)) ? triples : List.of();
  }

  /** Whether the query takes one column as a label or a name of the other. */
  public boolean labels(Var label, Var resource) {
    return byObject.get(label).stream()
        .anyMatch(
            triple ->
                triple.getSubject().equals(resource)
                    && words(triple).matches("(?i)(pref )?label|name|title"));
  }

  /** Whether a pattern's property, by its name, tells things apart. */
  public static boolean identifies(TriplePath triple) {
    return NAMING.matcher(words(triple)).matches();
  }

  /** The names of a column and of the properties that give its values, in words. */
  public Stream<String> descriptions(Var column) {
    return Stream.concat(
        Stream.of(Wording.words(column.getVarName())),
        byObject.get(column).stream().map(ColumnRoles::words));
  }

  private static String words(TriplePath triple) {
    return triple.isTriple() && triple.getPredicate().isURI()
        ? Headings.phrase(Headings.localName(triple.getPredicate()))
        : "";
  }
}
