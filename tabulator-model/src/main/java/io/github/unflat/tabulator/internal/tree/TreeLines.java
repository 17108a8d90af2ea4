package io.github.unflat.tabulator.internal.tree;

import io.github.unflat.Progress;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lays a hierarchy out as the lines of an outline. A node is opened where it is nearest to a root.
 */
final class TreeLines {
  private static final int UNREACHED = -2;
  private static final int ROOT = -1;

  /** What the lines say of the nodes. */
  interface Captions {
    Value name(int node);

    /** The lines, at a depth, of the other columns' values. */
    List<Outline.Line> description(int node, int depth);

    int descendants(int node);
  }

  private final Hierarchy hierarchy;
  private final Captions captions;
  private final Value property;
  private final boolean incoming;
  private final int deepest;
  private final int[] homes;
  private final int[] levels;
  private final int[] openedAt;
  private final List<Outline.Line> lines = new ArrayList<>();
  private final Map<Integer, Integer> references = new HashMap<>();
  private final Deque<Integer> continued = new ArrayDeque<>();
  private boolean continues;
  private int leftOut;

  TreeLines(
      Hierarchy hierarchy,
      List<Integer> roots,
      int deepest,
      Value property,
      boolean incoming,
      Captions captions) {
    this.hierarchy = hierarchy;
    this.captions = captions;
    this.property = property;
    this.incoming = incoming;
    this.deepest = deepest;
    homes = new int[hierarchy.size()];
    levels = new int[hierarchy.size()];
    openedAt = new int[hierarchy.size()];
    findHomes(roots);
    for (int root : roots) {
      for (continued.add(root); !continued.isEmpty(); ) {
        open(continued.remove(), 0);
      }
    }
    references.forEach(
        (line, node) -> lines.set(line, lines.get(line).referringTo(openedAt[node])));
  }

  private void findHomes(List<Integer> roots) {
    Arrays.fill(homes, UNREACHED);
    roots.forEach(root -> homes[root] = ROOT);
    Deque<Integer> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      int node = waiting.remove();
      leftOut += levels[node] > deepest ? 1 : 0;
      for (int child : hierarchy.children(node)) {
        if (homes[child] == UNREACHED) {
          homes[child] = node;
          levels[child] = levels[node] + 1;
          waiting.add(child);
        }
      }
    }
  }

  private void open(int node, int depth) {
    List<Integer> children = hierarchy.children(node);
    boolean closed = levels[node] >= deepest;
    List<Outline.Line> description = captions.description(node, depth + 1);
    if (depth == Outline.MAX_DEPTH && !(description.isEmpty() && (closed || children.isEmpty()))) {
      continues = true;
      continued.add(node);
      refer(node, depth);
      return;
    }
    openedAt[node] = lines.size();
    add(node, depth, closed ? children.size() : 0);
    lines.addAll(description);
    for (int child : closed ? List.<Integer>of() : children) {
      if (homes[child] == node) {
        open(child, depth + 1);
      } else {
        refer(child, depth + 1);
      }
    }
  }

  private void refer(int node, int depth) {
    references.put(lines.size(), node);
    add(node, depth, 0);
  }

  private void add(int node, int depth, int omitted) {
    if (lines.size() % 8192 == 8191) {
      Progress.report("lines arranged", lines.size());
    }
    lines.add(
        new Outline.Line(
            depth,
            depth == 0 ? null : property,
            depth > 0 && incoming,
            captions.name(node),
            -1,
            omitted,
            captions.descendants(node)));
  }

  List<Outline.Line> lines() {
    return lines;
  }

  /** Whether a node is at or below a root, shown or not. */
  boolean reaches(int node) {
    return homes[node] != UNREACHED;
  }

  /** Whether a branch was too deep for an outline, and goes on under a root of its own. */
  boolean continues() {
    return continues;
  }

  /** How many nodes lie below the deepest level that was asked for. */
  int leftOut() {
    return leftOut;
  }
}
