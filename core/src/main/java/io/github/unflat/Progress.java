package io.github.unflat;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Hears how far long work has come. Work is cancelled by interrupting its thread.
 *
 * <pre>{@code
 * Rows rows = Progress.watch((what, done) -> show(what, done), () -> source.select(query));
 * }</pre>
 */
@FunctionalInterface
public interface Progress {
  /**
   * Called often, from the working thread, so it must be quick.
   *
   * @param what the things being counted, such as {@code "rows read"}
   */
  void update(String what, long done);

  /** Runs work on this thread, and tells the listener what the work reports. */
  static <T> T watch(Progress listener, Supplier<T> work) {
    return ProgressListeners.with(listener, work);
  }

  /**
   * Tells this thread's listener, if any. Call it every few thousand steps.
   *
   * @throws CancellationException if this thread was interrupted
   */
  static void report(String what, long done) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
    ProgressListeners.current().update(what, done);
  }
}
