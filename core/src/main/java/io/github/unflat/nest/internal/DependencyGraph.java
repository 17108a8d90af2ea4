package io.github.unflat.nest.internal;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import io.github.unflat.internal.Links;
import io.github.unflat.internal.Variables;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/**
 * Which variables of a query depend on each other, after Definition 3 of Ferré's "Adding Structure
 * and Removing Duplicates in SPARQL Results with Nested Tables". It is held as the sets of
 * variables that occur together.
 */
final class DependencyGraph {
  private final List<Set<Var>> edges = new ArrayList<>();
  private final Set<Var> columns;

  private DependencyGraph(Collection<Var> columns) {
    this.columns = Set.copyOf(columns);
  }

  /** No dependencies but those of labels, so that the data decides. */
  static DependencyGraph none(List<Var> columns) {
    return new DependencyGraph(columns);
  }

  /**
   * The graph of a query.
   *
   * @param constants variables that have one value, and so link nothing unless they are shown
   */
  static DependencyGraph of(Query query, Set<Var> constants, List<Var> columns) {
    DependencyGraph graph = new DependencyGraph(columns);
    graph.query(query, List.of(), UnaryOperator.identity());
    graph.attachCompanions(query);
    graph.edges.forEach(
        edge ->
            edge.removeIf(variable -> constants.contains(variable) && !columns.contains(variable)));
    return graph;
  }

  /** The connected components of some columns, once the other columns are removed. */
  List<List<Var>> components(List<Var> variables) {
    Set<Var> wanted = Set.copyOf(variables);
    Links<Var> links = new Links<>();
    // Passing through a hidden variable is the same as removing it and joining its neighbours.
    edges.forEach(
        edge ->
            links.join(
                Sets.filter(
                    edge, variable -> wanted.contains(variable) || !columns.contains(variable))));
    return links.classes(variables);
  }

  private void query(Query query, List<Var> graph, UnaryOperator<Var> name) {
    pattern(query.getQueryPattern(), graph, name);
    List<Var> keys = query.getGroupBy().getVars();
    query
        .getGroupBy()
        .forEachExpr(
            (key, expression) ->
                Patterns.mentioned(expression)
                    .forEach(used -> edge(List.of(key, used), List.of(), name)));
    query
        .getProject()
        .forEachExpr(
            (column, expression) -> {
              boolean aggregates =
                  Streams.stream(Patterns.parts(expression))
                      .anyMatch(ExprAggregator.class::isInstance);
              Set<Var> used =
                  aggregates
                      ? Sets.union(Set.copyOf(keys), expression.getVarsMentioned())
                      : Patterns.mentioned(expression);
              used.forEach(variable -> edge(List.of(column, variable), List.of(), name));
            });
    if (query.hasValues()) {
      edge(query.getValuesVariables(), List.of(), name);
    }
  }

  private void pattern(Element element, List<Var> graph, UnaryOperator<Var> name) {
    if (Patterns.onlyRemoves(element)) {
      return;
    }
    Patterns.triples(element).forEach(triple -> edge(Patterns.variables(triple), graph, name));
    if (element instanceof ElementSubQuery subquery) {
      Set<Var> projected = Set.copyOf(subquery.getQuery().getProjectVars());
      // What a subquery does not project is another variable than its namesakes outside.
      String suffix = "/" + edges.size();
      edges.add(new HashSet<>());
      query(
          subquery.getQuery(),
          graph,
          variable ->
              projected.contains(variable)
                  ? name.apply(variable)
                  : Var.alloc(variable.getVarName() + suffix));
    } else if (element instanceof ElementData data) {
      edge(data.getVars(), List.of(), name);
    } else {
      for (Expr expression : Patterns.expressions(element)) {
        Patterns.mentioned(expression)
            .forEach(
                used ->
                    edge(Sets.union(Set.of(used), Patterns.introduced(element)), List.of(), name));
      }
    }
    Node entered =
        element instanceof ElementNamedGraph named
            ? named.getGraphNameNode()
            : element instanceof ElementService service ? service.getServiceNode() : null;
    List<Var> inner =
        entered == null
            ? graph
            : entered.isVariable() ? List.of(name.apply(Var.alloc(entered))) : List.of();
    Patterns.children(element).forEach(child -> pattern(child, inner, name));
  }

  private void edge(Collection<Var> variables, List<Var> graph, UnaryOperator<Var> name) {
    Set<Var> edge = new HashSet<>(graph);
    variables.forEach(variable -> edge.add(name.apply(variable)));
    edges.add(edge);
  }

  /** An unbound {@code ?xLabel} belongs to {@code ?x}, and takes its place where that is hidden. */
  private void attachCompanions(Query query) {
    Set<Var> bound = new HashSet<>(query.getProject().getExprs().keySet());
    bound.addAll(Patterns.inScope(query.getQueryPattern()));
    Patterns.subqueries(query.getQueryPattern())
        .forEach(
            subquery ->
                bound.removeAll(
                    Sets.difference(
                        Set.copyOf(subquery.getProjectVars()),
                        Sets.union(
                            subquery.getProject().getExprs().keySet(),
                            Patterns.inScope(subquery.getQueryPattern())))));
    Map<Var, Var> standIns = new HashMap<>();
    for (Var column : query.getProjectVars()) {
      Variables.owner(column)
          .filter(owner -> !bound.contains(column))
          .ifPresent(
              owner -> {
                edges.add(new HashSet<>(List.of(column, owner)));
                if (!columns.contains(owner)
                    && columns.contains(column)
                    && Variables.label(owner).equals(column)) {
                  standIns.put(owner, column);
                }
              });
    }
    edges.replaceAll(
        edge ->
            edge.stream()
                .map(variable -> standIns.getOrDefault(variable, variable))
                .collect(Collectors.toCollection(HashSet::new)));
  }
}
