package io.github.unflat.query.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text for Jena's parser, made of pieces of the user's, which remembers where each came from. */
final class Excerpt {
  private record Piece(int start, int origin, boolean copied) {}

  private final QueryText original;
  private final StringBuilder text = new StringBuilder();
  private final List<Piece> pieces = new ArrayList<>();

  Excerpt(QueryText original) {
    this.original = original;
  }

  Excerpt copy(int from, int to) {
    pieces.add(new Piece(text.length(), from, true));
    text.append(original.text(), from, to);
    return this;
  }

  /** Adds text of our own. Faults in it are laid at {@code origin}. */
  Excerpt insert(String addition, int origin) {
    pieces.add(new Piece(text.length(), origin, false));
    text.append(addition);
    return this;
  }

  int length() {
    return text.length();
  }

  /** The offset in the user's text of a line and column in this one. */
  int origin(int line, int column) {
    Matcher breaks = Pattern.compile("\r\n|\r|\n").matcher(text);
    int offset = 0;
    for (int skipped = 1; skipped < line && breaks.find(); skipped++) {
      offset = breaks.end();
    }
    offset += Math.max(column, 1) - 1;
    int origin = 0;
    for (Piece piece : pieces) {
      if (piece.start() <= offset) {
        origin = piece.origin() + (piece.copied() ? offset - piece.start() : 0);
      }
    }
    return origin;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
