package io.github.unflat.query.internal;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_FixedLength;
import org.apache.jena.sparql.path.P_Mod;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrMoreN;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;

/** What a property path can match. */
public final class PropertyPaths {
  private PropertyPaths() {}

  /** Whether it can match without taking a step. */
  public static boolean mayBeEmpty(Path path) {
    if (path instanceof P_Seq both) {
      return mayBeEmpty(both.getLeft()) && mayBeEmpty(both.getRight());
    }
    return path instanceof P_ZeroOrOne
        || path instanceof P_ZeroOrMore1
        || path instanceof P_ZeroOrMoreN
        || (path instanceof P_Mod repeated && repeated.getMin() <= 0)
        || (path instanceof P_FixedLength fixed && fixed.getCount() == 0)
        || children(path).stream().anyMatch(PropertyPaths::mayBeEmpty);
  }

  /** The path and all its parts. */
  static Stream<Path> parts(Path path) {
    return Streams.stream(Traverser.forTree(PropertyPaths::children).depthFirstPreOrder(path));
  }

  /** The properties that a triple pattern or a path names. */
  public static Stream<Node> properties(TriplePath triple) {
    return triple.isTriple()
        ? Stream.of(triple.getPredicate()).filter(Node::isURI)
        : parts(triple.getPath())
            .filter(P_Path0.class::isInstance)
            .map(link -> ((P_Path0) link).getNode());
  }

  private static List<Path> children(Path path) {
    if (path instanceof P_Path2 two) {
      return List.of(two.getLeft(), two.getRight());
    }
    return path instanceof P_Path1 one ? List.of(one.getSubPath()) : List.of();
  }
}
