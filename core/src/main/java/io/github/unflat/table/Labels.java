package io.github.unflat.table;

import io.github.unflat.Note;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/** Looks up the names that data gives its resources. */
@FunctionalInterface
public interface Labels {
  /**
   * The labels of those terms that have one. An endpoint is asked in batches, so ask for all at
   * once. It never fails: a failure costs only the labels, and is told in {@link #notes}.
   */
  Map<Node, String> of(Collection<Node> terms);

  /** The class that the subjects of a property share, if that is cheap to tell. */
  default Optional<Node> domain(Node property) {
    return Optional.empty();
  }

  /** What went wrong in the look-ups so far. */
  default List<Note> notes() {
    return List.of();
  }

  static Labels none() {
    return terms -> Map.of();
  }

  /** Labels that are already known. */
  static Labels known(Map<Node, String> labels) {
    Map<Node, String> copy = Map.copyOf(labels);
    return copy.isEmpty()
        ? none()
        : terms ->
            terms.stream()
                .distinct()
                .filter(copy::containsKey)
                .collect(Collectors.toMap(term -> term, copy::get));
  }
}
