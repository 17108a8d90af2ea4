package io.github.unflat;

import java.util.function.Supplier;

/** The listener of each working thread. */
final class ProgressListeners {
  private static final ThreadLocal<Progress> CURRENT =
      ThreadLocal.withInitial(() -> (what, done) -> {});

  private ProgressListeners() {}

  static Progress current() {
    return CURRENT.get();
  }

  static <T> T with(Progress listener, Supplier<T> work) {
    Progress outer = CURRENT.get();
    CURRENT.set(listener);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
