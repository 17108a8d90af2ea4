package io.github.unflat.query.internal;

/** Changes the ORDER BY, LIMIT and OFFSET of a query, and leaves the rest as it was typed. */
public final class Modifiers {
  private final QueryText text;
  private final int afterPattern;

  private Modifiers(String query) {
    this.text = new QueryText(query, "query");
    this.afterPattern = text.closing(find(0, "{")) + 1;
  }

  /** The query without its ORDER BY. */
  public static String withoutOrder(String query) {
    return new Modifiers(query).replace("ORDER", "LIMIT OFFSET VALUES VIEW", "");
  }

  /** The query without its LIMIT and OFFSET. */
  public static String withoutSlice(String query) {
    return new Modifiers(query).replace("LIMIT OFFSET", "VALUES VIEW", "");
  }

  /** The query with another LIMIT and OFFSET. */
  public static String withSlice(String query, long offset, long limit) {
    String slice = "\nLIMIT " + limit + (offset > 0 ? " OFFSET " + offset : "") + "\n";
    return new Modifiers(query).replace("LIMIT OFFSET", "VALUES VIEW", slice);
  }

  /** Replaces the clauses that some keywords open, up to the clauses that may follow them. */
  private String replace(String opening, String following, String replacement) {
    int end = find(afterPattern, following.split(" ", -1));
    int start = Math.min(end, find(afterPattern, opening.split(" ", -1)));
    return text.text().substring(0, text.get(start).start())
        + replacement
        + text.text().substring(text.get(end).start());
  }

  /** The first of some words that stands outside all brackets, or the end. */
  private int find(int from, String... words) {
    int index = from;
    while (index < text.size() && !text.get(index).isAny(words)) {
      index = QueryText.nesting(text.get(index)) > 0 ? text.closing(index) + 1 : index + 1;
    }
    return index;
  }
}
