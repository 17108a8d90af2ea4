package io.github.unflat.builder.internal.model;

import java.util.List;

/**
 * A part of a pattern that is optional, negated, or one branch of a union.
 *
 * @param branch which of a union's alternatives; 0 for the other modes
 */
public record PatternBlock(Mode mode, int id, int branch) {
  /** Whether a place lies in all of these outer blocks. */
  public static boolean startsWith(List<PatternBlock> scope, List<PatternBlock> outer) {
    return scope.size() >= outer.size() && scope.subList(0, outer.size()).equals(outer);
  }

  /** How a pattern step joins the rest. */
  public enum Mode {
    REQUIRED(""),
    OPTIONAL("optional "),
    NOT("not "),
    OR("or ");

    /** What stands before the step. */
    public final String keyword;

    Mode(String keyword) {
      this.keyword = keyword;
    }
  }
}
