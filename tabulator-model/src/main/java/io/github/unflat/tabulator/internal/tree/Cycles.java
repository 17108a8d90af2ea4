package io.github.unflat.tabulator.internal.tree;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The groups of a hierarchy's nodes that are each other's ancestors, by Tarjan's algorithm. A node
 * in no cycle is a group alone. A group's number is higher than those of all groups below it.
 */
final class Cycles {
  private final Hierarchy hierarchy;
  private final int[] groups;
  private final List<List<Integer>> members = new ArrayList<>();

  Cycles(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    groups = new int[hierarchy.size()];
    Arrays.fill(groups, -1);
    int[] visited = new int[groups.length];
    int[] lowest = new int[groups.length];
    int[] nextChild = new int[groups.length];
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Integer> open = new ArrayDeque<>();
    int time = 0;
    for (int start = 0; start < groups.length; start++) {
      if (visited[start] == 0) {
        path.push(start);
      }
      while (!path.isEmpty()) {
        int node = path.element();
        if (visited[node] == 0) {
          visited[node] = ++time;
          lowest[node] = time;
          open.push(node);
        }
        if (nextChild[node] == hierarchy.children(node).size()) {
          path.pop();
          if (lowest[node] == visited[node]) {
            close(node, open);
          }
          continue;
        }
        int child = hierarchy.children(node).get(nextChild[node]);
        if (visited[child] == 0) {
          path.push(child);
        } else {
          lowest[node] = groups[child] < 0 ? Math.min(lowest[node], lowest[child]) : lowest[node];
          nextChild[node]++;
        }
      }
    }
  }

  private void close(int first, Deque<Integer> open) {
    List<Integer> group = new ArrayList<>(1);
    while (groups[first] < 0) {
      groups[open.element()] = members.size();
      group.add(open.pop());
    }
    members.add(Lists.reverse(group));
  }

  int groupCount() {
    return members.size();
  }

  int group(int node) {
    return groups[node];
  }

  List<Integer> members(int group) {
    return members.get(group);
  }

  /** The other groups that hold children of a group's nodes. */
  int[] below(int group) {
    return members(group).stream()
        .flatMap(node -> hierarchy.children(node).stream())
        .mapToInt(this::group)
        .filter(other -> other != group)
        .distinct()
        .toArray();
  }

  boolean isCycle(int group) {
    int first = members(group).get(0);
    return members(group).size() > 1 || hierarchy.children(first).contains(first);
  }

  /** One way down from a node of a cycle back to it. That node is the first, and the last. */
  List<Integer> round(int group) {
    Map<Integer, Integer> places = new LinkedHashMap<>();
    int node = members(group).get(0);
    while (places.putIfAbsent(node, places.size()) == null) {
      int from = node;
      node =
          hierarchy.children(from).stream()
              .filter(child -> groups[child] == group && child != from)
              .findFirst()
              .orElse(from);
    }
    List<Integer> way = new ArrayList<>(places.keySet());
    way.add(node);
    return way.subList(way.indexOf(node), way.size());
  }
}
