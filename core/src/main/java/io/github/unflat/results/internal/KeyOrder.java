package io.github.unflat.results.internal;

import io.github.unflat.internal.Capacity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The keys of some JSON objects as columns. An object lacks its unbound ones, so each new key goes
 * after the one before it in its object.
 */
final class KeyOrder {
  private final List<String> order = new ArrayList<>();
  private final Set<String> known = new HashSet<>();

  void add(Collection<String> keys) {
    if (known.containsAll(keys)) {
      return;
    }
    int at = 0;
    for (String key : keys) {
      if (known.add(key)) {
        order.add(at++, key);
        Capacity.checkColumns(order.size());
      } else {
        at = order.indexOf(key) + 1;
      }
    }
  }

  List<String> list() {
    return List.copyOf(order);
  }
}
