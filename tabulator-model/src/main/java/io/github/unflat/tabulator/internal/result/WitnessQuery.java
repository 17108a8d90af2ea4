package io.github.unflat.tabulator.internal.result;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.github.unflat.query.internal.Patterns;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * Rewrites a query so that its rows show all that they matched: hidden variables and blank nodes
 * are projected, paths of fixed length are spelled out, and each block that needs it sets a marker.
 */
final class WitnessQuery {
  private final Set<Var> taken;
  private final Map<Node, Var> named = new HashMap<>();

  /** Only these groups may be changed: those in subqueries are still the caller's. */
  private final Set<Element> made = Sets.newIdentityHashSet();

  private WitnessQuery(Query query) {
    taken = new HashSet<>(query.getProjectVars());
    Patterns.walkDeep(query.getQueryPattern())
        .forEach(element -> taken.addAll(Patterns.mentioned(element)));
    Patterns.expressions(query).forEach(expression -> taken.addAll(Patterns.mentioned(expression)));
  }

  /** Empty if it would tell no more, or if more columns would change which rows there are. */
  static Optional<Query> of(Query query) {
    TripleTemplates plain = new TripleTemplates(query);
    boolean countsDistinctRows =
        (query.isDistinct() || query.isReduced()) && (query.hasLimit() || query.hasOffset());
    if ((plain.missed() == 0 && plain.unproven().isEmpty())
        || plain.callsFunctions()
        || query.hasGroupBy()
        || countsDistinctRows) {
      return Optional.empty();
    }
    Query witness = new WitnessQuery(query).rewrite(query);
    TripleTemplates better = new TripleTemplates(witness);
    return better.all().size() > plain.all().size()
            || better.unproven().size() < plain.unproven().size()
        ? Optional.of(witness)
        : Optional.empty();
  }

  private Query rewrite(Query query) {
    Query witness = query.cloneQuery();
    List<Var> projected = List.copyOf(query.getProjectVars());
    witness.setQueryResultStar(false);
    witness.setQueryPattern(spell(query.getQueryPattern()));
    project(witness, projected);
    project(witness, Patterns.inScope(witness.getQueryPattern()));
    for (Element block : new TripleTemplates(witness).unproven()) {
      if (block instanceof ElementGroup group && made.contains(block)) {
        Var marker = fresh("matched");
        group.addElement(new ElementBind(marker, NodeValue.TRUE));
        witness.addResultVar(marker);
      }
    }
    return witness;
  }

  private static void project(Query query, Collection<Var> variables) {
    variables.stream()
        .filter(variable -> variable.isNamedVar() && !query.getProject().contains(variable))
        .forEach(query::addResultVar);
  }

  private Element spell(Element element) {
    if (element instanceof ElementGroup group) {
      ElementGroup copy = group();
      for (Element part : group.getElements()) {
        if (part instanceof ElementPathBlock block) {
          block.getPattern().forEach(triple -> spell(triple, copy));
        } else {
          copy.addElement(spell(part));
        }
      }
      return copy;
    } else if (element instanceof ElementUnion union) {
      ElementUnion copy = new ElementUnion();
      union.getElements().forEach(arm -> copy.addElement(spell(arm)));
      return copy;
    } else if (element instanceof ElementOptional optional) {
      return new ElementOptional(spell(optional.getOptionalElement()));
    } else if (element instanceof ElementNamedGraph graph) {
      return new ElementNamedGraph(graph.getGraphNameNode(), spell(graph.getElement()));
    }
    return element;
  }

  private void spell(TriplePath triple, ElementGroup into) {
    Node subject = name(triple.getSubject());
    Node object = name(triple.getObject());
    if (triple.isTriple()) {
      add(new TriplePath(Triple.create(subject, triple.getPredicate(), object)), into);
    } else {
      spell(subject, triple.getPath(), object, into);
    }
  }

  private void spell(Node from, Path path, Node to, ElementGroup into) {
    if (path instanceof P_Inverse inverse) {
      spell(to, inverse.getSubPath(), from, into);
    } else if (path instanceof P_Seq sequence) {
      Var between = fresh("via");
      spell(from, sequence.getLeft(), between, into);
      spell(between, sequence.getRight(), to, into);
    } else if (path instanceof P_Alt alternatives) {
      ElementUnion union = new ElementUnion();
      for (Path alternative : List.of(alternatives.getLeft(), alternatives.getRight())) {
        ElementGroup arm = group();
        spell(from, alternative, to, arm);
        union.addElement(arm);
      }
      into.addElement(union);
    } else {
      add(new TriplePath(from, path, to), into);
    }
  }

  private static void add(TriplePath triple, ElementGroup into) {
    if (!(Iterables.getLast(into.getElements(), null) instanceof ElementPathBlock)) {
      into.addElement(new ElementPathBlock());
    }
    ((ElementPathBlock) into.getLast()).addTriplePath(triple);
  }

  private ElementGroup group() {
    ElementGroup group = new ElementGroup();
    made.add(group);
    return group;
  }

  private Node name(Node term) {
    return Var.isBlankNodeVar(term) ? named.computeIfAbsent(term, blank -> fresh("some")) : term;
  }

  private Var fresh(String stem) {
    Var variable = Patterns.fresh(stem, taken);
    taken.add(variable);
    return variable;
  }
}
