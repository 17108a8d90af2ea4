package io.github.unflat.builder.internal.model;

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
public record Clause(
    Kind kind, String subject, Node term, String object, List<PatternBlock> scope) {
  /** Each is also the keyword of its step. */
  public enum Kind {
    CLASS,
    PROPERTY,
    INVERSE,
    IS,
    SAME;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean makesColumn() {
      return this == PROPERTY || this == INVERSE;
    }
  }

  public Clause {
    scope = List.copyOf(scope);
  }

  public boolean makes(String column) {
    return kind.makesColumn() && object.equals(column);
  }

  /** The mode of the innermost block. */
  public PatternBlock.Mode mode() {
    return scope.isEmpty() ? PatternBlock.Mode.REQUIRED : scope.get(scope.size() - 1).mode();
  }

  public Clause in(List<PatternBlock> blocks) {
    return new Clause(kind, subject, term, object, blocks);
  }

  Clause renamed(UnaryOperator<String> rename) {
    return new Clause(kind, rename.apply(subject), term, rename.apply(object), scope);
  }
}
