package io.github.unflat.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Things joined into classes: a union-find. */
public final class Links<T> {
  private final Map<T, T> parents = new HashMap<>();

  /** Puts all of these into one class. */
  public void join(Iterable<T> things) {
    T root = null;
    for (T thing : things) {
      T other = find(thing);
      if (root == null) {
        root = other;
      } else if (!root.equals(other)) {
        parents.put(other, root);
      }
    }
  }

  /** The member that stands for a thing's class. */
  public T find(T thing) {
    T root = thing;
    for (T parent = parents.get(root); parent != null; parent = parents.get(root)) {
      root = parent;
    }
    if (!root.equals(thing)) {
      parents.put(thing, root);
    }
    return root;
  }

  /** Some things by class, both in their order. */
  public List<List<T>> classes(Collection<T> things) {
    return List.copyOf(
        things.stream()
            .collect(Collectors.groupingBy(this::find, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
