package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Comparators;
import io.github.unflat.query.internal.Conjunct;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.vocabulary.RDF;

/**
 * How few matches a pattern promises: the lower, the fewer. Local data is counted up to a point,
 * and beyond it the shape decides.
 */
final class Selectivity {
  private static final int MANY = 1_000;
  private static final int FILTER_KEEPS_ONE_IN = 4;

  private enum Shape {
    FIXED_SUBJECT,
    FIXED_OBJECT,
    CLASS,
    FILTER,
    PROPERTY,
    ANY
  }

  private final Source source;
  private final Map<Triple, Integer> counts = new HashMap<>();

  Selectivity(Source source) {
    this.source = source;
  }

  int of(Branch branch) {
    return branch.required().stream().mapToInt(this::of).reduce(of(branch.conjuncts()), Math::min);
  }

  int of(List<Conjunct> conjuncts) {
    int matches = MANY;
    Shape shape = Shape.ANY;
    boolean filtered = false;
    for (Conjunct conjunct : conjuncts) {
      Element element = conjunct.element();
      if (element instanceof ElementData
          || element instanceof ElementSubQuery
          || (element instanceof ElementBind && !conjunct.certain().isEmpty())) {
        return 0;
      }
      filtered |= element instanceof ElementFilter;
      shape = Comparators.min(shape, shape(conjunct));
      matches =
          conjunct.isTriple()
              ? Math.min(matches, count(Patterns.triples(element).get(0).asTriple()))
              : matches;
    }
    return (filtered && matches < MANY ? matches / FILTER_KEEPS_ONE_IN : matches)
            * Shape.values().length
        + shape.ordinal();
  }

  /**
   * The branches that should help to find their parent's key. Local data has been counted, so the
   * best is enough. An endpoint gets all that name a value or have a filter, and orders them
   * itself.
   */
  List<Branch> betterStarts(Branch parent, List<Branch> children) {
    int own = of(parent.conjuncts());
    if (source.isLocal() || own == 0) {
      return children.stream().filter(child -> of(child) < own).limit(1).toList();
    }
    int unselective = MANY * Shape.values().length + Shape.PROPERTY.ordinal();
    return children.stream().filter(child -> of(child) < unselective).toList();
  }

  /** The indexes of a branch's children, those first that may leave the fewest keys. */
  List<Integer> order(Branch branch) {
    return IntStream.range(0, branch.children().size())
        .boxed()
        .sorted(
            Comparator.comparing(
                branch.children()::get,
                Comparator.comparing(Branch::optional).thenComparingInt(this::of)))
        .toList();
  }

  /** Whether a pattern was counted to its end, or lists its own values. */
  boolean isFew(List<Conjunct> conjuncts) {
    return of(conjuncts) < MANY * Shape.values().length;
  }

  private int count(Triple pattern) {
    return !source.isLocal()
        ? MANY
        : counts.computeIfAbsent(
            pattern,
            unknown ->
                source.read(
                    data -> {
                      try (Stream<Triple> matches =
                          data.getDefaultGraph().stream(
                              open(pattern.getSubject()),
                              open(pattern.getPredicate()),
                              open(pattern.getObject()))) {
                        return (int) matches.limit(MANY).count();
                      }
                    }));
  }

  private static Node open(Node term) {
    return term.isConcrete() ? term : Node.ANY;
  }

  private static Shape shape(Conjunct conjunct) {
    if (!conjunct.isSimple()) {
      return conjunct.element() instanceof ElementFilter ? Shape.FILTER : Shape.ANY;
    }
    return Patterns.walk(conjunct.element()).stream()
        .flatMap(inner -> Patterns.triples(inner).stream())
        .map(Selectivity::shape)
        .max(Comparator.naturalOrder())
        .orElse(Shape.ANY);
  }

  private static Shape shape(TriplePath triple) {
    if (triple.getSubject().isConcrete()) {
      return Shape.FIXED_SUBJECT;
    }
    if (triple.getObject().isConcrete()) {
      return RDF.Nodes.type.equals(triple.getPredicate()) ? Shape.CLASS : Shape.FIXED_OBJECT;
    }
    return triple.isTriple() && triple.getPredicate().isConcrete() ? Shape.PROPERTY : Shape.ANY;
  }
}
