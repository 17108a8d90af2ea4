package io.github.unflat.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree of resources, as its lines from top to bottom. Each resource is opened once; elsewhere a
 * line refers to that place, so the size follows the graph and not its paths.
 */
public record Outline(String title, List<Line> lines) implements Block {
  /** Views go no deeper, and continue a longer path under a root of its own. */
  public static final int MAX_DEPTH = 24;

  public Outline {
    lines = List.copyOf(lines);
  }

  /** The first lines. One that refers to a line beyond them no longer does. */
  public Outline head(int count) {
    return new Outline(
        title,
        lines.stream()
            .limit(count)
            .map(line -> line.openedAt < count ? line : line.referringTo(-1))
            .toList());
  }

  /**
   * One value. The lines that follow at a greater depth are its edges, those of one property and
   * direction next to each other.
   *
   * @param depth 0 for a root; at most one more than the line before
   * @param property what leads here from the line above; null for a root
   * @param incoming whether the edge points from this value to its parent: "is … of"
   * @param openedAt the index of the line where this resource is opened instead, or -1
   * @param omitted how many of this resource's edges are left out, which every format must show
   * @param descendants for a node of a hierarchy, how many different nodes are below it, or 0 if
   *     that is not known; -1 for any other line. A node needs no property beside it: its place
   *     says it.
   */
  public record Line(
      int depth,
      @Nullable Value property,
      boolean incoming,
      Value value,
      int openedAt,
      long omitted,
      long descendants) {
    /** A line that is no node of a hierarchy. */
    public Line(
        int depth,
        @Nullable Value property,
        boolean incoming,
        Value value,
        int openedAt,
        long omitted) {
      this(depth, property, incoming, value, openedAt, omitted, -1);
    }

    /** The same line, with the index of another where its resource is opened, or -1. */
    public Line referringTo(int line) {
      return new Line(depth, property, incoming, value, line, omitted, descendants);
    }

    /**
     * The property as people read it: {@code capital}, or {@code is capital of}. Backwards, {@code
     * has city} is {@code is city of}, and {@code part of} is {@code has part}. It is empty for a
     * root, and for a node of a hierarchy.
     */
    public String relation() {
      if (property == null || descendants >= 0) {
        return "";
      }
      if (!incoming) {
        return property.fullText();
      }
      String name = property.text();
      String noun = name.replaceFirst("^(is|has|had) (?=.)", "");
      String reversed =
          name.endsWith(" of") || (name.startsWith("is ") && noun.indexOf(' ') < 0)
              ? "has " + noun.replaceFirst(" of$", "")
              : "is " + noun + " of";
      return new Value(reversed, property.kind(), property.term(), property.qualifier()).fullText();
    }
  }
}
