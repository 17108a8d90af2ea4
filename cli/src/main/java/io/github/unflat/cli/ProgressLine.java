package io.github.unflat.cli;

import io.github.unflat.Progress;
import io.github.unflat.internal.Wording;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line on a terminal's standard error, which appears once work has taken two seconds. */
final class ProgressLine implements Progress, AutoCloseable {
  static final String ERASE = "\r\033[K";
  private static final long QUIET_MILLIS = 2000;
  private static final long STEP_MILLIS = 200;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private final @Nullable Timer timer;
  private volatile String what = "";
  private volatile long done;
  private boolean shown;
  private boolean closed;

  private ProgressLine(Terminal terminal) {
    this.terminal = terminal;
    this.timer = terminal.showsProgress() ? new Timer("unflat-progress", true) : null;
  }

  /** Runs work that writes nothing to standard output. */
  static <T> T during(Terminal terminal, Supplier<T> work) {
    try (ProgressLine line = new ProgressLine(terminal)) {
      if (line.timer != null) {
        line.timer.schedule(
            new TimerTask() {
              @Override
              public void run() {
                line.draw();
              }
            },
            QUIET_MILLIS,
            STEP_MILLIS);
      }
      return Progress.watch(line, work);
    }
  }

  @Override
  public void update(String counted, long count) {
    what = counted;
    done = count;
  }

  private synchronized void draw() {
    if (!closed) {
      String state = what.isEmpty() ? "working" : Wording.number(done) + " " + what;
      terminal
          .err()
          .print(
              ERASE
                  + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start)
                  + " s: "
                  + state
                  + " …");
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
    }
    if (shown) {
      terminal.err().print(ERASE);
    }
  }
}
