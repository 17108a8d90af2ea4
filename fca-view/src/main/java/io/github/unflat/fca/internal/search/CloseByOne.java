package io.github.unflat.fca.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import io.github.unflat.Progress;
import io.github.unflat.fca.Search;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds concepts and their covers in one pass. A concept's conditional database yields both its
 * children in the search tree and its lower covers, which are the database's maximal columns.
 *
 * <p>A cover is noted by a hash of its intent. That is exact: every cover is one of the concepts
 * found, and the search is repeated with other hashes should two of those ever share one.
 */
public final class CloseByOne {
  /** Enough branches for threads to end at about the same time. */
  private static final int BRANCHES_TO_SHARE = 512;

  private final CrossTable context;
  private final Search search;
  private final AttributeRanking ranking;
  private final long[] hashes;
  private final AtomicLong count = new AtomicLong();
  private final Thread caller = Thread.currentThread();
  private volatile boolean stopped;

  /** A concept yet to be visited: the objects of one column of its parent's database. */
  private record Branch(ConditionalDatabase parent, int column, int[] intent, long hash) {}

  private CloseByOne(CrossTable context, Search search, long seed) {
    this.context = context;
    this.search = search;
    ranking = new AttributeRanking(context);
    hashes = new SplittableRandom(seed).longs(context.attributeCount()).toArray();
  }

  /** Empty if there are more concepts than the limit. */
  public static Optional<ConceptOrder> order(CrossTable context, Search search) {
    if (search.minSupport() > context.objectCount()) {
      return Optional.of(ConceptOrder.EMPTY);
    }
    for (long seed = 0; ; seed++) {
      List<Finds> found = new CloseByOne(context, search, seed).findAll();
      if (count(found) > search.limit()) {
        return Optional.empty();
      }
      Optional<ConceptOrder> order = Linking.link(found, context, hasEmptyBottom(context, search));
      if (order.isPresent()) {
        return order;
      }
    }
  }

  /** How many concepts there are, or some number above the limit. */
  public static int count(CrossTable context, Search search) {
    return count(new CloseByOne(context, search, 0).findAll());
  }

  private static int count(List<Finds> found) {
    return found.stream().mapToInt(batch -> batch.size).sum();
  }

  /** The search never meets an empty extent, so the concept that has one is added apart. */
  private static boolean hasEmptyBottom(CrossTable context, Search search) {
    return search.minSupport() == 0
        && context.objectCount() > 0
        && context.extentOf(SortedInts.upTo(context.attributeCount())).length == 0;
  }

  private List<Finds> findAll() {
    Progress.report("concepts", 0);
    int objects = context.objectCount();
    Worker first = new Worker();
    int[] top = context.intentOf(SortedInts.upTo(objects));
    first.visit(ranking.database(search.minSupport()), -1, top, objects, 0);
    if (hasEmptyBottom(context, search)) {
      long unlike = new SplittableRandom(hashes[0]).nextLong();
      first.batch.add(SortedInts.upTo(hashes.length), 0, unlike, first.covers, 0);
    }
    while (!first.pending.isEmpty() && first.pending.size() < BRANCHES_TO_SHARE && !stopped) {
      first.visit(first.pending.removeFirst());
    }
    Queue<Branch> shared = new ConcurrentLinkedQueue<>(first.pending);
    first.pending.clear();
    List<CompletableFuture<List<Finds>>> others = new ArrayList<>();
    for (int cores = Runtime.getRuntime().availableProcessors();
        cores > 1 && !shared.isEmpty();
        cores--) {
      others.add(CompletableFuture.supplyAsync(() -> new Worker().drain(shared)));
    }
    try {
      List<Finds> found = first.drain(shared);
      others.forEach(other -> found.addAll(await(other)));

      return found;
    } finally {
      stopped = true;
    }
  }

  private List<Finds> await(Future<List<Finds>> other) {
    while (true) {
      try {
        return other.get(50, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWorking) {
        Progress.report("concepts", count.get());
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Cancelled.");
      } catch (ExecutionException failure) {
        Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
        throw new IllegalStateException(failure);
      }
    }
  }

  /** One thread's share of the search. Its stack is explicit, so no lattice is too tall. */
  private final class Worker {
    final Deque<Branch> pending = new ArrayDeque<>();
    private final List<Finds> found = new ArrayList<>();
    private Finds batch = new Finds(null);
    private final int[] added = new int[hashes.length];
    private final long[] covers = new long[hashes.length];

    List<Finds> drain(Queue<Branch> shared) {
      while (!stopped) {
        Branch next = pending.isEmpty() ? shared.poll() : pending.removeLast();
        if (next == null) {
          break;
        }
        visit(next);
      }
      found.add(batch);
      return found;
    }

    void visit(Branch branch) {
      ConditionalDatabase parent = branch.parent;
      int column = branch.column;
      visit(
          parent.below(column),
          parent.attributes[column],
          branch.intent,
          parent.supports[column],
          branch.hash);
    }

    void visit(ConditionalDatabase database, int generator, int[] intent, int support, long hash) {
      int coverCount =
          database instanceof PackedDatabase packed && packed.isSmall()
              ? expandSmall(packed, generator, intent, hash)
              : expand(database, generator, intent, hash);
      batch.add(intent, support, hash, covers, coverCount);
      if (batch.size == Finds.CAPACITY) {
        found.add(batch);
        batch = new Finds(batch);
        account();
      }
    }

    /** The same as {@link #expand}, for the small databases that most concepts have. */
    private int expandSmall(PackedDatabase database, int generator, int[] intent, long hash) {
      int coverCount = 0;
      for (int column = 0; column < database.attributes.length; column++) {
        long supersets = database.supersets(column);
        if (Long.numberOfTrailingZeros(supersets) < column) {
          continue;
        }
        int size = 0;
        long childHash = hash;
        boolean maximal = true;
        for (; supersets != 0; supersets &= supersets - 1) {
          int other = Long.numberOfTrailingZeros(supersets);
          added[size++] = ranking.attribute(database.attributes[other]);
          childHash += hashes[database.attributes[other]];
          maximal &= database.supports[other] == database.supports[column];
        }
        covers[coverCount] = childHash;
        coverCount += maximal ? 1 : 0;
        if (database.attributes[column] > generator) {
          pending.addLast(new Branch(database, column, extend(intent, size), childHash));
        }
      }
      return coverCount;
    }

    /** Queues a concept's children in the search tree, notes its covers, and counts those. */
    private int expand(ConditionalDatabase database, int generator, int[] intent, long hash) {
      int coverCount = 0;
      for (int column = 0; column < database.attributes.length; column++) {
        boolean branches = database.attributes[column] > generator;
        // A column with an earlier superset is no child, and either no cover or one already seen.
        if (branches && database.superset(column, 0, column) >= 0) {
          continue;
        }
        int size = 0;
        long childHash = hash;
        boolean maximal = true;
        for (int other = column; other >= 0; ) {
          added[size++] = ranking.attribute(database.attributes[other]);
          childHash += hashes[database.attributes[other]];
          maximal &= database.supports[other] == database.supports[column];
          other =
              maximal || branches
                  ? database.superset(column, other + 1, database.attributes.length)
                  : -1;
        }
        if (maximal && (branches || database.superset(column, 0, column) < 0)) {
          covers[coverCount++] = childHash;
        }
        if (branches) {
          pending.addLast(new Branch(database, column, extend(intent, size), childHash));
        }
      }
      return coverCount;
    }

    private int[] extend(int[] intent, int size) {
      Arrays.sort(added, 0, size);
      int[] merged = new int[intent.length + size];
      for (int at = 0, old = 0, fresh = 0; at < merged.length; at++) {
        boolean takeOld = fresh == size || (old < intent.length && intent[old] < added[fresh]);
        merged[at] = takeOld ? intent[old++] : added[fresh++];
      }
      return merged;
    }

    private void account() {
      long total = count.addAndGet(Finds.CAPACITY);
      if (total > search.limit()) {
        stopped = true;
      }
      if (Thread.currentThread() == caller) {
        Progress.report("concepts", total);
      }
    }
  }
}
