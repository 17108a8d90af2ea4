package io.github.unflat.fca.internal.search;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Closes a set of attributes under the implications found so far. The set is changed in place. */
final class RuleIndex {
  static final int CANONICAL = -1;

  private final Watchers[] watchers;
  private final List<int[]> premises = new ArrayList<>();
  private final List<int[]> closures = new ArrayList<>();
  private final boolean[] present;
  private final int[] members;

  /** Bit {@code a % 64} for each member {@code a}, after each addition: it rules out most rules. */
  private final long[] signatures;

  private int size;

  /**
   * The rules with one attribute in their premise. The search finds those with the same earliest
   * attribute one after the other, so a set that lacks it can skip the whole run.
   */
  private static final class Watchers {
    /** A signature and a number for each rule. */
    long[] rules = {};

    /** The earliest attribute and the first rule of each run. */
    int[] runs = {};

    int ruleEnd;
    int runEnd;

    void add(long signature, int number, int earliest) {
      if (runEnd == 0 || runs[runEnd - 2] != earliest) {
        runs = Ints.ensureCapacity(runs, runEnd + 2, runEnd / 4);
        runs[runEnd++] = earliest;
        runs[runEnd++] = ruleEnd;
      }
      rules = Longs.ensureCapacity(rules, ruleEnd + 2, ruleEnd / 4 + 6);
      rules[ruleEnd++] = signature;
      rules[ruleEnd++] = number;
    }
  }

  RuleIndex(int attributes) {
    watchers = new Watchers[attributes];
    Arrays.setAll(watchers, attribute -> new Watchers());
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
    int earliest = Arrays.stream(members, 0, size).min().orElse(0);
    for (int at = 0; at < size; at++) {
      watchers[members[at]].add(signatures[size], premises.size(), earliest);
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
      Watchers watching = watchers[members[next]];
      int end = watching.ruleEnd;
      for (int run = watching.runEnd - 2; run >= 0 && size < finalSize; run -= 2) {
        int start = watching.runs[run + 1];
        if (present[watching.runs[run]]) {
          int earlier = apply(watching.rules, start, end, attribute, finalSize);
          if (earlier != CANONICAL) {
            return earlier;
          }
        }
        end = start;
      }
    }
    return CANONICAL;
  }

  private int apply(long[] rules, int start, int end, int attribute, int finalSize) {
    for (int at = end - 2; at >= start && size < finalSize; at -= 2) {
      if ((rules[at] & ~signatures[size]) == 0 && hasAll(premises.get((int) rules[at + 1]))) {
        for (int implied : closures.get((int) rules[at + 1])) {
          if (implied < attribute && !present[implied]) {
            return implied;
          }
          include(implied);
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
