package io.github.unflat.query.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import io.github.unflat.internal.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTripleTerm;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.Element1;
import org.apache.jena.sparql.syntax.ElementAntiJoin;
import org.apache.jena.sparql.syntax.ElementAssign;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementLateral;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementSemiJoin;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementTriplesBlock;
import org.apache.jena.sparql.syntax.ElementUnfold;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.sparql.syntax.syntaxtransform.QueryTransformOps;

/** What the elements of a graph pattern hold, mention and bind. */
public final class Patterns {
  /** Wikidata's label service, which adds columns and never rows. */
  public static final String LABEL_SERVICE = "http://wikiba.se/ontology#label";

  private Patterns() {}

  public static boolean isLabelService(Element element) {
    return element instanceof ElementService service
        && service.getServiceNode().hasURI(LABEL_SERVICE);
  }

  /** The patterns directly inside an element. Subqueries and expressions are not entered. */
  public static List<Element> children(Element element) {
    if (element instanceof ElementGroup group) {
      return group.getElements();
    } else if (element instanceof ElementUnion union) {
      return union.getElements();
    } else if (element instanceof ElementOptional optional) {
      return List.of(optional.getOptionalElement());
    } else if (element instanceof ElementMinus minus) {
      return List.of(minus.getMinusElement());
    } else if (element instanceof ElementNamedGraph graph) {
      return List.of(graph.getElement());
    } else if (element instanceof ElementService service) {
      return List.of(service.getElement());
    } else if (element instanceof ElementLateral lateral) {
      return List.of(lateral.getLateralElement());
    } else if (element instanceof ElementSemiJoin semi) {
      return List.of(semi.getSubElement());
    } else if (element instanceof ElementAntiJoin anti) {
      return List.of(anti.getSubElement());
    }
    return element instanceof Element1 wrapper ? List.of(wrapper.getElement()) : List.of();
  }

  /** The element and all inside it, up to subqueries and expressions. */
  public static List<Element> walk(Element element) {
    return ImmutableList.copyOf(Traverser.forTree(Patterns::children).depthFirstPreOrder(element));
  }

  /** The element and all inside it, in subqueries and EXISTS too. */
  public static List<Element> walkDeep(Element element) {
    List<Element> all = new ArrayList<>();
    for (Element inner : walk(element)) {
      all.add(inner);
      if (inner instanceof ElementSubQuery subquery) {
        all.addAll(walkDeep(subquery.getQuery().getQueryPattern()));
      }
      expressions(inner)
          .forEach(
              expression ->
                  existsPatterns(expression).forEach(pattern -> all.addAll(walkDeep(pattern))));
    }
    return all;
  }

  /** The outermost subqueries. */
  public static List<Query> subqueries(Element element) {
    return walk(element).stream()
        .filter(ElementSubQuery.class::isInstance)
        .map(inner -> ((ElementSubQuery) inner).getQuery())
        .toList();
  }

  /** The triples and paths that an element itself lists. */
  public static List<TriplePath> triples(Element element) {
    if (element instanceof ElementTriplesBlock block) {
      return block.getPattern().getList().stream().map(TriplePath::new).toList();
    }
    return element instanceof ElementPathBlock block ? block.getPattern().getList() : List.of();
  }

  /** The expressions that an element itself has. For a subquery, those of its clauses. */
  public static List<Expr> expressions(Element element) {
    if (element instanceof ElementFilter filter) {
      return List.of(filter.getExpr());
    } else if (element instanceof ElementBind bind) {
      return List.of(bind.getExpr());
    } else if (element instanceof ElementAssign assign) {
      return List.of(assign.getExpr());
    } else if (element instanceof ElementUnfold unfold) {
      return List.of(unfold.getExpr());
    }
    return element instanceof ElementSubQuery subquery
        ? expressions(subquery.getQuery())
        : List.of();
  }

  /** The expressions of SELECT, GROUP BY, HAVING and ORDER BY. */
  public static List<Expr> expressions(Query query) {
    List<Expr> all = new ArrayList<>(query.getProject().getExprs().values());
    all.addAll(query.getGroupBy().getExprs().values());
    all.addAll(query.getHavingExprs());
    order(query).forEach(condition -> all.add(condition.getExpression()));
    return all;
  }

  public static List<SortCondition> order(Query query) {
    return query.hasOrderBy() ? query.getOrderBy() : List.of();
  }

  /** An expression and all its parts, the arguments of aggregates included. */
  public static Iterable<Expr> parts(Expr expression) {
    return Traverser.<Expr>forTree(
            part -> {
              if (part instanceof ExprAggregator aggregate) {
                ExprList arguments = aggregate.getAggregator().getExprList();
                return arguments == null ? List.of() : arguments.getList();
              }
              return part instanceof ExprFunction function ? function.getArgs() : List.of();
            })
        .depthFirstPreOrder(expression);
  }

  /** The patterns of the EXISTS and NOT EXISTS in an expression. */
  public static List<Element> existsPatterns(Expr expression) {
    return Streams.stream(parts(expression))
        .filter(ExprFunctionOp.class::isInstance)
        .map(part -> ((ExprFunctionOp) part).getElement())
        .toList();
  }

  /** Every variable of an expression, those of EXISTS and of aggregates included. */
  public static Set<Var> mentioned(Expr expression) {
    Set<Var> variables = new LinkedHashSet<>();
    for (Expr part : parts(expression)) {
      if (part instanceof ExprVar variable) {
        variables.add(variable.asVar());
      } else if (part instanceof ExprTripleTerm term) {
        add(variables, term.getNode());
      } else if (part instanceof ExprFunctionOp exists) {
        variables.addAll(mentioned(exists.getElement()));
      }
    }
    return variables;
  }

  /** Every variable through which an element can affect, or be affected by, its neighbours. */
  public static Set<Var> mentioned(Element element) {
    Set<Var> variables = new LinkedHashSet<>();
    for (Element inner : walk(element)) {
      variables.addAll(introduced(inner));
      if (inner instanceof ElementService service) {
        add(variables, service.getServiceNode());
      }
      if (!(inner instanceof ElementSubQuery)) {
        expressions(inner).forEach(expression -> variables.addAll(mentioned(expression)));
      }
    }
    return variables;
  }

  /** The variables that an element may bind, blank nodes included, in order of appearance. */
  public static Set<Var> inScope(Element element) {
    Set<Var> variables = introduced(element);
    if (!onlyRemoves(element)) {
      children(element).forEach(child -> variables.addAll(inScope(child)));
    }
    return variables;
  }

  /** The variables in scope, and those that the label service would add for them. */
  public static Set<Var> available(Element element) {
    Set<Var> variables = inScope(element);
    if (walk(element).stream().anyMatch(Patterns::isLabelService)) {
      inScope(element).forEach(variable -> variables.addAll(Variables.companions(variable)));
    }
    return variables;
  }

  /** Whether an element removes solutions and binds nothing. */
  public static boolean onlyRemoves(Element element) {
    return element instanceof ElementMinus
        || element instanceof ElementFilter
        || element instanceof ElementSemiJoin
        || element instanceof ElementAntiJoin
        || element instanceof Element1;
  }

  /** The variables that are bound in every solution of an element. */
  public static Set<Var> certain(Element element) {
    Set<Var> variables = new LinkedHashSet<>();
    if (element instanceof ElementUnion union) {
      variables.addAll(inScope(union));
      union.getElements().forEach(arm -> variables.retainAll(certain(arm)));
    } else if (element instanceof ElementGroup || element instanceof ElementNamedGraph) {
      variables.addAll(introduced(element));
      children(element).forEach(child -> variables.addAll(certain(child)));
    } else if (element instanceof ElementData data) {
      data.getVars().stream()
          .filter(variable -> data.getRows().stream().allMatch(row -> row.contains(variable)))
          .forEach(variables::add);
    } else if (element instanceof ElementSubQuery subquery) {
      Query query = subquery.getQuery();
      variables.addAll(certain(query.getQueryPattern()));
      variables.retainAll(query.getProjectVars());
    } else if (element instanceof ElementBind bind && bind.getExpr().isConstant()) {
      variables.add(bind.getVar());
    } else {
      triples(element).forEach(triple -> variables.addAll(variables(triple)));
    }
    return variables;
  }

  public static Set<Var> variables(TriplePath triple) {
    Set<Var> variables = new LinkedHashSet<>();
    add(variables, triple.getSubject());
    if (triple.isTriple()) {
      add(variables, triple.getPredicate());
    }
    add(variables, triple.getObject());
    return variables;
  }

  /** The variables that an element binds itself, not through its children. */
  public static Set<Var> introduced(Element element) {
    Set<Var> variables = new LinkedHashSet<>();
    triples(element).forEach(triple -> variables.addAll(variables(triple)));
    if (element instanceof ElementBind bind) {
      variables.add(bind.getVar());
    } else if (element instanceof ElementAssign assign) {
      variables.add(assign.getVar());
    } else if (element instanceof ElementUnfold unfold) {
      Stream.of(unfold.getVar1(), unfold.getVar2())
          .filter(Objects::nonNull)
          .forEach(variables::add);
    } else if (element instanceof ElementData data) {
      variables.addAll(data.getVars());
    } else if (element instanceof ElementNamedGraph graph) {
      add(variables, graph.getGraphNameNode());
    } else if (element instanceof ElementSubQuery subquery) {
      variables.addAll(subquery.getQuery().getProjectVars());
    }
    return variables;
  }

  /** The elements as one group. */
  public static ElementGroup group(List<? extends Element> elements) {
    ElementGroup group = new ElementGroup();
    elements.forEach(group::addElement);
    return group;
  }

  /** A plain SELECT of some variables, with the prefixes and the dataset of another query. */
  public static Query select(Collection<Var> variables, Element pattern, Query like) {
    return within(subquery(variables, pattern), like);
  }

  /**
   * A query whose clauses can be changed without changing the original's. It shares their parts.
   */
  public static Query copy(Query original) {
    Query copy = QueryTransformOps.shallowCopy(original);
    copy.getAggregators().addAll(original.getAggregators());
    return copy;
  }

  /** Gives a query the prefixes and the dataset of another. */
  public static Query within(Query query, Query like) {
    query.getPrefixMapping().setNsPrefixes(like.getPrefixMapping());
    like.getGraphURIs().forEach(query::addGraphURI);
    like.getNamedGraphURIs().forEach(query::addNamedGraphURI);
    return query;
  }

  /** A plain SELECT of some variables. */
  public static Query subquery(Collection<Var> variables, Element pattern) {
    Query query = new Query();
    query.setQuerySelectType();
    query.setSyntax(Syntax.syntaxSPARQL_11);
    variables.forEach(query::addResultVar);
    query.setQueryPattern(pattern);
    return query;
  }

  /** A variable whose name starts with the stem, and that is not among those taken. */
  public static Var fresh(String stem, Collection<Var> taken) {
    Var variable = Var.alloc(stem);
    for (int number = 2; taken.contains(variable); number++) {
      variable = Var.alloc(stem + number);
    }
    return variable;
  }

  private static void add(Set<Var> variables, Node node) {
    if (node.isVariable()) {
      variables.add(Var.alloc(node));
    } else if (node.isTripleTerm()) {
      variables.addAll(variables(new TriplePath(node.getTriple())));
    }
  }
}
