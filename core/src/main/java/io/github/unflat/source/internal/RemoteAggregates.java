package io.github.unflat.source.internal;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.github.unflat.UnflatException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.TableAggregator;
import io.github.unflat.query.internal.TableVariables;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.binding.BindingProject;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;

/**
 * Table aggregates on an endpoint that does not know them. The standard parts of the pattern go in
 * one query, so that blank nodes agree between them, and the rest is finished here.
 */
final class RemoteAggregates {
  private record Part(Element pattern, ElementData solutions) {}

  private final Source endpoint;
  private final SelectQuery query;
  private final Query syntax;
  private final List<Part> parts = new ArrayList<>();

  RemoteAggregates(Source endpoint, SelectQuery query) {
    this.endpoint = endpoint;
    this.query = query;
    this.syntax = query.requireSyntax();
  }

  Rows evaluate() {
    Query local = localise(syntax);
    Set<Var> variables = new LinkedHashSet<>();
    parts.forEach(part -> variables.addAll(part.solutions().getVars()));
    Var tag =
        Patterns.fresh(
            "part",
            Sets.union(
                variables,
                Patterns.mentioned(Patterns.group(Lists.transform(parts, Part::pattern)))));
    Element pattern = parts.get(0).pattern();
    if (parts.size() > 1) {
      ElementUnion union = new ElementUnion();
      for (int i = 0; i < parts.size(); i++) {
        union.addElement(
            Patterns.group(
                List.of(parts.get(i).pattern(), new ElementBind(tag, NodeValue.makeInteger(i)))));
      }
      pattern = Patterns.group(List.of(union));
    }
    if (parts.size() > 1 || variables.isEmpty()) {
      variables.add(tag);
    }
    Rows rows = endpoint.select(Patterns.select(variables, pattern, syntax));
    for (Binding solution : AggregateResults.bindings(rows)) {
      ElementData target =
          parts
              .get(
                  solution.contains(tag)
                      ? Integer.parseInt(solution.get(tag).getLiteralLexicalForm())
                      : 0)
              .solutions();
      target.add(BindingFactory.copy(new BindingProject(target.getVars(), solution)));
    }
    Origin origin =
        rows.origin()
            .withQuery(query)
            .withExplanation(
                List.of("The table aggregates were computed here, from those solutions."));
    return AggregateResults.run(
        syntax, Algebra.compile(local), DatasetGraphFactory.wrap(new RemoteGraph()), origin);
  }

  /** The same query over VALUES, which the endpoint's solutions will fill. */
  private Query localise(Query original) {
    Element pattern = original.getQueryPattern();
    Query copy = Patterns.copy(original);
    copy.setQueryPattern(
        TableVariables.occurIn(pattern)
            ? localise(pattern)
            : part(pattern, TableAggregator.inputs(original, Patterns.available(pattern))));
    return copy;
  }

  private Element localise(Element element) {
    if (element instanceof ElementFilter
        || element instanceof ElementBind
        || element instanceof ElementData) {
      return element;
    } else if (element instanceof ElementOptional optional) {
      return new ElementOptional(withFiltersHere(optional.getOptionalElement()));
    } else if (element instanceof ElementMinus minus) {
      return new ElementMinus(localise(minus.getMinusElement()));
    } else if (!TableVariables.occurIn(element) && !Patterns.isLabelService(element)) {
      return part(
          element instanceof ElementGroup ? element : Patterns.group(List.of(element)),
          Patterns.inScope(element));
    } else if (element instanceof ElementSubQuery subquery) {
      return new ElementSubQuery(localise(subquery.getQuery()));
    } else if (element instanceof ElementGroup group) {
      return Patterns.group(group.getElements().stream().map(this::localise).toList());
    } else if (element instanceof ElementUnion union) {
      ElementUnion copy = new ElementUnion();
      union.getElements().forEach(arm -> copy.addElement(localise(arm)));
      return copy;
    }
    throw UnflatException.at(
        query.name(),
        0,
        0,
        "on an endpoint, a subquery with a table aggregate cannot stand inside GRAPH or SERVICE, nor beside the label service. Move that clause into the subquery.");
  }

  /** The filters of an OPTIONAL see the solutions before it, so they cannot be sent with it. */
  private Element withFiltersHere(Element optional) {
    if (!(optional instanceof ElementGroup group) || TableVariables.occurIn(optional)) {
      return localise(optional);
    }
    Map<Boolean, List<Element>> filters =
        group.getElements().stream()
            .collect(Collectors.partitioningBy(ElementFilter.class::isInstance));
    ElementGroup local =
        Patterns.group(List.of(localise(Patterns.group(filters.getOrDefault(false, List.of())))));
    filters.getOrDefault(true, List.of()).forEach(local::addElement);
    return local;
  }

  private ElementData part(Element pattern, Collection<Var> variables) {
    ElementData solutions = new ElementData();
    variables.stream().filter(variable -> Var.isNamedVar(variable)).forEach(solutions::add);
    parts.add(new Part(pattern, solutions));
    return solutions;
  }

  /** Answers an EXISTS that stands outside the parts, one triple pattern at a time. */
  private final class RemoteGraph extends GraphBase {
    @Override
    protected ExtendedIterator<Triple> graphBaseFind(Triple wanted) {
      List<Var> variables = List.of(Var.alloc("s"), Var.alloc("p"), Var.alloc("o"));
      List<Node> terms = List.of(wanted.getSubject(), wanted.getPredicate(), wanted.getObject());
      if (terms.stream()
          .anyMatch(
              term -> term.isBlank() || (term.isURI() && !Parameters.isWritable(term.getURI())))) {
        throw UnflatException.at(
            query.name(),
            0,
            0,
            "an endpoint cannot be asked about a blank node, as this EXISTS would. Move it into the pattern, with BIND(EXISTS {…} AS ?x).");
      }
      IntFunction<Node> at = i -> terms.get(i).isConcrete() ? terms.get(i) : variables.get(i);
      Triple pattern = Triple.create(at.apply(0), at.apply(1), at.apply(2));
      ElementGroup group = new ElementGroup();
      group.addTriplePattern(pattern);
      Rows rows = endpoint.select(Patterns.select(variables, group, syntax));
      return WrappedIterator.create(
          AggregateResults.bindings(rows).stream()
              .map(solution -> Substitute.substitute(pattern, solution))
              .iterator());
    }
  }
}
