package io.github.unflat.render.kit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.unflat.document.Outline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.jena.vocabulary.RDF;

/** The tree that an outline's lines spell out. */
public final class OutlineTree {
  private static final int SUMMARY_VALUES = 3;

  private final List<Outline.Line> lines;
  private final int[] ends;
  private final BitSet targets = new BitSet();

  /** Finds the branches of an outline, in time linear in its lines. */
  public OutlineTree(Outline outline) {
    lines = outline.lines();
    ends = new int[lines.size()];
    for (int i = lines.size() - 1; i >= 0; i--) {
      int end = i + 1;
      while (end < lines.size() && lines.get(end).depth() > lines.get(i).depth()) {
        end = ends[end];
      }
      ends[i] = end;
      if (lines.get(i).openedAt() >= 0) {
        targets.set(lines.get(i).openedAt());
      }
    }
  }

  /** The line at an index, counted from 0. */
  public Outline.Line line(int index) {
    return lines.get(index);
  }

  /** The indexes of the outermost lines. */
  public List<Integer> roots() {
    return siblings(0, lines.size());
  }

  /** The edges of a line, those of one property and direction together. */
  public List<List<Integer>> groups(int index) {
    List<List<Integer>> groups = new ArrayList<>();
    Outline.Line before = null;
    for (int child : siblings(index + 1, ends[index])) {
      Outline.Line line = lines.get(child);
      if (before == null
          || before.incoming() != line.incoming()
          || (before.descendants() < 0) != (line.descendants() < 0)
          || !Objects.equals(before.property(), line.property())) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(child);
      before = line;
    }
    return groups;
  }

  /** Whether other lines refer to this one. */
  public boolean isTarget(int index) {
    return targets.get(index);
  }

  /** Where to look for a resource that is opened elsewhere; empty for any other line. */
  public String pointer(int index) {
    int openedAt = lines.get(index).openedAt();
    if (openedAt < 0) {
      return "";
    }
    if (lines.get(index).descendants() >= 0 && openedAt < index && index < ends[openedAt]) {
      return "↻ cycle";
    }
    return openedAt < index ? "↑ see above" : "↓ see below";
  }

  /** How many nodes of a hierarchy are below a line, in words; empty if none are. */
  public String descendants(int index) {
    Outline.Line line = lines.get(index);
    return line.descendants() > 0 && line.openedAt() < 0
        ? Remarks.number(line.descendants()) + " below"
        : "";
  }

  /**
   * A few words on what a resource holds, for one whose name says nothing. They come from its first
   * outgoing edges, leaving out its type and blank nodes.
   */
  public static String summary(List<Outline.Line> edges) {
    return edges.stream()
        .filter(edge -> !edge.incoming() && !edge.value().term().isBlank())
        .filter(edge -> !requireNonNull(edge.property()).term().equals(RDF.Nodes.type))
        .limit(SUMMARY_VALUES)
        .map(
            edge ->
                DisplayWidth.shorten(
                    Printable.line(edge.relation() + " " + edge.value().text()), 40))
        .collect(joining(" · "));
  }

  private List<Integer> siblings(int from, int to) {
    List<Integer> siblings = new ArrayList<>();
    for (int i = from; i < to; i = ends[i]) {
      siblings.add(i);
    }
    return siblings;
  }
}
