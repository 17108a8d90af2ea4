package io.github.unflat.fca.internal.search;

import com.google.common.primitives.Ints;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.Search;
import io.github.unflat.internal.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the premises of the Duquenne-Guigues basis as LinCbO does (Janostik, Konecny and Krajca):
 * Close-by-One with late attributes first meets every set after its subsets, so a set closed under
 * the rules so far, but not in the context, is a pseudo-intent. Attributes here are ranks.
 */
public final class PseudoIntents {
  private static final int FREE = RuleIndex.CANONICAL;

  /** A premise, all that follows from it, and how many objects meet it. */
  public record Rule(int[] premise, int[] closure, int support) {}

  private final CrossTable context;
  private final Function<String, UnflatException> refusal;
  private final Search search;
  private final AttributeRanking ranking;
  private final RuleIndex rules;
  private final int[] everything;
  private final int[] scratch;
  private final List<Rule> found = new ArrayList<>();

  /** Many rules can share one long closure, so it is held once: as ranks, and as attributes. */
  private final Map<List<Integer>, Closure> closures = new HashMap<>();

  private final Closure contradiction;

  private record Closure(int[] ranks, int[] attributes) {}

  /** An intent whose extensions are being tried, from the last candidate to the first. */
  private static final class Frame {
    final ConditionalDatabase database;
    final int size;
    final int[] candidates;

    /** For each candidate, an earlier attribute that it is known to bring in, or FREE. */
    final int[] blockers;

    final int count;
    int next;
    int column;

    Frame(ConditionalDatabase database, int size, int[] candidates, int[] blockers, int count) {
      this.database = database;
      this.size = size;
      this.candidates = candidates;
      this.blockers = blockers;
      this.count = count;
      next = count;
      column = database.attributes.length - 1;
    }

    /** The candidate's column, or -1 if too few objects have it. Candidates must fall. */
    int columnOf(int attribute) {
      while (column >= 0 && database.attributes[column] > attribute) {
        column--;
      }
      return column >= 0 && database.attributes[column] == attribute ? column : -1;
    }
  }

  private PseudoIntents(
      CrossTable context, Search search, Function<String, UnflatException> refusal) {
    this.context = context;
    this.refusal = refusal;
    this.search = search;
    ranking = new AttributeRanking(context);
    everything = SortedInts.upTo(context.attributeCount());
    scratch = new int[everything.length];
    rules = new RuleIndex(everything.length);
    contradiction = new Closure(everything, everything);
  }

  public static List<Rule> find(
      CrossTable context, Search search, Function<String, UnflatException> refusal) {
    PseudoIntents finder = new PseudoIntents(context, search, refusal);
    if (search.minSupport() <= context.objectCount()) {
      finder.run();
    }
    return finder.found;
  }

  private void run() {
    int objects = context.objectCount();
    int[] top = ranking.ranks(context.intentOf(SortedInts.upTo(objects)));
    if (search.minSupport() == 0 && pairsThatNoObjectHas(top.length) > search.limit()) {
      throw tooManyRules();
    }
    if (top.length > 0) {
      addRule(intern(top), objects);
    }
    Arrays.stream(top).forEach(rules::include);
    int[] candidates = SortedInts.difference(everything, top);
    int[] blockers = new int[candidates.length];
    Arrays.fill(blockers, FREE);
    Deque<Frame> stack = new ArrayDeque<>();
    stack.push(
        new Frame(
            ranking.database(search.minSupport()),
            top.length,
            candidates,
            blockers,
            candidates.length));
    long intents = 0;
    for (long step = 0; !stack.isEmpty(); step++) {
      if (step % 4096 == 0) {
        Progress.report("implications", found.size());
      }
      Frame child = advance(stack.element());
      if (child != null) {
        stack.push(child);
        if (++intents > search.limit()) {
          throw tooLarge("The search for implications met more than %s concepts.");
        }
      } else if (stack.element().next == 0) {
        stack.pop();
      }
    }
  }

  /**
   * A lower bound on the size of the whole basis. Two attributes that imply no others, and that no
   * object has together, are a premise of it.
   */
  private long pairsThatNoObjectHas(int ofAllObjects) {
    if (everything.length <= ofAllObjects + 2) {
      return 0;
    }
    long alone = 0;
    int[] held = new int[context.objectCount()];
    for (int attribute : everything) {
      int[] objects = context.column(attribute);
      if (objects.length < held.length && context.intentOf(objects).length == ofAllObjects + 1) {
        alone++;
        Arrays.stream(objects).forEach(object -> held[object]++);
      }
    }
    return alone * (alone - 1) / 2
        - Arrays.stream(held).mapToLong(count -> count * (count - 1L) / 2).sum();
  }

  /** Tries the next free candidate, and gives the intent to go on from, if any. */
  private @Nullable Frame advance(Frame frame) {
    while (frame.next > 0) {
      int at = --frame.next;
      if (frame.blockers[at] == FREE) {
        rules.shrinkTo(frame.size);
        int column = frame.columnOf(frame.candidates[at]);
        if (column >= 0) {
          return extend(frame, at, column);
        } else if (search.minSupport() == 0) {
          frame.blockers[at] = extendToNothing(frame.candidates[at]);
          return null;
        }
      }
    }
    return null;
  }

  /** An extension that no object has. Gives its blocker. */
  private int extendToNothing(int attribute) {
    int blocker = rules.close(attribute, everything.length);
    if (blocker != FREE || rules.size() == everything.length) {
      return blocker;
    }
    addRule(contradiction, 0);
    for (int earlier = 0; earlier < attribute; earlier++) {
      if (!rules.has(earlier)) {
        return earlier;
      }
    }
    return FREE;
  }

  private @Nullable Frame extend(Frame frame, int at, int column) {
    ConditionalDatabase database = frame.database;
    int attribute = frame.candidates[at];
    int width = database.attributes.length;
    int added = 0;
    for (int other = database.superset(column, 0, width);
        other >= 0;
        other = database.superset(column, other + 1, width)) {
      scratch[added++] = database.attributes[other];
    }
    int finalSize = frame.size + 1 + added;
    frame.blockers[at] = rules.close(attribute, finalSize);
    if (frame.blockers[at] != FREE) {
      return null;
    }
    if (rules.size() < finalSize) {
      int[] premise = rules.members();
      Arrays.sort(premise);
      addRule(
          intern(SortedInts.union(premise, Arrays.copyOf(scratch, added))),
          database.supports[column]);
      if (scratch[0] < attribute) {
        frame.blockers[at] = scratch[0];
        return null;
      }
      for (int next = 0; next < added; next++) {
        rules.include(scratch[next]);
      }
    }
    return below(frame, at, column);
  }

  private @Nullable Frame below(Frame frame, int at, int column) {
    // With a minimum support, the few columns left say sooner which candidates still count.
    ConditionalDatabase database = search.minSupport() > 0 ? frame.database.below(column) : null;
    int generator = frame.candidates[at];
    int most = database == null ? frame.count - at - 1 : database.attributes.length;
    int[] candidates = new int[most];
    int[] blockers = new int[most];
    int count = 0;
    boolean anyFree = false;
    for (int tried = 0; tried < most; tried++) {
      int later =
          database == null
              ? at + 1 + tried
              : Arrays.binarySearch(
                  frame.candidates, at + 1, frame.count, database.attributes[tried]);
      if (later < 0 || rules.has(frame.candidates[later])) {
        continue;
      }
      int blocker = frame.blockers[later];
      boolean free = blocker == FREE || rules.has(blocker);
      // Nothing below adds an attribute before the generator, so such a blocker stays for good.
      if (free || blocker > generator) {
        candidates[count] = frame.candidates[later];
        blockers[count++] = free ? FREE : blocker;
        anyFree |= free;
      }
    }
    if (!anyFree) {
      return null;
    }
    return new Frame(
        database == null ? frame.database.below(column) : database,
        rules.size(),
        candidates,
        blockers,
        count);
  }

  private Closure intern(int[] ranks) {
    return closures.computeIfAbsent(
        Ints.asList(ranks), key -> new Closure(ranks, ranking.attributes(ranks)));
  }

  private void addRule(Closure closure, int support) {
    if (found.size() == search.limit()) {
      throw tooManyRules();
    }
    found.add(new Rule(ranking.attributes(rules.members()), closure.attributes, support));
    rules.addRule(closure.ranks);
  }

  private UnflatException tooManyRules() {
    return tooLarge("The basis has more than %s implications.");
  }

  private UnflatException tooLarge(String cause) {
    return refusal.apply(
        cause.formatted(Wording.number(search.limit()))
            + (search.minSupport() == 0
                ? " Try --min-support 1, which leaves out those that no object supports,"
                : " Try a higher --min-support,")
            + " or --no-implications, or raise --max-concepts.");
  }
}
