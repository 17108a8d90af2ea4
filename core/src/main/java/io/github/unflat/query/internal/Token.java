package io.github.unflat.query.internal;

import java.util.Arrays;

/** A word, variable, IRI, string or single sign of a query, with its place in the text. */
public record Token(Kind kind, String text, int start) {
  /** Only as much as it takes to find the extensions. Jena checks the rest. */
  public enum Kind {
    WORD,
    VARIABLE,
    IRI,
    STRING,
    SIGN,
    END
  }

  public int end() {
    return start + text.length();
  }

  /** Whether this is the keyword, in any case, or the sign. */
  public boolean is(String word) {
    return (kind == Kind.WORD || kind == Kind.SIGN) && text.equalsIgnoreCase(word);
  }

  public boolean isAny(String... words) {
    return Arrays.stream(words).anyMatch(this::is);
  }

  /** A variable's name, without its sign. */
  public String name() {
    return text.substring(1);
  }
}
