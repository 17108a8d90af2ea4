package io.github.unflat.fca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Closes a set of attributes under the implications found so far. The set is changed in place. */
final class RuleIndex {
  static final int CANONICAL = -1;

  /** For each attribute, the rules with it in their premise: a signature and a number for each. */
  private final long[][] watchers;

  private final int[] watcherCounts;
  private final List<int[]> premises = new ArrayList<>();
  private final List<int[]> closures = new ArrayList<>();
  private final boolean[] present;
  private final int[] members;

  /** Bit {@code a % 64} for each member {@code a}, after each addition: it rules out most rules. */
  private final long[] signatures;

  private int size;

  RuleIndex(int attributes) {
    watchers = new long[attributes][0];
    watcherCounts = new int[attributes];
    present = new boolean[attributes];
    members = new int[attributes];
    signatures = new long[attributes + 1];
  }

  int size() {
    return size;
  }

  boolean has(int attribute) {
    return present[attribute];
  }

  int[] members() {
    return Arrays.copyOf(members, size);
  }

  void include(int attribute) {
    if (!present[attribute]) {
      present[attribute] = true;
      members[size] = attribute;
      signatures[size + 1] = signatures[size] | 1L << attribute;
      size++;
    }
  }

  /** Takes out the attributes that came in last, down to this size. */
  void shrinkTo(int newSize) {
    while (size > newSize) {
      present[members[--size]] = false;
    }
  }

  /** Adds the rule from the present set to a closure, which must be ascending. */
  void addRule(int[] closure) {
    for (int at = 0; at < size; at++) {
      int attribute = members[at];
      int count = watcherCounts[attribute];
      if (count == watchers[attribute].length) {
        watchers[attribute] = Arrays.copyOf(watchers[attribute], count + count / 4 * 2 + 8);
      }
      watchers[attribute][count] = signatures[size];
      watchers[attribute][count + 1] = premises.size();
      watcherCounts[attribute] += 2;
    }
    premises.add(members());
    closures.add(closure);
  }

  /**
   * Adds an attribute to a closed set, and then all that follows.
   *
   * @param finalSize the size of the closure in the context, beyond which nothing can follow
   * @return an earlier attribute that follows, at which the work stopped; or {@link #CANONICAL}
   */
  int close(int attribute, int finalSize) {
    int next = size;
    include(attribute);
    for (; next < size; next++) {
      long[] rules = watchers[members[next]];
      for (int at = watcherCounts[members[next]] - 2; at >= 0 && size < finalSize; at -= 2) {
        if ((rules[at] & ~signatures[size]) == 0 && hasAll(premises.get((int) rules[at + 1]))) {
          for (int implied : closures.get((int) rules[at + 1])) {
            if (implied < attribute && !present[implied]) {
              return implied;
            }
            include(implied);
          }
        }
      }
    }
    return CANONICAL;
  }

  private boolean hasAll(int[] premise) {
    for (int at = premise.length - 1; at >= 0; at--) {
      if (!present[premise[at]]) {
        return false;
      }
    }
    return true;
  }
}
