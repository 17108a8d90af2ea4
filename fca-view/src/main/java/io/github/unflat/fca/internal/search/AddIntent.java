package io.github.unflat.fca.internal.search;

import io.github.unflat.Progress;
import io.github.unflat.fca.Search;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * AddIntent, by van der Merwe, Obiedkov and Kourie: objects enter the lattice one at a time. It is
 * the reference for {@link CloseByOne}, so it is written to be read and not to be quick.
 */
public final class AddIntent {
  private final List<Node> nodes = new ArrayList<>();

  private static final class Node {
    final BitSet intent;
    final List<Node> parents = new ArrayList<>();
    int support;
    int lastObject = -1;
    int position;

    Node(BitSet intent, int support) {
      this.intent = intent;
      this.support = support;
    }
  }

  private AddIntent() {}

  /** Empty if the whole lattice has more concepts than the limit. */
  public static Optional<ConceptOrder> order(CrossTable context, Search search) {
    AddIntent lattice = new AddIntent();
    Node bottom = new Node(bits(SortedInts.upTo(context.attributeCount())), 0);
    lattice.nodes.add(bottom);
    for (int object = 0; object < context.objectCount(); object++) {
      Progress.report("concepts", lattice.nodes.size());
      addToExtents(object, lattice.add(bits(context.row(object)), bottom));
      if (lattice.nodes.size() > search.limit()) {
        break;
      }
    }
    return lattice.nodes.size() > search.limit()
        ? Optional.empty()
        : Optional.of(lattice.frequent(search.minSupport()));
  }

  private Node add(BitSet intent, Node start) {
    Node generator = highestWith(intent, start);
    if (generator.intent.equals(intent)) {
      return generator;
    }
    List<Node> parents = new ArrayList<>();
    for (Node parent : List.copyOf(generator.parents)) {
      Node candidate =
          includes(intent, parent.intent) ? parent : add(shared(parent.intent, intent), parent);
      if (parents.stream().noneMatch(other -> includes(other.intent, candidate.intent))) {
        parents.removeIf(other -> includes(candidate.intent, other.intent));
        parents.add(candidate);
      }
    }
    Node node = new Node(intent, generator.support);
    nodes.add(node);
    node.parents.addAll(parents);
    generator.parents.removeAll(parents);
    generator.parents.add(node);
    return node;
  }

  private static Node highestWith(BitSet intent, Node start) {
    Node highest = start;
    for (int at = 0; at < highest.parents.size(); at++) {
      if (includes(highest.parents.get(at).intent, intent)) {
        highest = highest.parents.get(at);
        at = -1;
      }
    }
    return highest;
  }

  private static void addToExtents(int object, Node lowest) {
    Deque<Node> pending = new ArrayDeque<>(List.of(lowest));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node.lastObject != object) {
        node.lastObject = object;
        node.support++;
        pending.addAll(node.parents);
      }
    }
  }

  private ConceptOrder frequent(int minSupport) {
    record Entry(Node node, int[] intent) {}
    List<Entry> entries =
        nodes.stream()
            .filter(node -> node.support >= minSupport)
            .map(node -> new Entry(node, node.intent.stream().toArray()))
            .sorted(
                (a, b) -> ConceptOrder.compare(a.node.support, a.intent, b.node.support, b.intent))
            .toList();
    int size = entries.size();
    int[][] intents = new int[size][];
    int[] supports = new int[size];
    int[][] parents = new int[size][];
    for (int at = 0; at < size; at++) {
      Node node = entries.get(at).node;
      node.position = at;
      intents[at] = entries.get(at).intent;
      supports[at] = node.support;
      parents[at] = node.parents.stream().mapToInt(up -> up.position).sorted().toArray();
    }
    return ConceptOrder.ofParents(intents, supports, parents);
  }

  private static boolean includes(BitSet whole, BitSet part) {
    return shared(whole, part).equals(part);
  }

  private static BitSet shared(BitSet left, BitSet right) {
    BitSet both = (BitSet) left.clone();
    both.and(right);
    return both;
  }

  private static BitSet bits(int[] set) {
    BitSet bits = new BitSet();
    Arrays.stream(set).forEach(bits::set);
    return bits;
  }
}
