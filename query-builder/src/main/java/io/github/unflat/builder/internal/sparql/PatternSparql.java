package io.github.unflat.builder.internal.sparql;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.E_NotOneOf;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.vocabulary.RDF;

/** Translates a graph pattern to Jena's syntax. */
public final class PatternSparql {
  private final GraphPattern pattern;
  private final List<Condition> conditions;
  private final Set<Var> taken;

  /** A filter inside a union, which must stand further out to see all its variables. */
  private record Hoisted(Expr condition, int depth) {}

  /**
   * A filter within some blocks.
   *
   * @param depth how many of them hold all its columns
   */
  record Condition(Expr test, List<PatternBlock> scope, int depth) {}

  private PatternSparql(
      GraphPattern pattern, Collection<String> names, List<Condition> conditions) {
    this.conditions = conditions;
    this.pattern = pattern;
    this.taken = new HashSet<>(Var.varList(List.copyOf(names)));
    taken.addAll(Var.varList(pattern.columns()));
  }

  /**
   * The pattern, in which no two solutions agree on every visible column.
   *
   * @param names other columns, which no helping variable may be named after
   */
  static ElementGroup of(
      GraphPattern pattern, Collection<String> names, List<Condition> conditions) {
    ElementGroup group =
        new PatternSparql(pattern, names, conditions)
            .group(pattern.clauses(), 0, new ArrayList<>());
    boolean mayRepeat =
        Patterns.walk(group).stream().anyMatch(ElementUnion.class::isInstance)
            || pattern.clauses().stream()
                .anyMatch(
                    one -> one.kind() == Clause.Kind.SAME && one.mode() == PatternBlock.Mode.OR);
    if (!mayRepeat) {
      return group;
    }
    Query distinct = Patterns.subquery(Var.varList(pattern.visibleColumns()), group);
    distinct.setDistinct(true);
    return Patterns.group(List.of(new ElementSubQuery(distinct)));
  }

  public static ElementGroup of(GraphPattern pattern) {
    return of(pattern, List.of(), List.of());
  }

  private ElementGroup group(List<Clause> clauses, int depth, List<Hoisted> outward) {
    List<Element> values = new ArrayList<>();
    List<Element> required = new ArrayList<>();
    List<Element> others = new ArrayList<>();
    List<Hoisted> filters = new ArrayList<>();
    Set<Integer> blocksDone = new HashSet<>();
    for (Clause clause : clauses) {
      if (clause.scope().size() == depth) {
        switch (clause.kind()) {
          case IS -> values.add(values(List.of(clause)));
          case SAME -> filters.add(new Hoisted(sameness(clause), pattern.depthOfBoth(clause)));
          default -> addTriple(clause, required);
        }
      } else if (blocksDone.add(clause.scope().get(depth).id())) {
        PatternBlock block = clause.scope().get(depth);
        List<Clause> inside =
            clauses.stream()
                .filter(
                    one -> one.scope().size() > depth && one.scope().get(depth).id() == block.id())
                .toList();
        switch (block.mode()) {
          case OR -> required.add(union(inside, depth, filters));
          case NOT -> others.add(negation(inside, depth));
          default -> others.add(new ElementOptional(group(inside, depth + 1, filters)));
        }
      }
    }
    for (Condition condition : conditions) {
      if (condition.scope.equals(clauses.get(0).scope().subList(0, depth))) {
        filters.add(new Hoisted(condition.test, condition.depth));
      }
    }
    ElementGroup group = new ElementGroup();
    Iterables.concat(values, required, others).forEach(group::addElement);
    boolean isBranch =
        depth > 0 && clauses.get(0).scope().get(depth - 1).mode() == PatternBlock.Mode.OR;
    for (Hoisted filter : filters) {
      if (isBranch && filter.depth < depth) {
        Var marker = Patterns.fresh("branch", taken);
        taken.add(marker);
        group.addElement(new ElementBind(marker, NodeValue.TRUE));
        Expr elsewhere = new E_LogicalNot(new E_Bound(new ExprVar(marker)));
        outward.add(new Hoisted(new E_LogicalOr(elsewhere, filter.condition), filter.depth));
      } else {
        group.addElement(new ElementFilter(filter.condition));
      }
    }
    return group;
  }

  private static void addTriple(Clause clause, List<Element> elements) {
    if (!(Iterables.getLast(elements, null) instanceof ElementPathBlock)) {
      elements.add(new ElementPathBlock());
    }
    ((ElementPathBlock) elements.get(elements.size() - 1)).addTriple(triple(clause));
  }

  static Triple triple(Clause clause) {
    Var subject = Var.alloc(clause.subject());
    return switch (clause.kind()) {
      case PROPERTY -> Triple.create(subject, clause.term(), Var.alloc(clause.object()));
      case INVERSE -> Triple.create(Var.alloc(clause.object()), clause.term(), subject);
      default -> Triple.create(subject, RDF.Nodes.type, clause.term());
    };
  }

  private Element union(List<Clause> clauses, int depth, List<Hoisted> filters) {
    if (clauses.stream().allMatch(clause -> clause.kind() == Clause.Kind.IS)) {
      return values(clauses);
    }
    ElementUnion union = new ElementUnion();
    for (Collection<Clause> branch :
        Multimaps.index(clauses, clause -> clause.scope().get(depth)).asMap().values()) {
      union.addElement(group(List.copyOf(branch), depth + 1, filters));
    }
    return union;
  }

  private Element negation(List<Clause> clauses, int depth) {
    Clause first = clauses.get(0);
    // Virtuoso cannot compile the other ways of ruling out IRIs, and this one reads best.
    if (clauses.stream().allMatch(one -> one.kind() == Clause.Kind.IS && one.term().isURI())) {
      Expr subject = new ExprVar(first.subject());
      List<Expr> values =
          clauses.stream().<Expr>map(one -> NodeValue.makeNode(one.term())).toList();
      return new ElementFilter(
          values.size() == 1
              ? new E_NotEquals(subject, values.get(0))
              : new E_NotOneOf(subject, new ExprList(values)));
    } else if (clauses.size() == 1
        && !first.kind().makesColumn()
        && first.kind() != Clause.Kind.CLASS) {
      return new ElementFilter(new E_LogicalNot(sameness(first)));
    }
    ElementGroup inside = group(clauses, depth + 1, new ArrayList<>());
    // The right side of MINUS cannot see the variables on its left.
    boolean looksOutside =
        clauses.stream()
                .anyMatch(
                    one -> one.kind() == Clause.Kind.SAME && pattern.depthOfBoth(one) <= depth)
            || conditions.stream()
                .anyMatch(
                    one ->
                        one.depth <= depth
                            && PatternBlock.startsWith(
                                one.scope, first.scope().subList(0, depth + 1)));
    return looksOutside ? new ElementFilter(new E_NotExists(inside)) : new ElementMinus(inside);
  }

  private static Expr sameness(Clause clause) {
    return new E_SameTerm(
        new ExprVar(clause.subject()),
        clause.kind() == Clause.Kind.SAME
            ? new ExprVar(clause.object())
            : NodeValue.makeNode(clause.term()));
  }

  private static Element values(List<Clause> clauses) {
    Var column = Var.alloc(clauses.get(0).subject());
    return new ElementData(
        List.of(column),
        clauses.stream()
            .map(Clause::term)
            .distinct()
            .map(term -> BindingFactory.binding(column, term))
            .toList());
  }
}
