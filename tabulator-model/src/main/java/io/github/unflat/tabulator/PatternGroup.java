package io.github.unflat.tabulator;

import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;

/**
 * The edges of a pattern that must match together, and the groups that may match beside them. Each
 * step starts at the root, at a constant, or at a variable of an earlier step.
 */
record PatternGroup(List<Step> steps, List<PatternGroup> optionals) {
  static final PatternGroup EMPTY = new PatternGroup(List.of(), List.of());

  /** An edge of the graph named {@code from}. Any of its terms may be a variable. */
  record Step(Node from, Node property, Direction direction, Node to) {
    List<Node> terms() {
      return List.of(from, property, to);
    }

    Triple asTriple() {
      return PlainGraphs.triple(direction, from, property, to);
    }
  }

  PatternGroup and(PatternGroup other) {
    return new PatternGroup(
        Stream.concat(steps.stream(), other.steps.stream()).toList(),
        Stream.concat(optionals.stream(), other.optionals.stream()).toList());
  }

  /** The variables at every depth, in order of appearance, with repeats. */
  Stream<Node> variables() {
    return Stream.concat(
        steps.stream().flatMap(step -> step.terms().stream()).filter(Node::isVariable),
        optionals.stream().flatMap(PatternGroup::variables));
  }

  ElementGroup asElement() {
    ElementGroup group = new ElementGroup();
    if (!steps.isEmpty()) {
      ElementPathBlock block = new ElementPathBlock();
      steps.stream().map(Step::asTriple).distinct().forEach(block::addTriple);
      group.addElement(block);
    }
    optionals.forEach(optional -> group.addElement(new ElementOptional(optional.asElement())));
    return group;
  }
}
