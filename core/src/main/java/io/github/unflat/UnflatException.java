package io.github.unflat;

import org.jspecify.annotations.Nullable;

/**
 * Bad input or a failed source. The message is for the user: it names the place, the cause and the
 * way out.
 */
public class UnflatException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;

  public UnflatException(String message) {
    this(message, null);
  }

  public UnflatException(String message, @Nullable Throwable cause) {
    this(message, cause, 0, 0);
  }

  private UnflatException(String message, @Nullable Throwable cause, int line, int column) {
    super(message, cause);
    this.line = line;
    this.column = column;
  }

  /** A fault at {@code file:line:column}. A line or column below 1 is unknown, and left out. */
  public static UnflatException at(String file, long line, long column, String message) {
    int knownLine = (int) Math.max(0, line);
    int knownColumn = knownLine == 0 ? 0 : (int) Math.max(0, column);
    String place =
        file + (knownLine > 0 ? ":" + knownLine : "") + (knownColumn > 0 ? ":" + knownColumn : "");
    return new UnflatException(place + ": " + message, null, knownLine, knownColumn);
  }

  /** The same fault at the same place, with more to say about it. */
  public UnflatException followedBy(String sentence) {
    return new UnflatException(getMessage() + " " + sentence, this, line, column);
  }

  /** The same fault at the same line and column, with another message in place of the whole. */
  public UnflatException reworded(String message) {
    return new UnflatException(message, this, line, column);
  }

  /** The line of the fault, from 1; 0 if unknown. */
  public int line() {
    return line;
  }

  /** The column of the fault, from 1; 0 if unknown. */
  public int column() {
    return column;
  }
}
