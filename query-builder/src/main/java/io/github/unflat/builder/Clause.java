package io.github.unflat.builder;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/**
 * One thing that a pattern says about a column.
 *
 * @param term the class, property or value
 * @param object the column that a property leads to, or that the subject is the same as
 * @param scope the blocks around it, the outermost first
 */
record Clause(Kind kind, String subject, Node term, String object, List<Block> scope) {
  /** Each is also the keyword of its step. */
  enum Kind {
    CLASS,
    PROPERTY,
    INVERSE,
    IS,
    SAME;

    String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean makesColumn() {
      return this == PROPERTY || this == INVERSE;
    }
  }

  Clause {
    scope = List.copyOf(scope);
  }

  boolean makes(String column) {
    return kind.makesColumn() && object.equals(column);
  }

  /** The mode of the innermost block. */
  Block.Mode mode() {
    return scope.isEmpty() ? Block.Mode.REQUIRED : scope.get(scope.size() - 1).mode();
  }

  Clause in(List<Block> blocks) {
    return new Clause(kind, subject, term, object, blocks);
  }

  Clause renamed(UnaryOperator<String> rename) {
    return new Clause(kind, rename.apply(subject), term, rename.apply(object), scope);
  }
}
