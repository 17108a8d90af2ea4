package io.github.unflat.workbench.internal.limits;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Decides when work must stop for want of memory. Sorting and grouping fill the heap before they
 * yield a row, and once it is full any thread may fail, so this acts before that.
 */
public final class MemoryGuard {
  private static final double WORTH_A_LOOK = 0.85;
  private static final double TOO_FULL_FOR_CACHES = 0.7;
  private static final double TOO_FULL_FOR_WORK = 0.8;

  /** The memory that is guarded. */
  public interface Heap {
    /** The share in use, garbage included. */
    double inUse();

    void collect();
  }

  private final Heap heap;
  private final List<Runnable> caches = new CopyOnWriteArrayList<>();

  public MemoryGuard(Heap heap) {
    this.heap = heap;
  }

  public static MemoryGuard ofThisProcess() {
    Runtime runtime = Runtime.getRuntime();
    return new MemoryGuard(
        new Heap() {
          @Override
          public double inUse() {
            return (runtime.totalMemory() - runtime.freeMemory()) / (double) runtime.maxMemory();
          }

          @Override
          public void collect() {
            runtime.gc();
          }
        });
  }

  /** Names a cache to empty when memory runs short. */
  public void whenShort(Runnable empty) {
    caches.add(empty);
  }

  /** Frees what it can, and tells whether memory is still short. */
  public boolean staysShort() {
    if (heap.inUse() < WORTH_A_LOOK) {
      return false;
    }
    heap.collect();
    if (heap.inUse() > TOO_FULL_FOR_CACHES) {
      caches.forEach(Runnable::run);
      heap.collect();
    }
    return heap.inUse() > TOO_FULL_FOR_WORK;
  }
}
