package io.github.unflat.table.internal;

import io.github.unflat.table.Labels;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** What labels may know about their data, beyond the text of each label. */
public interface DataFacts extends Labels {
  /** The facts that some labels know, which may be none. */
  static DataFacts of(Labels labels) {
    return labels instanceof DataFacts facts ? facts : labels::of;
  }

  /** The language of a label that was looked up, if the user did not ask for that language. */
  default Optional<String> foreignLanguage(Node term) {
    return Optional.empty();
  }

  /** A class of a blank node. */
  default Optional<Node> type(Node blank) {
    return Optional.empty();
  }

  /** Whether several subjects have this value, if that is cheap to tell. */
  default Optional<Boolean> isShared(Node property, Node value) {
    return Optional.empty();
  }
}
