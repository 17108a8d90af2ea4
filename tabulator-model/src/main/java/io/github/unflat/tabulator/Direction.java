package io.github.unflat.tabulator;

/** Which way an edge points, seen from the graph that holds it. */
public enum Direction {
  /** The graph's resource is the triple's subject. */
  OUTGOING("+"),
  /** The graph's resource is the triple's object: "is … of". */
  INCOMING("-");

  private final String sign;

  Direction(String sign) {
    this.sign = sign;
  }

  /** {@code +} or {@code -}. */
  public String sign() {
    return sign;
  }

  public Direction opposite() {
    return this == OUTGOING ? INCOMING : OUTGOING;
  }
}
