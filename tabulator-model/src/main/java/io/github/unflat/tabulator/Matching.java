package io.github.unflat.tabulator;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.github.unflat.Progress;
import io.github.unflat.tabulator.internal.graph.GraphsetBuilder;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Matches one pattern against graphsets. Parts of the pattern that share no open variable are
 * matched one after the other, so the work follows the edges found and not their product.
 */
final class Matching {
  private final NestedGraphPattern pattern;
  private final Map<Node, Node> binding = new HashMap<>();
  private final Map<Graphset, SetMultimap<Node, PlainEdge>> literalEdges = new IdentityHashMap<>();
  private long steps;

  private record Found(Node name, PlainEdge edge) {}

  Matching(NestedGraphPattern pattern) {
    this.pattern = pattern;
  }

  boolean matches(Graphset scope, Node name) {
    return start(name) && match(scope, new PatternGroup(pattern.body().steps(), List.of()), null);
  }

  /** The graph of this name with just the edges of every match, if there is one. */
  Optional<NestedGraph> project(Graphset scope, Node name) {
    List<Found> found = new ArrayList<>();
    if (!start(name) || !match(scope, pattern.body(), found)) {
      return Optional.empty();
    }
    GraphsetBuilder edges = new GraphsetBuilder();
    edges.edgesOf(name);
    for (Found one : found) {
      if (PlainGraphs.canName(one.name)) {
        edges.edgesOf(one.name).add(one.edge);
      } else {
        edges.edgesOf(one.edge.value()).add(PlainEdge.outgoing(one.edge.property(), one.name));
      }
    }
    return edges.build().expand(name);
  }

  private boolean start(Node name) {
    binding.clear();
    return unify(pattern.root(), name, new ArrayList<>());
  }

  /** With nowhere to put what is found, it stops at the first match. */
  private boolean match(Graphset scope, PatternGroup group, @Nullable List<Found> found) {
    int before = found == null ? 0 : found.size();
    for (PatternGroup part : independentParts(group)) {
      if (part.steps().isEmpty()) {
        part.optionals().forEach(optional -> match(scope, optional, found));
      } else if (!matchFirstStep(scope, part, found)) {
        if (found != null) {
          found.subList(before, found.size()).clear();
        }
        return false;
      }
    }
    return true;
  }

  private boolean matchFirstStep(Graphset scope, PatternGroup part, @Nullable List<Found> found) {
    PatternGroup.Step step = part.steps().get(0);
    PatternGroup rest =
        new PatternGroup(part.steps().subList(1, part.steps().size()), part.optionals());
    Node from = binding.getOrDefault(step.from(), step.from());
    boolean any = false;
    List<Node> bound = new ArrayList<>();
    for (PlainEdge edge : edgesOf(scope, from)) {
      if (++steps % 65_536 == 0) {
        Progress.report("edges tried", steps);
      }
      if (edge.direction() == step.direction()
          && unify(step.property(), edge.property(), bound)
          && unify(step.to(), edge.value(), bound)
          && match(scope, rest, found)) {
        any = true;
        if (found != null) {
          found.add(new Found(from, edge));
        }
      }
      bound.forEach(binding::remove);
      bound.clear();
      if (any && found == null) {
        break;
      }
    }
    return any;
  }

  /** A literal names no graph, but a pattern may still join two resources through one. */
  private Set<PlainEdge> edgesOf(Graphset scope, Node term) {
    if (PlainGraphs.canName(term)) {
      return PlainGraphs.edgesOf(scope, term);
    }
    return literalEdges.computeIfAbsent(scope, Matching::indexLiterals).get(term);
  }

  private static SetMultimap<Node, PlainEdge> indexLiterals(Graphset scope) {
    SetMultimap<Node, PlainEdge> index = LinkedHashMultimap.create();
    PlainGraphs.triples(scope)
        .filter(triple -> !PlainGraphs.canName(triple.getObject()))
        .forEach(
            triple ->
                index.put(
                    triple.getObject(),
                    PlainEdge.incoming(triple.getPredicate(), triple.getSubject())));
    return index;
  }

  private boolean unify(Node wanted, Node term, List<Node> bound) {
    if (wanted.isVariable() && binding.putIfAbsent(wanted, term) == null) {
      bound.add(wanted);
      return true;
    }
    return binding.getOrDefault(wanted, wanted).equals(term);
  }

  private List<PatternGroup> independentParts(PatternGroup group) {
    List<PatternGroup> pieces = new ArrayList<>();
    group.steps().forEach(step -> pieces.add(new PatternGroup(List.of(step), List.of())));
    group.optionals().forEach(one -> pieces.add(new PatternGroup(List.of(), List.of(one))));
    List<PatternGroup> parts = new ArrayList<>();
    for (PatternGroup piece : pieces) {
      List<Node> open = piece.variables().filter(one -> !binding.containsKey(one)).toList();
      PatternGroup joined = PatternGroup.EMPTY;
      for (Iterator<PatternGroup> earlier = parts.iterator(); earlier.hasNext(); ) {
        PatternGroup part = earlier.next();
        if (part.variables().anyMatch(open::contains)) {
          joined = joined.and(part);
          earlier.remove();
        }
      }
      parts.add(joined.and(piece));
    }
    return parts;
  }
}
