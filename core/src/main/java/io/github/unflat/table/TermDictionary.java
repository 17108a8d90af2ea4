package io.github.unflat.table;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;

/** Numbers terms from 1. A HashMap would make two more objects for each. */
final class TermDictionary {
  private final List<Node> terms = new ArrayList<>();
  // Open addressing. A slot has a hash in its upper half, and an id in its lower.
  private long[] slots = new long[16];

  int id(Node term) {
    int spread = term.hashCode() * 0x9E3779B1;
    int hash = spread ^ (spread >>> 15);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if ((int) (slots[slot] >>> 32) == hash && terms.get((int) slots[slot] - 1).equals(term)) {
        return (int) slots[slot];
      }
    }
    terms.add(term);
    slots[slot] = (long) hash << 32 | terms.size();
    if (2 * terms.size() > slots.length) {
      grow();
    }
    return terms.size();
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long content : old) {
      if (content != 0) {
        int slot = (int) (content >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = content;
      }
    }
  }

  List<Node> terms() {
    return List.copyOf(terms);
  }
}
