package io.github.unflat.render.internal;

import io.github.unflat.document.Outline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The tree that an outline's lines spell out. */
public final class OutlineTree {
  private final List<Outline.Line> lines;
  private final int[] ends;
  private final BitSet targets = new BitSet();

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

  public Outline.Line line(int index) {
    return lines.get(index);
  }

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
    return openedAt < 0 ? "" : openedAt < index ? "↑ see above" : "↓ see below";
  }

  private List<Integer> siblings(int from, int to) {
    List<Integer> siblings = new ArrayList<>();
    for (int i = from; i < to; i = ends[i]) {
      siblings.add(i);
    }
    return siblings;
  }
}
