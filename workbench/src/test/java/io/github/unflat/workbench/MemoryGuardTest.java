package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.body;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.workbench.internal.limits.MemoryGuard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryGuardTest {
  /** A heap whose parts are set by the test. */
  private static final class StagedHeap implements MemoryGuard.Heap {
    volatile double live;
    volatile double cached;
    volatile double garbage;
    volatile boolean failsOnce;

    @Override
    public double inUse() {
      if (failsOnce) {
        failsOnce = false;
        throw new OutOfMemoryError();
      }
      return live + cached + garbage;
    }

    @Override
    public void collect() {
      garbage = 0;
    }
  }

  private final StagedHeap heap = new StagedHeap();
  private final MemoryGuard guard = new MemoryGuard(heap);

  @ParameterizedTest
  @CsvSource({
    "0.3, 0.45, 0, true, false",
    "0.3, 0.2, 0.45, true, false",
    "0.3, 0.6, 0, false, false",
    "0.82, 0.1, 0, false, true"
  })
  void garbageGoesFirstThenCachesThenWork(
      double live, double cached, double garbage, boolean keepsCaches, boolean stopsWork) {
    heap.live = live;
    heap.cached = cached;
    heap.garbage = garbage;
    guard.whenShort(() -> heap.cached = 0);
    assertThat(guard.staysShort()).isEqualTo(stopsWork);
    assertThat(heap.cached).isEqualTo(keepsCaches ? cached : 0);
  }

  @Test
  void aFullHeapStopsTheWorkAndTheServerLivesOn() {
    heap.live = 0.95;
    heap.failsOnce = true;
    try (Client server = new Client(Workbench.builder().concurrentQueries(1), guard)) {
      assertThat(body(503, server.post("sparql", "query", BoundsTest.ENDLESS)))
          .contains("short of memory");
      heap.live = 0.1;
      assertThat(body(200, server.get("sparql", "query", "SELECT (6 * 7 AS ?n) {}")))
          .contains("42");
    }
  }
}
