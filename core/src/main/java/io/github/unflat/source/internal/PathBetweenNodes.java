package io.github.unflat.source.internal;

import com.google.common.collect.Sets;
import io.github.unflat.query.internal.PropertyPaths;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Multi;
import org.apache.jena.sparql.path.Path;

/**
 * Marks a path that may have no steps, between two variables. It matches only nodes of the graph.
 * Given a value for one end, Jena matches that value even if the graph lacks it, so the answer
 * would depend on the order of evaluation.
 */
final class PathBetweenNodes extends P_Multi {
  private PathBetweenNodes(Path path) {
    super(path);
  }

  /** Marks such paths, before an optimiser puts values in the place of their variables. */
  static Op mark(Op op) {
    // Inside EXISTS a value from outside stands for itself, so those paths stay as they are.
    Set<Op> marked = Sets.newIdentityHashSet();
    for (Op part : Substitution.parts(op)) {
      if (part instanceof OpPath path
          && Var.isVar(path.getTriplePath().getSubject())
          && Var.isVar(path.getTriplePath().getObject())
          && PropertyPaths.mayBeEmpty(path.getTriplePath().getPath())) {
        marked.add(part);
      }
    }
    Transform marking =
        new TransformCopy() {
          @Override
          public Op transform(OpPath part) {
            TriplePath path = part.getTriplePath();
            return marked.contains(part)
                ? new OpPath(
                    new TriplePath(
                        path.getSubject(), new PathBetweenNodes(path.getPath()), path.getObject()))
                : part;
          }
        };
    return marked.isEmpty() ? op : Transformer.transformSkipService(marking, op);
  }

  /** Whether a variable, or the value that has taken its place, can be an end of the path. */
  static boolean canEndAt(Node end, Graph graph) {
    return Var.isVar(end)
        || graph.contains(end, Node.ANY, Node.ANY)
        || graph.contains(Node.ANY, Node.ANY, end);
  }
}
