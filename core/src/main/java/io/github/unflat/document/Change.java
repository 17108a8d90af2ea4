package io.github.unflat.document;

import java.util.Locale;

/**
 * How a value differs from an earlier result. Its text has the sign, and a format may add colour.
 */
public enum Change {
  /** The value is not part of a difference. */
  NONE(""),
  ADDED("+ "),
  REMOVED("- "),
  CHANGED("~ ");

  private final String sign;

  Change(String sign) {
    this.sign = sign;
  }

  /** Its name in lower case, such as {@code added}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value that says what became of a whole row: {@code + added}. */
  public Value status() {
    return mark(Value.text(word()));
  }

  /** A value with this sign before it. A number or a date thereby becomes text. */
  public Value mark(Value value) {
    return this == NONE
        ? value
        : new Value(
            sign + value.text(),
            value.term().isLiteral() ? Value.Kind.TEXT : value.kind(),
            value.term(),
            value.qualifier(),
            this);
  }
}
